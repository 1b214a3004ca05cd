package io.spoor.io.internal.results.dlm;

import static io.spoor.io.internal.results.dlm.DlmFigures.cells;

import io.spoor.data.Column;
import io.spoor.data.DataTable;
import io.spoor.internal.Matrices;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.figure.Figure;
import io.spoor.io.internal.report.figure.Style;
import io.spoor.timesheet.Sheet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A sheet as heat maps, and some of its trajectories with their predictions. */
public final class SheetFigures {
  private static final int MOST_CELLS_EACH_WAY = 500;
  private static final int MOST_TRAJECTORIES = 6;
  private static final int MOST_INTERVALS = 500;

  private SheetFigures() {}

  /**
   * Draws a sheet's outcomes, and a table of predictions that lists one trajectory after another.
   */
  static Section timesheet(Sheet sheet, DataTable predictions) {
    Map<@Nullable String, Integer> trajectories = new HashMap<>();
    sheet.ids().forEach(id -> trajectories.put(id, trajectories.size()));
    Column ids = predictions.column("id");
    int[] trajectoryOf =
        IntStream.range(0, predictions.rows())
            .map(row -> Objects.requireNonNull(trajectories.get(ids.text(row))))
            .toArray();

    List<Figure> figures = new ArrayList<>();
    Grid grid = new Grid(sheet);
    if (IntStream.range(0, sheet.rows()).anyMatch(row -> !Double.isNaN(sheet.outcome(row)))) {
      figures.add(grid.figure("Observed"));
    }
    Column steps = predictions.column("step");
    Column means = predictions.column("mean");
    Column observed =
        predictions.names().contains("observed") ? predictions.column("observed") : null;
    boolean hasGaps = false;
    for (int row = 0; row < predictions.rows(); row++) {
      if (observed == null || Double.isNaN(observed.number(row))) {
        grid.add(trajectoryOf[row], (int) steps.number(row), means.number(row));
        hasGaps = true;
      }
    }
    if (hasGaps) {
      figures.add(grid.figure("With predicted means in the gaps"));
    }
    for (int trajectory :
        Arrays.stream(trajectoryOf).distinct().limit(MOST_TRAJECTORIES).toArray()) {
      int[] rows =
          IntStream.range(0, trajectoryOf.length)
              .filter(row -> trajectoryOf[row] == trajectory)
              .toArray();
      figures.add(
          trajectory(sheet, trajectory, predictions, DlmFigures.thin(rows, MOST_INTERVALS)));
    }
    return Section.titled("Timesheet")
        .text("Trajectories are numbered in order of appearance. A blank cell has no outcome.")
        .figures(figures);
  }

  /** Draws a sheet's outcomes by step and trajectory. */
  public static Figure heatMap(String title, Sheet sheet) {
    return new Grid(sheet).figure(title);
  }

  private static Figure trajectory(Sheet sheet, int trajectory, DataTable predictions, int[] rows) {
    int[] own =
        IntStream.range(0, sheet.rows())
            .filter(row -> sheet.trajectory(row) == trajectory)
            .toArray();
    double[] steps = cells(predictions, "step", rows);
    return Figure.of(sheet.ids().get(trajectory), "step", sheet.outcomeName())
        .errorBars(
            steps,
            cells(predictions, "lower", rows),
            cells(predictions, "upper", rows),
            Style.series(1))
        .points(steps, cells(predictions, "mean", rows), Style.series(1).labelled("predicted"))
        .points(
            Arrays.stream(own).mapToDouble(sheet::step).toArray(),
            Arrays.stream(own).mapToDouble(sheet::outcome).toArray(),
            Style.INK.labelled("observed"));
  }

  /** Mean outcomes in cells of one step and one trajectory, or of several if the sheet is large. */
  private static final class Grid {
    private final Sheet sheet;
    private final int stepsInCell;
    private final int trajectoriesInCell;
    private final double[][] means;
    private final int[][] counts;

    /** Starts with the sheet's known outcomes. */
    Grid(Sheet sheet) {
      this.sheet = sheet;
      stepsInCell = (sheet.steps() - sheet.step(0)) / MOST_CELLS_EACH_WAY + 1;
      trajectoriesInCell = (sheet.ids().size() - 1) / MOST_CELLS_EACH_WAY + 1;
      int columns = (sheet.steps() - sheet.step(0)) / stepsInCell + 1;
      means = new double[(sheet.ids().size() - 1) / trajectoriesInCell + 1][columns];
      counts = new int[means.length][columns];
      Arrays.stream(means).forEach(row -> Arrays.fill(row, Double.NaN));
      for (int row = 0; row < sheet.rows(); row++) {
        if (!Double.isNaN(sheet.outcome(row))) {
          add(sheet.trajectory(row), sheet.step(row), sheet.outcome(row));
        }
      }
    }

    void add(int trajectory, int step, double value) {
      int i = trajectory / trajectoriesInCell;
      int j = (step - sheet.step(0)) / stepsInCell;
      int count = ++counts[i][j];
      means[i][j] = count == 1 ? value : means[i][j] + (value - means[i][j]) / count;
    }

    Figure figure(String title) {
      return Figure.of(title, "step", "trajectory")
          .heatMap(
              edges(sheet.step(0), stepsInCell, means[0].length),
              edges(1, trajectoriesInCell, means.length),
              Matrices.copy(means),
              sheet.outcomeName())
          .wide();
    }

    private static double[] edges(int first, int width, int cells) {
      return IntStream.rangeClosed(0, cells)
          .mapToDouble(i -> first - 0.5 + (double) i * width)
          .toArray();
    }
  }
}
