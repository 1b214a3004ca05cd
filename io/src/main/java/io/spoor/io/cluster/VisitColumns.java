package io.spoor.io.cluster;

import io.spoor.cluster.Visits;
import io.spoor.io.internal.dialect.Dialect.Kind;
import io.spoor.io.internal.dialect.Dialect.Role;
import io.spoor.io.internal.dialect.Dialects;
import io.spoor.io.internal.table.ColumnNames;
import io.spoor.io.internal.table.LabelColumn;
import io.spoor.io.internal.table.Roles;
import io.spoor.io.internal.table.Table;
import io.spoor.tracks.internal.Wording;
import java.util.List;

/** The columns and the cells that both layouts share; column -1 is none. */
final class VisitColumns {
  final Table table;
  final VisitFormat format;
  final ColumnNames names;
  final Roles roles;
  private long zeroed;

  VisitColumns(Table table, VisitFormat format) {
    this.table = table;
    this.format = format;
    names = table.columns();
    roles = new Roles(table, Kind.DETECTIONS);
  }

  /** Whether a line could be the column names of a log. */
  static boolean isLogHeader(List<String> cells) {
    return hasAny(cells, Role.ID) && hasAny(cells, Role.LOCATION);
  }

  /** Whether a column is named for locations, even if it is empty. */
  boolean hasLocations() {
    return format.locationColumn == null ? !roles.named(Role.LOCATION).isEmpty() : location() >= 0;
  }

  int location() {
    return roles.find(Role.LOCATION, format.locationColumn, "--location-column");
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
    roles.report(notes);
    table.report(notes, warnings);
    return visits.withRemarks(notes, warnings);
  }

  private static boolean hasAny(List<String> cells, Role role) {
    List<String> keys =
        Dialects.usualNames(Kind.DETECTIONS, role).stream().map(ColumnNames::key).toList();
    return cells.stream().map(ColumnNames::key).anyMatch(keys::contains);
  }
}
