package io.spoor.cli.timesheet;

import io.spoor.InputException;
import io.spoor.io.table.TableFormat;
import io.spoor.io.timesheet.AccelerationUnit;
import io.spoor.io.timesheet.RawFormat;
import io.spoor.timesheet.Averaging;
import io.spoor.timesheet.Gravity;
import io.spoor.tracks.internal.Wording;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Mixin with the flags for turning raw accelerations into epochs. */
final class RawOptions {
  @Option(
      names = "--subject",
      paramLabel = "NAME",
      description = "Who wore the device (default: a subject column, else the file's name).")
  private @Nullable String subject;

  @Option(
      names = "--axes",
      paramLabel = "X,Y,Z",
      description = "The three columns of accelerations.")
  private @Nullable String axes;

  @Option(names = "--unit", paramLabel = "g|mg|m/s2", description = "Their unit (default: g).")
  private String unit = "g";

  @Option(
      names = "--time-column",
      paramLabel = "NAME",
      description = "The samples' times, or 'none' to count from the start at the rate.")
  private @Nullable String timeColumn;

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      description = "Samples a second, where rows have no times (default: the header's).")
  private @Nullable Double rate;

  @Option(
      names = "--start",
      paramLabel = "TIME",
      description = "Local time of the first row, as in 2024-06-03T07:00 (default: the file's).")
  private @Nullable String start;

  @Option(
      names = "--gravity",
      paramLabel = "mean|enmo|none",
      description =
          "Subtract each axis's running mean, 1 g from the norm, or nothing (default: mean).")
  private Gravity gravity = Gravity.MEAN;

  @Option(
      names = "--gravity-window",
      paramLabel = "SPAN",
      converter = SpanConverter.class,
      description = "Width of the running mean (default: 2s).")
  private Duration window = Duration.ofSeconds(2);

  @Option(
      names = "--epoch",
      paramLabel = "SPAN",
      converter = SpanConverter.class,
      description = "Time over which MAG is averaged (default: 20s).")
  private Duration epoch = Duration.ofSeconds(20);

  RawFormat format(TableFormat table) {
    RawFormat format =
        RawFormat.detect()
            .withTable(table)
            .withUnit(unit())
            .withAveraging(
                Averaging.defaults().withEpoch(epoch).withGravity(gravity).withWindow(window));
    format = subject == null ? format : format.withSubject(subject);
    format = timeColumn == null ? format : format.withTimeColumn(timeColumn);
    format = rate == null ? format : format.withRate(rate);
    format = start == null ? format : format.withStart(localTime(start));
    if (axes == null) {
      return format;
    }
    List<String> names = List.of(axes.strip().split(" *, *", -1));
    if (names.size() != 3) {
      throw new InputException("--axes needs three names with commas between, as in x,y,z.");
    }
    return format.withAxes(names.get(0), names.get(1), names.get(2));
  }

  private AccelerationUnit unit() {
    return switch (unit.toLowerCase(Locale.ROOT)) {
      case "g" -> AccelerationUnit.G;
      case "mg" -> AccelerationUnit.MILLI_G;
      case "m/s2", "m/s^2" -> AccelerationUnit.METRES_PER_SECOND_SQUARED;
      default ->
          throw new InputException(
              "--unit must be g, mg or m/s2, not " + Wording.quote(unit) + ".");
    };
  }

  private static LocalDateTime localTime(String text) {
    try {
      return LocalDateTime.parse(text.strip().replace(' ', 'T'));
    } catch (DateTimeParseException e) {
      throw new InputException(
          "--start "
              + Wording.quote(text)
              + " is not a local time such as 2024-06-03T07:00:00. A zone goes in --time-zone.",
          e);
    }
  }
}
