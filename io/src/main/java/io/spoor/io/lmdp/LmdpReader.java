package io.spoor.io.lmdp;

import io.spoor.InputException;
import io.spoor.io.internal.table.ColumnNames;
import io.spoor.io.internal.table.Table;
import io.spoor.io.table.TableFormat;
import io.spoor.io.table.TableSource;
import io.spoor.kernels.lmdp.MoveCounts;
import io.spoor.kernels.lmdp.StateMatrix;
import io.spoor.lmdp.internal.SparseRows;
import io.spoor.tracks.internal.Wording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Reads moves, matrices and costs from delimited text, with states numbered from 0. It collects
 * notes and warnings on all the files that it reads, so it is not thread-safe. Each method throws
 * {@link InputException} if its file is unreadable or malformed.
 */
public final class LmdpReader {
  private static final int MAX_STATE = 100_000_000;

  /** A row of probabilities this close to summing to 1 was rounded when it was written. */
  private static final double ROUNDED_SUM = 0.01;

  private final TableFormat format;
  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  private LmdpReader(TableFormat format) {
    this.format = format;
  }

  /** Returns a reader of files in this format. */
  public static LmdpReader of(TableFormat format) {
    return new LmdpReader(format);
  }

  /** Reads the columns {@code from}, {@code to} and {@code count}; without counts, each is 1. */
  public MoveCounts moves(Path file) {
    return moves(TableSource.of(file));
  }

  /** As {@link #moves(Path)}, from a file, a stream or columns in memory. */
  public MoveCounts moves(TableSource source) {
    try (Table table = Table.open(source, format)) {
      return entries(table, false, "count", "counts", "n", "freq", "frequency", "weight");
    }
  }

  /**
   * Reads passive dynamics: a square matrix, or the columns {@code from}, {@code to} and {@code
   * probability}. Rows that sum to within 0.01 of 1 are rescaled.
   */
  public StateMatrix passive(Path file) {
    return passive(TableSource.of(file));
  }

  /** As {@link #passive(Path)}, from a file, a stream or columns in memory. */
  public StateMatrix passive(TableSource source) {
    try (Table table = Table.open(source, format)) {
      boolean isList = table.columns().find("from") >= 0 && table.columns().find("to") >= 0;
      return rescale(
          table.file(),
          isList
              ? square(table.file(), entries(table, true, "probability", "prob", "p"))
              : matrix(table));
    }
  }

  /** Reads a matrix with a row for each state and a column for each basis function. */
  public StateMatrix basis(Path file) {
    return basis(TableSource.of(file));
  }

  /** As {@link #basis(Path)}, from a file, a stream or columns in memory. */
  public StateMatrix basis(TableSource source) {
    try (Table table = Table.open(source, format)) {
      return matrix(table);
    }
  }

  /**
   * Reads a row for each state. Each column whose name starts with {@code cost} is a vector of
   * costs; if there is none, every column is. The optional {@code state} gives the order, and
   * {@code terminal} is 1 or true at terminal states.
   */
  public CostTable costs(Path file) {
    return costs(TableSource.of(file));
  }

  /** As {@link #costs(Path)}, from a file, a stream or columns in memory. */
  public CostTable costs(TableSource source) {
    try (Table table = Table.open(source, format)) {
      int state = table.columns().find("state");
      int terminal = table.columns().find("terminal");
      int[] columns = costColumns(table, state, terminal);
      Map<Integer, double[]> rows = new HashMap<>();
      IntStream.Builder terminals = IntStream.builder();
      table.read(
          () -> {
            int index = state < 0 ? rows.size() : state(table, state);
            double[] row = numbers(table, columns);
            boolean ends = terminal >= 0 && isTrue(table, terminal);
            if (rows.putIfAbsent(index, row) != null) {
              throw table.badCell(state, "has a row already", "give each state once");
            }
            if (ends) {
              terminals.add(index);
            }
          },
          () -> refuseSkip(table));
      table.report(notes, warnings);
      if (state < 0 && table.hasEmptyRows()) {
        warnings.add(
            source
                + " has empty rows, which were not counted as states. A column named state would leave no doubt.");
      }
      double[][] costs = new double[columns.length][rows.size()];
      for (int index = 0; index < rows.size(); index++) {
        double[] row = rows.get(index);
        if (row == null) {
          throw new InputException(
              source
                  + " has no row for state "
                  + index
                  + ". Number the states from 0, with none left out.");
        }
        for (int k = 0; k < row.length; k++) {
          costs[k][index] = row[k];
        }
      }
      return new CostTable(
          Arrays.stream(columns).mapToObj(table.columns()::get).toList(),
          costs,
          terminals.build().toArray());
    }
  }

