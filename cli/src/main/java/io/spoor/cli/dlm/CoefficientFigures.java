package io.spoor.cli.dlm;

import static io.spoor.cli.dlm.SheetFigures.at;
import static io.spoor.cli.dlm.SheetFigures.thin;

import io.spoor.dlm.DlmFit;
import io.spoor.dlm.FittedDlm;
import io.spoor.dlm.Marginals;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.figure.Figure;
import io.spoor.io.internal.report.figure.Style;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Each coefficient's path, with its bands. */
final class CoefficientFigures {
  private static final int MOST_STEPS = 1000;

  private final FittedDlm model;
  private final double level;
  private final List<Figure> figures;

  private CoefficientFigures(FittedDlm model, double level) {
    this.model = model;
    this.level = level;
    figures =
        model.standardization().columnNames().stream()
            .map(name -> Figure.of(name, "step", "coefficient").horizontal(0, Style.GREY.dashed()))
            .toList();
  }

  static Section of(DlmFit fit, double level) {
    FittedDlm model = fit.model();
    CoefficientFigures all = new CoefficientFigures(model, level);
    all.add(model.firstStep(), model.lastStep(), fit::filtered, Style.series(1), "filtered");
    all.add(model.firstStep(), model.lastStep(), fit::smoothed, Style.series(0), "smoothed");
    return all.section("Filtered bands use the data up to each step, and smoothed ones all of it.");
  }

  /** Takes the coefficients from the model's first step on. */
  static Section of(FittedDlm model, List<Marginals> steps, double level) {
    CoefficientFigures all = new CoefficientFigures(model, level);
    IntFunction<Marginals> byStep = step -> steps.get(step - model.firstStep());
    int last = model.firstStep() + steps.size() - 1;
    all.add(model.firstStep(), model.lastStep(), byStep, Style.series(0), "smoothed");
    if (last > model.lastStep()) {
      all.add(model.lastStep(), last, byStep, Style.series(2), "forecast");
    }
    return all.section(
        "They come from the saved fit, which ends at step " + model.lastStep() + ".");
  }

  private void add(int first, int last, IntFunction<Marginals> byStep, Style style, String label) {
    int[] steps = thin(IntStream.rangeClosed(first, last).toArray(), MOST_STEPS);
    double[][][] curves = new double[figures.size()][3][steps.length];
    for (int i = 0; i < steps.length; i++) {
      Marginals t = byStep.apply(steps[i]);
      for (int j = 0; j < curves.length; j++) {
        curves[j][0][i] = t.mean(j);
        curves[j][1][i] = t.lower(j, level);
        curves[j][2][i] = t.upper(j, level);
      }
    }
    double[] x = at(steps, step -> step);
    for (int j = 0; j < curves.length; j++) {
      Figure figure = figures.get(j);
      if (steps.length == 1) {
        figure.errorBars(x, curves[j][1], curves[j][2], style);
        figure.points(x, curves[j][0], style.labelled(label));
      } else {
        figure.band(x, curves[j][1], curves[j][2], style);
        figure.line(x, curves[j][0], style.labelled(label));
      }
    }
  }

  private Section section(String text) {
    String unit =
        switch (model.standardization().mode()) {
          case ALL -> "standard deviation of its covariate";
          case STEP -> "standard deviation of its covariate within the step";
          case NONE -> "unit of its covariate";
        };
    return Section.titled("Coefficients")
        .text(
            "Each is the effect of one "
                + unit
                + ", with "
                + Coverage.percent(level)
                + " intervals. "
                + text)
        .figures(figures);
  }
}
