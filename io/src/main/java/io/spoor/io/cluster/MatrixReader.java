package io.spoor.io.cluster;

import io.spoor.InputException;
import io.spoor.cluster.PingMerging;
import io.spoor.cluster.Visits;
import io.spoor.cluster.internal.CountRows;
import io.spoor.io.internal.dialect.Dialect.Role;
import io.spoor.io.internal.table.LabelColumn;
import io.spoor.io.internal.table.Table;
import io.spoor.io.internal.table.TimeColumn;
import io.spoor.kernels.cluster.SparseCounts;
import io.spoor.tracks.internal.Wording;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a table with a row for each individual and a column for each location. */
final class MatrixReader {
  /** So many rows without a repeated value suggest ids rather than counts. */
  private static final int SUSPICIOUS_ROWS = 8;

  /** So many settle it, if every other column has repeats. */
  private static final int CONVINCING_ROWS = 25;

  private final VisitColumns columns;
  private final Table table;
  private final int id;
  private final boolean idIsJudged;
  private final List<String> leftOut = new ArrayList<>();
  private final int[] places;
  private final List<String> individuals = new ArrayList<>();
  private final Map<String, Long> lines = new HashMap<>();

  MatrixReader(VisitColumns columns) {
    this.columns = columns;
    table = columns.table;
    VisitFormat format = columns.format;
    if (!format.merging.equals(PingMerging.none())
        || Stream.of(
                format.locationColumn, format.timeColumn, format.dateColumn, format.countColumn)
            .anyMatch(name -> name != null && !name.equals("none"))) {
      throw new InputException(
          table.file()
              + " was taken for a count matrix, which has no pings, times or column of locations."
              + " Leave out the flags for those or, if it is a log, give --location-column.");
    }
    Set<Integer> ignored = new HashSet<>();
    format.ignoredColumns.forEach(
        name -> ignored.add(columns.names.require(name, "--ignore-columns")));
    int named = columns.roles.find(Role.ID, format.idColumn, "--id-column");
    boolean labelsFirst =
        format.idColumn == null
            && !ignored.contains(0)
            && (columns.names.get(0).isEmpty() || !table.isNumeric(0));
    idIsJudged =
        named < 0
            && !labelsFirst
            && format.idColumn == null
            && !ignored.contains(0)
            && startsWithIds();
    id = named < 0 && (labelsFirst || idIsJudged) ? 0 : named;
    places = locationColumns(ignored);
  }

  /** Whether the first column is the only one in which no number comes twice. */
  private boolean startsWithIds() {
    int width = columns.names.all().size();
    return table.hasHeader()
        && width > 2
        && table.sample().size() >= CONVINCING_ROWS
        && !columns.roles.repeats(0)
        && IntStream.range(1, width).allMatch(columns.roles::repeats);
  }

  Visits read() {
    List<String> locations = locationNames();
    LabelColumn ids = id < 0 ? null : table.labels(id);
    CountRows rows = new CountRows(places.length);
    int[] row = new int[places.length];
    // A skipped row keeps its number, so that the numbers still lead back to the file.
    long[] skipped = new long[1];
    IntStream.Builder rowLines = IntStream.builder();
    table.allowTotals();
    table.read(
        () -> {
          Arrays.setAll(row, location -> columns.readCount(places[location]));
          individuals.add(
              ids == null ? Long.toString(individuals.size() + skipped[0] + 1) : readId(ids));
          for (int location = 0; location < row.length; location++) {
            rows.add(location, row[location]);
          }
          rows.endRow();
          rowLines.add(Math.toIntExact(table.line()));
        },
        () -> skipped[0]++);
    SparseCounts counts = rows.build();

    List<String> notes = new ArrayList<>();
    notes.add(
        "A count matrix: "
            + (id < 0 ? "no id, so rows are numbered from 1." : "id " + columns.quoted(id) + "."));
    if (!leftOut.isEmpty()) {
      notes.add("Left out the columns " + Wording.list(leftOut) + ", which are not locations.");
    }
    List<String> warnings = new ArrayList<>();
    if (idIsJudged) {
      warnings.add(
          "Column %s was taken for ids, since no value repeats. If it holds counts, give --id-column none."
              .formatted(columns.quoted(id)));
    }
    if (id < 0 && columns.format.idColumn == null && neverRepeats(counts)) {
      warnings.add(
          "Column %s was read as counts, but no value repeats. If it holds ids, give --id-column."
              .formatted(columns.quoted(places[0])));
    }
    return columns.remark(
        withoutMargins(counts, locations, rowLines.build().toArray(), notes), notes, warnings);
  }

