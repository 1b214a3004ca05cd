package io.spoor.flow.internal;

import io.spoor.InputException;
import io.spoor.dlm.internal.SheetDesign;
import io.spoor.timesheet.Sheet;
import io.spoor.timesheet.Standardization;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A sheet's rows that have the model's covariates. Within a step they are sorted by those, so that
 * a flow fits the same design whatever the order of the file.
 */
public final class SheetRows {
  /** Allows for covariates that were saved with fewer digits. */
  private static final double TOLERANCE = 1e-5;

  /** A row of the sheet and its design row. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  public record Row(int index, double[] values) {}

  private final Sheet sheet;
  private final int columns;
  private final List<List<Row>> byStep = new ArrayList<>();

  public SheetRows(Sheet sheet, Standardization standardization) {
    this.sheet = sheet;
    SheetDesign design = SheetDesign.ofComplete(standardization, sheet, row -> true);
    columns = design.columnNames().size();
    double[] matrix = design.matrix();
    int[] indices = design.sheetRows();
    int[] offsets = design.offsets();
    for (int step = 1; step <= sheet.steps(); step++) {
      byStep.add(
          IntStream.range(offsets[step - 1], offsets[step])
              .mapToObj(
                  i ->
                      new Row(
                          indices[i], Arrays.copyOfRange(matrix, i * columns, (i + 1) * columns)))
              .sorted(Comparator.comparing(Row::values, Arrays::compare))
              .toList());
    }
  }

  /** Returns all rows, with outcomes or without, in the sheet's order. */
  public List<Row> all() {
    return byStep.stream()
        .flatMap(List::stream)
        .sorted(Comparator.comparingInt(Row::index))
        .toList();
  }

  /** Returns a step's rows that have outcomes. */
  public List<Row> observed(int step) {
    return at(step).stream().filter(this::hasOutcome).toList();
  }

  /** Returns the design of the rows with outcomes in these steps. */
  public BlockRows block(int firstStep, int steps) {
    double[][][] rows = new double[steps][][];
    Arrays.setAll(
        rows, t -> observed(firstStep + t).stream().map(Row::values).toArray(double[][]::new));
    return new BlockRows(firstStep, columns, rows);
  }

  /** Returns the outcomes for a trained design, or throws if the sheet has another. */
  public double[] outcomes(BlockRows trained) {
    double[] outcomes = new double[trained.count()];
    int next = 0;
    for (int step = trained.firstStep(); step <= trained.lastStep(); step++) {
      double[][] expected = trained.at(step);
      List<Row> rows = observed(step);
      if (rows.size() != expected.length) {
        throw mismatch(step, rows, expected);
      }
      for (int i = 0; i < expected.length; i++) {
        if (!matches(rows.get(i), expected[i])) {
          throw mismatch(step, rows, expected);
        }
        outcomes[next++] = sheet.outcome(rows.get(i).index);
      }
    }
    return outcomes;
  }

  private InputException mismatch(int step, List<Row> observed, double[][] expected) {
    String cause =
        "the sheet has %s with outcomes, and the model %s"
            .formatted(Wording.count(observed.size(), "row"), expected.length);
    if (observed.size() == expected.length) {
      cause = "the covariates differ from those in training";
    }
    for (Row row : at(step)) {
      boolean known = Arrays.stream(expected).anyMatch(values -> matches(row, values));
      if (known ? !hasOutcome(row) && observed.size() < expected.length : hasOutcome(row)) {
        cause +=
            "; trajectory "
                + Wording.quote(sheet.id(row.index))
                + (known ? " lacks its outcome" : " matches no row of the model");
        break;
      }
    }
    return new InputException(
        "The model was trained for another design: at step "
            + step
            + " "
            + cause
            + ". A flow takes new outcomes only for the same covariates and the same gaps, so"
            + " train one on this sheet.");
  }

  private List<Row> at(int step) {
    return step <= byStep.size() ? byStep.get(step - 1) : List.of();
  }

  private boolean hasOutcome(Row row) {
    return !Double.isNaN(sheet.outcome(row.index));
  }

  private static boolean matches(Row row, double[] values) {
    for (int j = 0; j < values.length; j++) {
      if (Math.abs(row.values[j] - values[j]) > TOLERANCE * Math.max(1, Math.abs(values[j]))) {
        return false;
      }
    }
    return true;
  }
}