  /** Returns sentences on what was detected and changed in the files so far. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** Returns sentences on what in those files deserves a second look. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  private MoveCounts entries(Table table, boolean needsValues, String... valueNames) {
    ColumnNames names = table.columns();
    boolean isBare = !table.hasHeader() && names.all().size() >= 2 && names.all().size() <= 3;
    int from = isBare ? 0 : names.require("from", "the state that is left");
    int to = isBare ? 1 : names.require("to", "the state that is entered");
    int value = isBare ? (names.all().size() == 3 ? 2 : -1) : names.find(valueNames);
    if (value < 0 && needsValues) {
      throw new InputException(
          table.file() + " has no column " + valueNames[0] + ". " + names.listing());
    }
    if (value < 0) {
      (names.all().size() > 2 ? warnings : notes)
          .add(table.file() + " has no column named count, so each row is one move.");
    }
    IntStream.Builder origins = IntStream.builder();
    IntStream.Builder ends = IntStream.builder();
    DoubleStream.Builder values = DoubleStream.builder();
    table.read(
        () -> {
          int origin = state(table, from);
          int end = state(table, to);
          double count = value < 0 ? 1 : table.number(value);
          if (!(count >= 0 && count <= 1e15)) {
            throw table.badCell(value, "is not a number from 0 to 1e15", "");
          }
          origins.add(origin);
          ends.add(end);
          values.add(count);
        });
    table.report(notes, warnings);
    return MoveCounts.of(
        origins.build().toArray(), ends.build().toArray(), values.build().toArray());
  }

  private static StateMatrix square(String file, MoveCounts entries) {
    int states = Math.max(1, entries.highestState() + 1);
    SparseRows rows = new SparseRows(states);
    for (int row = 0, at = 0; row < states; row++) {
      if (at == entries.size() || entries.from(at) != row) {
        throw new InputException(
            file
                + " has no move from state "
                + row
                + ". Number the states from 0, and let an absorbing one move to itself.");
      }
      for (; at < entries.size() && entries.from(at) == row; at++) {
        rows.add(entries.to(at), entries.count(at));
      }
      rows.endRow();
    }
    return rows.build();
  }

  /** A column that is named state, or a first one without a name, holds the rows' labels. */
  private StateMatrix matrix(Table table) {
    List<String> names = table.columns().all();
    int state = table.hasHeader() ? table.columns().find("state") : -1;
    int first = table.hasHeader() && ColumnNames.key(names.get(0)).isEmpty() ? 1 : 0;
    int[] columns = IntStream.range(first, names.size()).filter(k -> k != state).toArray();
    if (columns.length == 0) {
      throw new InputException(table.file() + " has no columns of numbers.");
    }
    if (table.hasHeader()
        && state < 0
        && names.stream().anyMatch(name -> name.matches("-?\\d*[.,]\\d+"))) {
      throw new InputException(
          table.file()
              + " starts with a row that mixes numbers and other text: "
              + Wording.list(names)
              + ". Make every cell of it a number, or every cell a name.");
    }
    SparseRows rows = new SparseRows(columns.length);
    boolean isNumbered = state >= 0 && table.isNumeric(state);
    double[] previous = {Double.NEGATIVE_INFINITY};
    table.read(
        () -> {
          if (isNumbered) {
            double label = table.number(state);
            if (!(label > previous[0])) {
              throw table.badCell(state, "is out of order", "sort the rows by state");
            }
            previous[0] = label;
          }
          double[] row = numbers(table, columns);
          for (int k = 0; k < row.length; k++) {
            rows.add(k, row[k]);
          }
          rows.endRow();
        },
        () -> refuseSkip(table));
    table.report(notes, warnings);
    return rows.build();
  }