  private Visits withoutMargins(
      SparseCounts counts, List<String> locations, int[] rowLines, List<String> notes) {
    Margins margins = Margins.find(counts, individuals, locations);
    int last = individuals.size() - 1;
    // Totals that do not add up, as after rows were deleted, are still no individual.
    int row =
        margins.row() < 0 && last > 0 && Margins.isName(individuals.get(last))
            ? last
            : margins.row();
    int column = margins.column();
    if (row < 0 && column < 0) {
      return Visits.of(individuals, locations, counts).withSourceLines(rowLines);
    }
    if (row >= 0) {
      notes.add(
          "Left out the row %s (line %s), which holds totals."
              .formatted(Wording.quote(individuals.get(row)), rowLines[row]));
    }
    if (column >= 0) {
      notes.add(
          "Left out the column " + Wording.quote(locations.get(column)) + ", which holds totals.");
    }
    int[] keptRows = IntStream.rangeClosed(0, last).filter(i -> i != row).toArray();
    int[] keptColumns = IntStream.range(0, locations.size()).filter(j -> j != column).toArray();
    CountRows kept = new CountRows(keptColumns.length);
    for (int i : keptRows) {
      for (int j = 0; j < keptColumns.length; j++) {
        kept.add(j, counts.get(i, keptColumns[j]));
      }
      kept.endRow();
    }
    return Visits.of(
            IntStream.of(keptRows).mapToObj(individuals::get).toList(),
            IntStream.of(keptColumns).mapToObj(locations::get).toList(),
            kept.build())
        .withSourceLines(IntStream.of(keptRows).map(i -> rowLines[i]).toArray());
  }

  /** Leaves out the id, row numbers beside it, and a last column of totals. */
  private int[] locationColumns(Set<Integer> ignored) {
    IntStream.Builder chosen = IntStream.builder();
    List<String> names = columns.names.all();
    for (int column = 0; column < names.size(); column++) {
      String name = names.get(column);
      if (column == id) {
        continue;
      }
      if (ignored.contains(column)
          || (column == 0 && name.isEmpty())
          || (column == names.size() - 1 && Margins.isName(name))) {
        leftOut.add(name);
      } else if (name.isEmpty()) {
        throw new InputException(
            table.file() + ": column " + (column + 1) + " has no name. Name or remove it.");
      } else {
        refuseText(column);
        chosen.add(column);
      }
    }
    int[] found = chosen.build().toArray();
    if (found.length == 0) {
      throw new InputException(
          table.file()
              + " has no column of counts. "
              + columns.names.listing()
              + " Check --delimiter and --header-line.");
    }
    return found;
  }

  /** Only a column that starts with text is looked into, as each look reads the file. */
  private void refuseText(int column) {
    String first = table.sample().isEmpty() ? "" : table.sample().get(0).get(column);
    boolean wordy = first.chars().anyMatch(Character::isLetter) || TimeColumn.isDate(first);
    if (wordy && !table.isNumeric(column)) {
      throw new InputException(
          table.file()
              + ": column "
              + columns.quoted(column)
              + " holds text such as "
              + Wording.quote(first)
              + ", not counts. Give it to --ignore-columns or --id-column; or, if the file is a log"
              + " of detections, name its --id-column and --location-column.");
    }
  }

  private List<String> locationNames() {
    Map<String, Integer> seen = new LinkedHashMap<>();
    for (int column : places) {
      // As a log's labels are, so that the two match by name.
      String name = Normalizer.normalize(columns.names.get(column), Normalizer.Form.NFC);
      Integer twin = seen.put(name, column);
      if (twin != null) {
        throw new InputException(
            "%s: columns %s and %s are both called %s. Rename one of them."
                .formatted(table.file(), twin + 1, column + 1, columns.quoted(column)));
      }
    }
    return List.copyOf(seen.keySet());
  }

  private String readId(LabelColumn ids) {
    String name = columns.readLabel(ids, id, "individual");
    Long earlier = lines.putIfAbsent(name, table.line());
    if (earlier != null) {
      throw table.badCell(
          id, "is also on line " + earlier, "give --location-column if the file is a log");
    }
    return name;
  }

  private static boolean neverRepeats(SparseCounts counts) {
    Set<Integer> seen = new HashSet<>();
    return counts.individuals() >= SUSPICIOUS_ROWS
        && IntStream.range(0, counts.individuals()).allMatch(i -> seen.add(counts.get(i, 0)));
  }
}
