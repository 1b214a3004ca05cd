package io.spoor.cli.dlm;

import static io.spoor.cli.dlm.SheetFigures.at;
import static io.spoor.cli.dlm.SheetFigures.thin;
import static io.spoor.cli.dlm.SheetFigures.values;

import io.spoor.dlm.DlmPredictions;
import io.spoor.dlm.Marginals;
import io.spoor.io.internal.output.Numbers;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.figure.Figure;
import io.spoor.io.internal.report.figure.Style;
import io.spoor.timesheet.Sheet;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Compares predictions with the outcomes that are known. */
final class Coverage {
  private static final int MOST_INTERVALS = 400;
  private static final int MOST_BINS = 100;
  private static final int FEWEST_OUTCOMES = 50;

  /** A gap in coverage is worth a warning if it is this large, and beyond chance. */
  private static final double NOTABLE_GAP = 0.03;

  private final DlmPredictions predictions;
  private final Sheet sheet;
  private final double level;
  private final int[] known;
  private final double share;
  private final double error;

  Coverage(DlmPredictions predictions, double level) {
    this.predictions = predictions;
    this.level = level;
    sheet = predictions.sheet();
    known = IntStream.range(0, predictions.size()).filter(i -> !Double.isNaN(outcome(i))).toArray();
    share = predictions.coverage(level).orElse(Double.NaN);
    error = predictions.rootMeanSquaredError().orElse(Double.NaN);
  }

  static String percent(double level) {
    return BigDecimal.valueOf(level).movePointRight(2).stripTrailingZeros().toPlainString() + "%";
  }

  boolean isEmpty() {
    return known.length == 0;
  }

  Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("outcomes", known.length);
    fields.put("coverage", share);
    fields.put("rootMeanSquaredError", error);
    return fields;
  }

  String sentence() {
    return percent(level)
        + " intervals cover "
        + Numbers.fixed(100 * share, 1)
        + "% of "
        + known.length
        + " outcomes, with a root mean squared error of "
        + Numbers.rounded(error, 3)
        + ".";
  }

  List<String> warnings() {
    double chance = 4 * Math.sqrt(level * (1 - level) / known.length);
    return known.length >= FEWEST_OUTCOMES
            && Math.abs(share - level) > Math.max(NOTABLE_GAP, chance)
        ? List.of(
            sentence()
                + " The model does not suit these data; try --evolution-scale auto in the fit, or"
                + " transform the outcome.")
        : List.of();
  }

  Section section(String introduction) {
    Marginals t = predictions.marginals();
    int[] some = thin(known, MOST_INTERVALS);
    double[] observed = at(some, this::outcome);
    String title = some.length < known.length ? some.length + " of the outcomes" : "All outcomes";
    Figure scatter =
        Figure.of(title, "observed " + sheet.outcomeName(), "predicted")
            .errorBars(
                observed,
                at(some, i -> t.lower(i, level)),
                at(some, i -> t.upper(i, level)),
                Style.series(0).faint())
            .points(observed, at(some, t::mean), Style.series(0))
            .diagonal(Style.INK.dashed());
    double[] z = values(101, i -> (i - 50) / 10.0);
    double[] normal =
        Arrays.stream(z).map(x -> Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI)).toArray();
    Figure errors =
        Figure.of("Errors", "error over its scale", "density")
            .xRange(-5, 5)
            .histogram(at(known, i -> (outcome(i) - t.mean(i)) / t.scale(i)), 40, Style.series(0))
            .line(z, normal, Style.INK.labelled("standard normal"));
    return Section.titled("Predicted against observed")
        .text(introduction + " " + sentence())
        .figures(scatter, byStep(), errors);
  }

  private Figure byStep() {
    int first = step(known[0]);
    int span = step(known[known.length - 1]) - first;
    int wide = span / MOST_BINS + 1;
    double[] covered = new double[span / wide + 1];
    double[] counts = new double[covered.length];
    for (int i : known) {
      counts[(step(i) - first) / wide]++;
      covered[(step(i) - first) / wide] +=
          predictions.marginals().covers(i, level, outcome(i)) ? 1 : 0;
    }
    return Figure.of("Coverage by step", "step", "share covered")
        .horizontal(level, Style.INK.dashed().labelled("intended"))
        .points(
            values(counts.length, bin -> first + (bin + 0.5) * wide - 0.5),
            values(counts.length, bin -> covered[bin] / counts[bin]),
            Style.series(0));
  }

  private double outcome(int index) {
    return sheet.outcome(predictions.row(index));
  }

  private int step(int index) {
    return sheet.step(predictions.row(index));
  }
}
