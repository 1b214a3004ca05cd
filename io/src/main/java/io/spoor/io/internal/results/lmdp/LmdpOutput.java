package io.spoor.io.internal.results.lmdp;

import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.output.OutputSize;
import io.spoor.io.internal.report.Curves;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.Table;
import io.spoor.io.internal.report.figure.Figure;
import io.spoor.io.internal.report.figure.Style;
import io.spoor.io.internal.results.FitOutput;
import io.spoor.io.internal.results.FitSummary;
import io.spoor.io.internal.results.TableFields;
import io.spoor.io.lmdp.LmdpFile;
import io.spoor.kernels.lmdp.MoveCounts;
import io.spoor.lmdp.LmdpFit;
import io.spoor.lmdp.SolvedLmdp;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** What a fit or a solution of an LMDP adds to the output folder. */
public final class LmdpOutput {
  private static final int PROBLEMS_DRAWN = 6;

  /** About how many columns the table of costs has, counting only those with long numbers. */
  private static final int COST_COLUMNS = 9;

  private LmdpOutput() {}

  /** Returns the fit's summary, tables, report and model. */
  public static FitOutput of(LmdpFit fit) {
    ResultTables tables = fit.tables();
    FitOutput output = FitOutput.of("Inverse LMDP", fit, FitSummary.of(fit.posterior()));
    output
        .notes(fit.notes())
        .field("states", fit.policy().passive().rows())
        .field("moves", fit.moves().total())
        .field("basisFunctions", fit.basisFunctions())
        .field("discount", fit.policy().discount())
        .section(
            () ->
                posterior(
                    tables,
                    output.truth(),
                    "costToGo",
                    "Cost-to-go",
                    "The cost of a state and of all that follows it. Animals steer towards low values."))
        .section(
            () -> posterior(tables, output.truth(), "cost", "Cost", "The cost of the state alone."))
        .section(() -> visits(tables.get("arrivals")))
        .file("model.json", out -> LmdpFile.write(fit.model(), out));
    if (tables.names().contains("replay")) {
      output.checkSection(() -> interaction(tables), "interaction");
      output.section(() -> replay(tables.get("replay"), fit.model().rule().orElseThrow().target()));
    }
    return output;
  }

  /** Returns the solutions' summary, tables, report and model. */
  public static FitOutput of(SolvedLmdp solved) {
    ResultTables tables = solved.tables();
    DataTable convergence = tables.get("convergence");
    Table table = Table.of("costs", "average cost", "residual", "sweeps", "converged");
    for (int k = 0; k < convergence.rows(); k++) {
      table.row(
          String.valueOf(convergence.column("name").text(k)),
          convergence.column("averageCost").number(k),
          convergence.column("residual").number(k),
          (long) convergence.column("sweeps").number(k),
          convergence.column("converged").number(k) == 1 ? "yes" : "no");
    }
    int states = solved.model().policy().passive().rows();
    return FitOutput.of("LMDP solution", solved.runInfo())
        .facts(List.of(states + " states"))
        .tables(tables)
        .field("states", states)
        .field("strandedStates", solved.solutions().get(0).strandedStates())
        .field("solutions", TableFields.rows(convergence))
        .headline(table)
        .section(
            () ->
                Section.titled("Solutions")
                    .table(table)
                    .figures(solutions(tables.get("solution"), convergence)))
        .file("model.json", out -> LmdpFile.write(solved.model(), out));
  }

  /**
   * Warns, before a fit, if there are so many states that the output will be very large.
   *
   * @param draws the draws of all chains together
   */
  public static void warnOfSize(
      OutputFolder folder, int states, MoveCounts moves, double draws, Consumer<String> show) {
    long entered = IntStream.range(0, moves.size()).map(moves::to).distinct().count();
    String cause =
        "Each of the %s has a cost and a cost-to-go in each draw"
                .formatted(Wording.count(states, "state"))
            + (entered < states / 10
                ? ", though the moves enter only %s. Check how the states are numbered, or lower"
                    .formatted(entered)
                : ". Lower")
            + " --bins or --draws.";
    OutputSize.in(folder)
        .parameters(1 + 2.0 * states, draws)
        .table("costs", states, COST_COLUMNS)
        .warn(cause, show);
  }

