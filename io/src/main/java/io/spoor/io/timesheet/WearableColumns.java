package io.spoor.io.timesheet;

import io.spoor.io.internal.table.LabelColumn;
import io.spoor.io.internal.table.Table;
import io.spoor.io.internal.table.TimeColumn;
import java.util.List;

/** The columns that recordings, GPS tables and subject tables have in common; -1 if absent. */
final class WearableColumns {
  static final List<String> SUBJECTS =
      List.of("subject", "subject_id", "participant", "participant_id", "pid", "id");

  private WearableColumns() {}

  static int subject(Table table) {
    return table.columns().find(SUBJECTS.toArray(String[]::new));
  }

  static String subjectOfRow(Table table, int column, LabelColumn labels) {
    String subject = labels.read();
    if (subject == null) {
      throw table.badCell(column, "is not a subject", "");
    }
    return subject;
  }

  static int time(Table table) {
    return table
        .columns()
        .find(
            "timestamp",
            "datetime",
            "header_time_stamp",
            "time",
            "utc_time",
            "time_utc",
            "local_time",
            "utc",
            "time_s",
            "seconds",
            "t",
            "date");
  }

  /** Returns whether the columns have no names, and the first holds timestamps. */
  static boolean startsWithTime(Table table) {
    return !table.hasHeader()
        && table.sample().stream()
            .limit(1)
            .anyMatch(row -> row.get(0).contains(":") && TimeColumn.isDate(row.get(0)));
  }

  /** Returns the column of dates that goes with a column of times, if those have none. */
  static int date(Table table, int time) {
    if (table.sample().stream().anyMatch(row -> TimeColumn.isDate(row.get(time)))) {
      return -1;
    }
    // Numbers beside dates are counts from 1970 or a start, unless the dates are serial too.
    int date =
        table.columns().find("date", table.columns().get(time).replaceAll("(?i)time", "date"));
    return date == time || (date >= 0 && table.isNumeric(time) && !table.isNumeric(date))
        ? -1
        : date;
  }

  /** Puts the name of the table's file before each sentence. */
  static List<String> about(Table table, List<String> sentences) {
    return sentences.stream().map(text -> table.fileName() + ": " + text).toList();
  }
}
