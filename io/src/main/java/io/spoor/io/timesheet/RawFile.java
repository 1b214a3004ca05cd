package io.spoor.io.timesheet;

import io.spoor.InputException;
import io.spoor.io.internal.dialect.Dialect;
import io.spoor.io.internal.table.LabelColumn;
import io.spoor.io.internal.table.Roles;
import io.spoor.io.internal.table.Table;
import io.spoor.timesheet.EpochBuilder;
import io.spoor.timesheet.Epochs;
import io.spoor.timesheet.Gravity;
import io.spoor.tracks.internal.LineTally;
import io.spoor.tracks.internal.Wording;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** One pass through one file of raw accelerations. */
final class RawFile {
  private static final int ROWS_PER_REPORT = 1 << 16;
  private static final int MAX_SUBJECTS = 2000;

  private final Table table;
  private final RawFormat format;
  private final Roles roles;
  private final Axes axes;
  private final SampleClock clock;
  private final int subjectColumn;
  private final @Nullable LabelColumn subjects;
  private final String onlySubject;
  private final Map<String, EpochBuilder> builders = new LinkedHashMap<>();
  private final LineTally incomplete = new LineTally();
  private final LineTally zeros = new LineTally();

  RawFile(Table table, RawFormat format) {
    this.table = table;
    this.format = format;
    ActiLifeHeader header = ActiLifeHeader.find(table.file(), table.preamble());
    axes = new Axes(table, format, header);
    roles = new Roles(table, Dialect.Kind.ACCELERATIONS);
    clock = new SampleClock(table, format, header, roles.dialect());
    subjectColumn = format.subject == null ? WearableColumns.subject(table) : -1;
    subjects = subjectColumn < 0 ? null : table.labels(subjectColumn);
    onlySubject = format.subject == null ? subjectOf(table.fileName()) : format.subject;
  }

  /** A file's name without its extensions, or the date and "RAW" that ActiLife appends. */
  static String subjectOf(String fileName) {
    String name = Normalizer.normalize(fileName, Normalizer.Form.NFC);
    String stem =
        name.replaceFirst(
                "(?i)( ?\\(\\d{4}-\\d\\d-\\d\\d\\))?([ _-]?(?-i:RAW))?(\\.(csv|tsv|txt|dat|xlsx|parquet))?(\\.gz)?$",
                "")
            .strip();
    return stem.isEmpty() ? name : stem;
  }

  /** Reads the rows, and now and then tells about how many more bytes they took. */
  List<Epochs> read(LongConsumer progress) {
    double rowBytes =
        table.sample().stream()
            .mapToInt(row -> String.join(",", row).length() + 1)
            .average()
            .orElse(0);
    table.read(
        () -> {
          addRow();
          clock.tick();
          if (clock.rows() % ROWS_PER_REPORT == 0) {
            progress.accept((long) (rowBytes * ROWS_PER_REPORT));
          }
        },
        clock::tick);
    return finish();
  }

  private void addRow() {
    double time = clock.read();
    double x = axes.read(0);
    double y = axes.read(1);
    double z = axes.read(2);
    EpochBuilder builder =
        builderOf(
            subjects == null
                ? onlySubject
                : WearableColumns.subjectOfRow(table, subjectColumn, subjects));
    if (time < builder.lastTime()) {
      throw table.badRow(
          "its time, "
              + Wording.instant(time)
              + ", is before the "
              + Wording.instant(builder.lastTime())
              + " of an earlier row",
          "sort the rows by time, give --time-zone if the clocks went back");
    }
    if (Double.isNaN(x + y + z)) {
      incomplete.add(table.line());
    } else if (x == 0 && y == 0 && z == 0 && format.averaging.gravity() != Gravity.NONE) {
      zeros.add(table.line());
    } else {
      try {
        builder.add(time, x, y, z);
      } catch (InputException e) {
        throw new InputException(
            table.file() + ", line " + table.line() + ": " + e.getMessage(), e);
      }
    }
  }

  private EpochBuilder builderOf(String subject) {
    EpochBuilder builder = builders.get(subject);
    if (builder == null) {
      if (!builders.isEmpty() && clock.isCounted()) {
        throw new InputException(
            table.file()
                + ", line "
                + table.line()
                + ": a second subject starts, but the rows have no times. Give each subject a file, or give --subject.");
      }
      if (builders.size() == MAX_SUBJECTS) {
        throw new InputException(
            table.file()
                + ": column "
                + Wording.quote(table.columns().get(subjectColumn))
                + " names over "
                + MAX_SUBJECTS
                + " subjects. Split the file or, if the column numbers the rows, give --subject.");
      }
      builder = format.averaging.start(subject, clock.zone);
      builders.put(subject, builder);
    }
    return builder;
  }

  private List<Epochs> finish() {
    List<String> notes = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    roles.report(notes);
    table.report(notes, warnings);
    clock.report(notes, warnings);
    String prefix = table.fileName() + ": ";
    if (zeros.count() > 0) {
      notes.add(prefix + "Took " + zeros.describe("row") + " of three zeros as a device asleep.");
    }
    if (incomplete.count() > 0) {
      warnings.add("Left out " + incomplete.describe("sample") + " that lack an axis.");
    }
    List<Epochs> recordings = new ArrayList<>();
    for (EpochBuilder builder : builders.values()) {
      notes.forEach(builder::note);
      warnings.forEach(warning -> builder.warning(prefix + warning));
      try {
        recordings.add(builder.build());
      } catch (InputException e) {
        String source =
            subjects == null
                ? ""
                : " Subjects came from column "
                    + Wording.quote(table.columns().get(subjectColumn))
                    + "; see --subject.";
        throw new InputException(table.file() + ": " + e.getMessage() + source, e);
      }
    }
    return recordings;
  }
}