  private static Section posterior(
      ResultTables tables,
      Map<String, Double> truth,
      String quantity,
      String title,
      String meaning) {
    StateFigures states = new StateFigures(tables.get("costs"));
    Figure spread = states.surface(title + ": sd", "Sd", "sd." + quantity);
    double[] trueValues = new double[tables.get("costs").rows()];
    Arrays.setAll(
        trueValues, state -> truth.getOrDefault(quantity + "[" + (state + 1) + "]", Double.NaN));
    boolean hasTruth = Arrays.stream(trueValues).anyMatch(Double::isFinite);
    List<Figure> figures = new ArrayList<>();
    Curves.of(tables.get("marginals"))
        .where("quantity", quantity)
        .by("axis")
        .forEach(
            (axis, curve) -> {
              Figure figure =
                  Figure.of(
                      states.isSurface() ? title + ": marginal" : title,
                      StateFigures.label(axis),
                      title);
              curve
                  .band(figure, "position", "q2.5", "q97.5", StateFigures.MEAN)
                  .line(figure, "position", "mean", StateFigures.MEAN);
              if (hasTruth) {
                figure.line(
                    curve.numbers("position"),
                    states.marginal(axis, trueValues),
                    Style.INK.dashed().labelled("Truth"));
              }
              figures.add(figure);
            });
    if (states.isSurface()) {
      figures.addAll(0, List.of(states.surface(title + ": mean", "Mean", quantity), spread));
      if (hasTruth) {
        figures.add(1, states.heatMap(title + ": truth", "Truth", trueValues));
      }
    } else {
      figures.add(spread);
    }
    return Section.titled(title)
        .text(
            meaning
                + " Bands hold 95% of the posterior. Only differences between states mean anything."
                + (states.isSurface() ? " A marginal is the mean over the other axis." : ""))
        .figures(figures);
  }

  private static Section interaction(ResultTables tables) {
    Section section = Section.titled("Interaction");
    Curves strangers = Curves.of(tables.get("interaction"));
    if (strangers.size() == 0) {
      return section.text("No animal moves in company, so there is no interaction to check.");
    }
    Figure figure =
        Figure.of("Cost-to-go beside the null", StateFigures.label("localDegrees"), "Cost-to-go");
    strangers
        .band(figure, "localDegrees", "nullLower", "nullUpper", Style.GREY)
        .line(figure, "localDegrees", "nullMean", Style.GREY.labelled("Animals that never met"));
    Curves.of(tables.get("marginals"))
        .where("quantity", "costToGo")
        .where("axis", "localDegrees")
        .band(figure, "position", "q2.5", "q97.5", StateFigures.MEAN)
        .line(figure, "position", "mean", StateFigures.MEAN.labelled("Observed"));
    return section
        .text(
            "The grey band spans the same model's fits to groups made of tracks from other times or trials, whose animals cannot have responded to each other. Only what the observed curve adds to its shape is evidence of interaction. Each curve has its least value at 0.")
        .figures(figure);
  }

  private static Section visits(DataTable arrivals) {
    Figure check =
        Figure.of("Arrivals at each visited state", "Expected", "Observed")
            .logX()
            .logY()
            .diagonal(Style.GREY);
    Curves rows = Curves.of(arrivals).points(check, "expected", "observed", StateFigures.MEAN);
    return Section.titled("Visits")
        .text(
            "%s of the %s states were never entered. Their costs rest on the prior and the basis; the data say only that they are not low."
                .formatted(rows.where("observed", 0).size(), rows.size()))
        .figures(new StateFigures(arrivals).counts("Arrivals", "observed"), check);
  }

  private static Section replay(DataTable replay, double[] target) {
    List<Figure> figures = new ArrayList<>();
    for (Map.Entry<String, Curves> group : Curves.of(replay).by("group").entrySet()) {
      String prefix = group.getKey().isEmpty() ? "" : group.getKey() + ": ";
      group
          .getValue()
          .by("kind")
          .forEach((kind, rows) -> figures.add(map(prefix + kind, rows, target)));
    }
    return Section.titled("Observed and simulated tracks")
        .text(
            "The first steps of the first groups. Agents start where the animals did (dots), move at their median speed and follow the mean costs-to-go. They know nothing of walls or of changes in speed.")
        .figures(figures);
  }

  private static Figure map(String title, Curves rows, double[] target) {
    Figure figure = Figure.of(title, "x", "y").equalAspect();
    for (Curves track : rows.by("id").values()) {
      figure.path(track.numbers("x"), track.numbers("y"), new int[track.size()], List.of("Track"));
    }
    rows.where("step", 0).points(figure, "x", "y", Style.INK.labelled("Start"));
    return target.length == 0
        ? figure
        : figure.points(
            new double[] {target[0]}, new double[] {target[1]}, Style.series(1).labelled("Target"));
  }

  private static List<Figure> solutions(DataTable solution, DataTable problems) {
    StateFigures states = new StateFigures(solution);
    List<Figure> figures = new ArrayList<>();
    for (int k = 0; k < Math.min(PROBLEMS_DRAWN, problems.rows()); k++) {
      String name = String.valueOf(problems.column("name").text(k));
      String number = problems.rows() == 1 ? "" : Integer.toString(k + 1);
      figures.add(states.surface(name, "Cost", "cost" + number));
      figures.add(states.surface("Cost-to-go of " + name, "Cost-to-go", "costToGo" + number));
    }
    return figures;
  }
}