  private StateMatrix rescale(String file, StateMatrix matrix) {
    if (matrix.rows() != matrix.columns()) {
      throw new InputException(
          file
              + " has "
              + matrix.rows()
              + " rows and "
              + matrix.columns()
              + " columns. Give a square matrix, or the columns from, to and probability. If the first line numbers the columns, remove it.");
    }
    double[] values = matrix.values();
    boolean isDense = matrix.structure() == StateMatrix.Structure.DENSE;
    int[] starts =
        isDense
            ? IntStream.rangeClosed(0, matrix.rows()).map(row -> row * matrix.rows()).toArray()
            : matrix.rowStarts();
    int rescaled = 0;
    for (int row = 0; row < matrix.rows(); row++) {
      double sum = Arrays.stream(values, starts[row], starts[row + 1]).sum();
      if (Arrays.stream(values, starts[row], starts[row + 1]).anyMatch(value -> value < 0)) {
        throw new InputException(
            file + " has a negative probability of a move from state " + row + ".");
      }
      if (Math.abs(sum - 1) > ROUNDED_SUM) {
        throw new InputException(
            file
                + ": the moves from state "
                + row
                + " have probabilities that sum to "
                + Wording.rounded(sum)
                + ", not 1. Divide each row by its sum.");
      }
      rescaled += Math.abs(sum - 1) > 1e-9 ? 1 : 0;
      for (int at = starts[row]; at < starts[row + 1]; at++) {
        values[at] /= sum;
      }
    }
    if (rescaled > 0) {
      notes.add("Rescaled " + Wording.count(rescaled, "row") + " of " + file + " to sum to 1.");
    }
    return isDense
        ? StateMatrix.dense(matrix.rows(), matrix.columns(), values)
        : StateMatrix.sparse(matrix.columns(), starts, matrix.columnIndices(), values);
  }

  private int[] costColumns(Table table, int state, int terminal) {
    ColumnNames names = table.columns();
    int[] others =
        IntStream.range(0, names.all().size())
            .filter(column -> column != state && column != terminal)
            .toArray();
    int[] named =
        Arrays.stream(others)
            .filter(column -> ColumnNames.key(names.get(column)).matches("cost(?!togo).*"))
            .toArray();
    if (others.length == 0) {
      throw new InputException(table.file() + " has no column of costs. " + names.listing());
    }
    int[] chosen = named.length > 0 ? named : others;
    notes.add(
        "Costs come from "
            + Wording.list(Arrays.stream(chosen).mapToObj(names::get).toList())
            + ".");
    return chosen;
  }

  private static double[] numbers(Table table, int[] columns) {
    double[] row = new double[columns.length];
    for (int k = 0; k < row.length; k++) {
      row[k] = table.number(columns[k]);
      if (!(Math.abs(row[k]) <= 1e100)) {
        throw table.badCell(columns[k], "is missing, or beyond 1e100 in size", "give a number");
      }
    }
    return row;
  }

  private static int state(Table table, int column) {
    double state = table.number(column);
    if (!(state >= 0 && state <= MAX_STATE) || state != Math.rint(state)) {
      throw table.badCell(column, "is not a state", "use whole numbers from 0 to " + MAX_STATE);
    }
    return (int) state;
  }

  private static boolean isTrue(Table table, int column) {
    if (table.is(column, "true") || table.is(column, "yes")) {
      return true;
    }
    if (table.is(column, "false") || table.is(column, "no") || table.isMissing(column)) {
      return false;
    }
    double flag = table.number(column);
    if (flag != 0 && flag != 1) {
      throw table.badCell(column, "is neither 1 nor 0", "");
    }
    return flag == 1;
  }

  private static void refuseSkip(Table table) {
    throw new InputException(
        table.file()
            + ", line "
            + table.line()
            + ": this row cannot be read, nor skipped, since every state needs one. Run without --skip-bad-rows to see why.");
  }
}
