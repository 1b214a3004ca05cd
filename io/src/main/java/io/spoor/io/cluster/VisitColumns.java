package io.spoor.io.cluster;

import io.spoor.cluster.Visits;
import io.spoor.io.internal.table.ColumnNames;
import io.spoor.io.internal.table.LabelColumn;
import io.spoor.io.internal.table.Table;
import io.spoor.tracks.internal.Wording;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The usual names of columns, and the cells that both layouts share; column -1 is none. */
final class VisitColumns {
  private static final String[] IDS =
      names(
          "individual-local-identifier individual individual-id animal-id animal id fish-id fish"
              + " bird-id bird tag-id tag transmitter transmitter-id pit-tag ring subject"
              + " subject-id ind indiv name");
  private static final String[] LOCATIONS =
      names(
          "location location-id location-name station station-name station-id site site-name"
              + " site-id receiver receiver-id antenna camera trap feeder place loc");
  private static final String[] TIMES =
      names(
          "timestamp date-time timestamp-utc date-time-utc date-and-time-utc"
              + " detection-timestamp-utc detection-time time time-utc t occasion");
  private static final String[] DATES = names("date date-utc");
  private static final String[] COUNTS = names("count counts n freq frequency detections visits");

  final Table table;
  final VisitFormat format;
  final ColumnNames names;
  private long zeroed;

  VisitColumns(Table table, VisitFormat format) {
    this.table = table;
    this.format = format;
    names = table.columns();
  }

  /** Whether a line could be the column names of a log. */
  static boolean isLogHeader(List<String> cells) {
    return hasAny(cells, IDS) && hasAny(cells, LOCATIONS);
  }

  int id() {
    return find(format.idColumn, "--id-column", IDS);
  }

  int location() {
    return find(format.locationColumn, "--location-column", LOCATIONS);
  }

  int time() {
    return find(format.timeColumn, "--time-column", TIMES);
  }

  int date() {
    return find(format.dateColumn, "--date-column", DATES);
  }

  int count() {
    return find(format.countColumn, "--count-column", COUNTS);
  }

  String quoted(int column) {
    return Wording.quote(names.get(column));
  }

  /** Returns the current row's count in a column. */
  int readCount(int column) {
    double value = table.number(column);
    if (value >= 0 && value == (int) value) {
      return (int) value;
    }
    if (!Double.isNaN(value)) {
      String problem =
          value < 0 ? "is negative" : value > Integer.MAX_VALUE ? "is too large" : "is fractional";
      throw table.badCell(column, problem + "; a count is a whole number from 0 to 2^31 - 1", "");
    }
    if (!format.missingAsZero) {
      throw table.badCell(column, "is a missing count", "give --missing-as-zero");
    }
    zeroed++;
    return 0;
  }

  /** Returns the current row's label, which must be there. */
  String readLabel(LabelColumn labels, int column, String noun) {
    String label = labels.read();
    if (label == null) {
      throw table.badCell(column, "names no " + noun, "");
    }
    return label;
  }

  /** Adds the table's own remarks to a reader's, and attaches them all. */
  Visits remark(Visits visits, List<String> notes, List<String> warnings) {
    if (zeroed > 0) {
      notes.add("Took " + Wording.count(zeroed, "missing count") + " as zero.");
    }
    table.report(notes, warnings);
    return visits.withRemarks(notes, warnings);
  }

  private int find(@Nullable String given, String flag, String[] usual) {
    if (given == null) {
      return names.find(usual);
    }
    return given.equals("none") && !names.all().contains(given) ? -1 : names.require(given, flag);
  }

  private static boolean hasAny(List<String> cells, String[] usual) {
    List<String> keys = Arrays.stream(usual).map(ColumnNames::key).toList();
    return cells.stream().map(ColumnNames::key).anyMatch(keys::contains);
  }

  private static String[] names(String words) {
    return words.split(" ", -1);
  }
}
