package io.spoor.cli.timesheet;

import io.spoor.InputException;
import io.spoor.io.table.TableFormat;
import io.spoor.io.timesheet.GpsReader;
import io.spoor.io.timesheet.SubjectReader;
import io.spoor.timesheet.Preprocessing;
import io.spoor.tracks.internal.Wording;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Mixin with the flags for the GPS and subject tables. */
final class JoinOptions {
  @Option(
      names = "--gps",
      paramLabel = "FILE",
      description = "Table of subject, time, longitude, latitude and covariates of places.")
  private @Nullable Path gps;

  @Option(
      names = "--gps-max-gap",
      paramLabel = "SPAN",
      converter = SpanConverter.class,
      description = "Longest time between fixes to interpolate across (default: 1min).")
  private Duration gap = Duration.ofMinutes(1);

  @Option(
      names = "--gps-time-zone",
      paramLabel = "ZONE",
      description = "The zone of GPS times that name none (default: --time-zone).")
  private @Nullable String zone;

  @Option(
      names = "--gps-time-format",
      paramLabel = "PATTERN",
      description = "Like --time-format, for the GPS table (default: detected).")
  private String timeFormat = "";

  @Option(
      names = "--subjects",
      paramLabel = "FILE",
      description = "Table with a row of covariates for each subject.")
  private @Nullable Path subjects;

  @Option(
      names = "--covariates",
      paramLabel = "NAME",
      split = ",",
      description = "Columns to keep, or 'none' (default: start_hour and all of both tables).")
  private @Nullable List<String> covariates;

  Stream<Path> files() {
    return Stream.of(gps, subjects).filter(Objects::nonNull);
  }

  /** Reads the tables, and adds them to the rules. */
  Preprocessing addTo(Preprocessing rules, TableFormat recordings) {
    Preprocessing joined = rules.withFixGap(gap);
    TableFormat table = shared(recordings);
    if (gps != null) {
      TableFormat timed = timeFormat.isEmpty() ? table : table.withTimeFormat(timeFormat);
      joined =
          joined.withFixes(
              GpsReader.read(gps, zone == null ? timed : timed.withTimeZone(zoneId(zone))));
    }
    if (subjects != null) {
      joined = joined.withSubjects(SubjectReader.read(subjects, table));
    }
    return covariates == null ? joined : joined.withCovariates(DesignOptions.names(covariates));
  }

  /**
   * The recordings' settings without their header line and time format, which no other file shares.
   */
  private static TableFormat shared(TableFormat from) {
    TableFormat format =
        TableFormat.detect()
            .withMissingValues(from.missingValues())
            .withSkipBadRows(from.skipBadRows());
    format = from.delimiter().map(format::withDelimiter).orElse(format);
    format = from.encoding().map(format::withEncoding).orElse(format);
    format = from.decimalMark().map(format::withDecimalMark).orElse(format);
    format = from.dateOrder().map(format::withDateOrder).orElse(format);
    return from.timeZone().map(format::withTimeZone).orElse(format);
  }

  private static ZoneId zoneId(String name) {
    try {
      return ZoneId.of(name);
    } catch (DateTimeException e) {
      throw new InputException(
          "--gps-time-zone " + Wording.quote(name) + " is not a zone such as UTC or Europe/Oslo.",
          e);
    }
  }
}
