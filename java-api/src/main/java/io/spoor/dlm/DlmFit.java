package io.spoor.dlm;

import io.spoor.InputException;
import io.spoor.dlm.internal.CoefficientMoments;
import io.spoor.dlm.internal.SheetDesign;
import io.spoor.infer.Fit;
import io.spoor.infer.Posterior;
import io.spoor.infer.RunInfo;
import io.spoor.internal.Checks;
import io.spoor.timesheet.Sheet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A {@link DynamicLinearModel} fitted to a sheet. Steps are numbered as in sheets. Immutable. */
public final class DlmFit implements Fit {
  private final Sheet sheet;
  private final SheetDesign design;
  private final DlmPosterior exact;
  private final FittedDlm model;

  DlmFit(Sheet sheet, SheetDesign design, DlmPosterior exact, FittedDlm model) {
    this.sheet = sheet;
    this.design = design;
    this.exact = exact;
    this.model = model;
  }

  /** Returns a coefficient's name in a {@link Posterior}, such as {@code beta[3,age]}. */
  public static String parameterName(int step, String column) {
    return "beta[" + step + "," + column + "]";
  }

  /** Returns the sheet. */
  public Sheet sheet() {
    return sheet;
  }

  /** Returns the coefficients' names, starting with the intercept. */
  public List<String> columnNames() {
    return design.columnNames();
  }

  /** Returns the posterior on arrays, whose step 0 is the model's first step. */
  public DlmPosterior exact() {
    return exact;
  }

  /** Returns the part of the fit that predicts, and can be saved and continued. */
  public FittedDlm model() {
    return model;
  }

  @Override
  public RunInfo runInfo() {
    return model.runInfo();
  }

  /** Returns a step's coefficients given the data up to it. */
  public Marginals filtered(int step) {
    return exact.filtered(index(step));
  }

  /** Returns a step's coefficients given all data. */
  public Marginals smoothed(int step) {
    return exact.smoothed(index(step));
  }

  /** Predicts the rows that have covariates but no outcome. */
  public DlmPredictions impute() {
    return new DlmPredictions(sheet, rows(true), exact.impute());
  }

  /**
   * Predicts each fitted outcome from all the others, exactly and without refitting. With leverage
   * h = x'S x and residual r, the error is r / (1 - h), and the rate falls by r^2 / 2(1 - h).
   */
  public DlmPredictions leaveOneOut() {
    CoefficientMoments moments = exact.moments();
    int p = columnNames().size();
    int[] rows = design.sheetRows();
    double[] matrix = design.matrix();
    int[] observed = rows(false);
    double[] means = new double[observed.length];
    double[] scales = new double[observed.length];
    double shape = exact.shape() - 0.5;
    for (int i = 0, next = 0; i < rows.length; i++) {
      double outcome = sheet.outcome(rows[i]);
      if (!Double.isNaN(outcome)) {
        int step = sheet.step(rows[i]) - model.firstStep();
        double rest = Math.max(1e-15, 1 - moments.scaleOf(step, matrix, i * p));
        double residual = outcome - moments.meanOf(step, matrix, i * p);
        double rate = exact.rate() - residual * residual / (2 * rest);
        means[next] = outcome - residual / rest;
        scales[next++] = Math.sqrt(Math.max(rate, exact.system().rate()) / shape / rest);
      }
    }
    return new DlmPredictions(sheet, observed, new Marginals(means, scales, 2 * shape));
  }

  /**
   * Draws the outcomes of predicted rows together, for multiple imputation: an array for each draw.
   *
   * @throws InputException if a row lies outside the fitted steps
   */
  public double[][] sampleOutcomes(DlmPredictions predictions, int count, long seed) {
    BitSet chosen = new BitSet();
    for (int i = 0; i < predictions.size(); i++) {
      index(predictions.sheet().step(predictions.row(i)));
      chosen.set(predictions.row(i));
    }
    SheetDesign rows = SheetDesign.of(model.standardization(), predictions.sheet(), chosen::get);
    return exact.sampleOutcomes(rows.forKernel(model.firstStep(), model.lastStep()), count, seed);
  }

  /** Draws whole paths, as {@code sigma2} and {@code beta[step,column]}, in independent chains. */
  public Posterior sample(int chains, int draws, long seed) {
    Checks.inRange("The number of chains", chains, 1, 1000);
    Checks.inRange("The number of draws", draws, 2, Integer.MAX_VALUE / chains);
    List<String> columns = columnNames();
    double values = 3.0 * chains * draws * exact.steps() * columns.size();
    Checks.fitsInMemory("The draws", values, "Ask for fewer draws");
    long start = System.nanoTime();
    PathDraws paths = exact.samplePaths(chains * draws, seed);
    RunInfo run =
        RunInfo.of(runInfo().method(), runInfo().backend(), seed)
            .withWarnings(runInfo().warnings())
            .withSeconds(runInfo().seconds() + (System.nanoTime() - start) / 1e9);
    Posterior.Builder builder = Posterior.builder(run).independent().threads(1);
    builder.add("sigma2", byChain(chains, draws, paths::variance));
    for (int i = 0; i < exact.steps() * columns.size(); i++) {
      int step = i / columns.size();
      int column = i % columns.size();
      builder.add(
          parameterName(model.firstStep() + step, columns.get(column)),
          byChain(chains, draws, draw -> paths.coefficient(draw, step, column)));
    }
    return builder.build();
  }

  private static double[][] byChain(int chains, int draws, IntToDoubleFunction value) {
    double[][] table = new double[chains][draws];
    for (int chain = 0; chain < chains; chain++) {
      int first = chain * draws;
      Arrays.setAll(table[chain], draw -> value.applyAsDouble(first + draw));
    }
    return table;
  }

  private int[] rows(boolean missing) {
    return IntStream.of(design.sheetRows())
        .filter(row -> Double.isNaN(sheet.outcome(row)) == missing)
        .toArray();
  }

  private int index(int step) {
    return Checks.inRange("The step", step, model.firstStep(), model.lastStep())
        - model.firstStep();
  }
}
