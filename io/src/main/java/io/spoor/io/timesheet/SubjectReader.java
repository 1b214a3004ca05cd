package io.spoor.io.timesheet;

import io.spoor.InputException;
import io.spoor.io.internal.table.ColumnNames;
import io.spoor.io.internal.table.LabelColumn;
import io.spoor.io.internal.table.Table;
import io.spoor.io.table.TableFormat;
import io.spoor.io.table.TableSource;
import io.spoor.timesheet.Subjects;
import io.spoor.tracks.internal.Wording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table with a row for each subject. A column of text becomes an indicator for each level
 * but the first in sorted order, such as {@code sex=M}.
 */
public final class SubjectReader {
  private static final int MAX_LEVELS = 12;

  /** A subject's cells: a number or a label for each column. */
  private static final class Row {
    final long line;
    final double[] numbers;
    final @Nullable String[] labels;

    Row(long line, double[] numbers, @Nullable String[] labels) {
      this.line = line;
      this.numbers = numbers;
      this.labels = labels;
    }
  }

  private final Table table;
  private final int subjectColumn;
  private final LabelColumn subjects;
  private final List<Integer> columns = new ArrayList<>();
  private final Map<Integer, LabelColumn> categories = new HashMap<>();
  private final Map<String, Row> rows = new LinkedHashMap<>();

  private SubjectReader(Table table) {
    this.table = table;
    subjectColumn = WearableColumns.subject(table);
    if (subjectColumn < 0) {
      throw new InputException(
          table.file() + " needs a column called subject or id. " + table.columns().listing());
    }
    subjects = table.labels(subjectColumn);
    for (int column = 0; column < table.columns().all().size(); column++) {
      String key = ColumnNames.key(table.columns().get(column));
      if (column != subjectColumn && !List.of("", "unnamed0", "id").contains(key)) {
        columns.add(column);
        if (!table.isNumeric(column)) {
          categories.put(column, table.labels(column));
        }
      }
    }
  }

  /** Reads a file, detecting its format. */
  public static Subjects read(Path file) {
    return read(TableSource.of(file));
  }

  /** As {@link #read(Path)}, from a file, a stream or columns in memory. */
  public static Subjects read(TableSource source) {
    return read(source, TableFormat.detect());
  }

  /**
   * Reads a file.
   *
   * @throws InputException if the file is unreadable, malformed or ambiguous, or repeats a subject
   */
  public static Subjects read(Path file, TableFormat format) {
    return read(TableSource.of(file), format);
  }

  /** As {@link #read(Path, TableFormat)}, from a file, a stream or columns in memory. */
  public static Subjects read(TableSource source, TableFormat format) {
    try (Table table = Table.open(source, format, SubjectReader::isHeader)) {
      SubjectReader reader = new SubjectReader(table);
      table.read(reader::addRow);
      return reader.finish();
    }
  }

  private static boolean isHeader(List<String> cells) {
    List<String> keys = cells.stream().map(ColumnNames::key).toList();
    return cells.size() > 1
        && WearableColumns.SUBJECTS.stream().map(ColumnNames::key).anyMatch(keys::contains);
  }

  private void addRow() {
    String subject = WearableColumns.subjectOfRow(table, subjectColumn, subjects);
    int width = table.columns().all().size();
    Row row = new Row(table.line(), new double[width], new String[width]);
    for (int column : columns) {
      LabelColumn category = categories.get(column);
      if (category == null) {
        row.numbers[column] = table.number(column);
      } else {
        row.labels[column] = category.read();
      }
    }
    Row earlier = rows.putIfAbsent(subject, row);
    if (earlier != null) {
      throw table.badCell(subjectColumn, "is also on line " + earlier.line, "");
    }
  }

  private Subjects finish() {
    List<String> notes = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    table.report(notes, warnings);
    List<String> names = new ArrayList<>();
    List<ToDoubleFunction<Row>> values = new ArrayList<>();
    for (int column : columns) {
      String name = table.columns().get(column);
      if (!categories.containsKey(column)) {
        names.add(name);
        values.add(row -> row.numbers[column]);
        continue;
      }
      List<String> levels =
          rows.values().stream()
              .map(row -> row.labels[column])
              .filter(Objects::nonNull)
              .distinct()
              .sorted()
              .toList();
      if (levels.size() < 2
          || levels.size() > MAX_LEVELS
          || (levels.size() == rows.size() && rows.size() > 2)) {
        notes.add(
            "Left out "
                + Wording.quote(name)
                + ": text with "
                + Wording.count(levels.size(), "value")
                + " among "
                + Wording.count(rows.size(), "subject")
                + ".");
        continue;
      }
      notes.add(
          "The reference level of "
              + Wording.quote(name)
              + " is "
              + Wording.quote(levels.get(0))
              + ".");
      for (String level : levels.subList(1, levels.size())) {
        names.add(name + "=" + level);
        values.add(
            row ->
                row.labels[column] == null ? Double.NaN : level.equals(row.labels[column]) ? 1 : 0);
      }
    }
    Subjects.Builder builder = Subjects.builder(names);
    rows.forEach(
        (subject, row) ->
            builder.add(
                subject, values.stream().mapToDouble(value -> value.applyAsDouble(row)).toArray()));
    WearableColumns.about(table, notes).forEach(builder::note);
    WearableColumns.about(table, warnings).forEach(builder::warning);
    return builder.build();
  }
}
