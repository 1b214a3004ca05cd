package io.spoor.cli.cluster;

import io.spoor.InputException;
import io.spoor.cli.input.TableOptions;
import io.spoor.cli.shell.Terminal;
import io.spoor.cluster.PingMerging;
import io.spoor.cluster.Visits;
import io.spoor.io.cluster.VisitFormat;
import io.spoor.io.cluster.VisitReader;
import io.spoor.kernels.cluster.SparseCounts;
import io.spoor.tracks.internal.Wording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Mixin with the flags for reading counts or detections. */
final class VisitOptions {
  @Option(
      names = "--layout",
      paramLabel = "matrix|log",
      description = "A row for each individual, or for each detection (default: by the columns).")
  private @Nullable String layout;

  @Option(names = "--id-column", paramLabel = "NAME", description = "The individual, or 'none'.")
  private @Nullable String id;

  @Option(names = "--location-column", paramLabel = "NAME", description = "A log's locations.")
  private @Nullable String location;

  @Option(names = "--time-column", paramLabel = "NAME", description = "A log's times, or 'none'.")
  private @Nullable String time;

  @Option(
      names = "--date-column",
      paramLabel = "NAME",
      description = "A log's dates, beside times of day, or 'none'.")
  private @Nullable String date;

  @Option(
      names = "--count-column",
      paramLabel = "NAME",
      description = "The detections that each row of a log stands for, or 'none'.")
  private @Nullable String count;

  @Option(
      names = "--merge-pings",
      paramLabel = "SPAN|all",
      description =
          "Count successive detections at one location as one visit, if they are at most this"
              + " far apart, such as 30min (default: none).")
  private String merging = "none";

  @Option(
      names = "--ignore-columns",
      paramLabel = "NAME",
      split = ",",
      description = "Columns of a matrix that are not locations.")
  private List<String> ignored = new ArrayList<>();

  @Option(names = "--missing-as-zero", description = "Take empty and missing counts as zero.")
  private boolean missingAsZero;

  @Mixin private TableOptions table = new TableOptions();

  /** Reads the file, and shows the notes and warnings on it. */
  Visits read(Path file, Terminal terminal) {
    VisitFormat format =
        VisitFormat.detect()
            .withTable(table.format())
            .withIgnoredColumns(ignored)
            .withMissingAsZero(missingAsZero)
            .withPingMerging(PingMerging.of(merging));
    format = layout == null ? format : format.withLayout(layout(layout));
    format = id == null ? format : format.withIdColumn(id);
    format = location == null ? format : format.withLocationColumn(location);
    format = time == null ? format : format.withTimeColumn(time);
    format = date == null ? format : format.withDateColumn(date);
    format = count == null ? format : format.withCountColumn(count);
    Visits visits = VisitReader.read(file, format);
    visits = visits.withRemarks(List.of(describe(visits)), List.of());
    visits.notes().forEach(terminal::note);
    visits.warnings().forEach(terminal::warn);
    return visits;
  }

  static VisitFormat.Layout layout(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "matrix" -> VisitFormat.Layout.MATRIX;
      case "log" -> VisitFormat.Layout.LOG;
      default -> throw new InputException("--layout must be matrix or log, not '" + name + "'.");
    };
  }

  private static String describe(Visits visits) {
    SparseCounts counts = visits.counts();
    long unseen =
        IntStream.range(0, counts.individuals()).filter(i -> counts.total(i) == 0).count();
    BitSet used = new BitSet();
    IntStream.range(0, counts.entries()).map(counts::location).forEach(used::set);
    int unused = counts.locations() - used.cardinality();
    return "Read "
        + visits
        + (unseen == 0 ? "" : "; " + Wording.count(unseen, "individual") + " never seen")
        + (unused == 0 ? "" : "; " + Wording.count(unused, "location") + " never visited")
        + ".";
  }
}
