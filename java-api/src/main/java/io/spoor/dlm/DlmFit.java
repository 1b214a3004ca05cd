package io.spoor.dlm;

import io.spoor.InputException;
import io.spoor.data.ResultTables;
import io.spoor.dlm.internal.CoefficientMoments;
import io.spoor.dlm.internal.DlmLayout;
import io.spoor.dlm.internal.SheetDesign;
import io.spoor.infer.Check;
import io.spoor.infer.Fit;
import io.spoor.infer.Posterior;
import io.spoor.infer.RunInfo;
import io.spoor.internal.Checks;
import io.spoor.model.internal.BlockLabels;
import io.spoor.model.internal.ParameterBlock;
import io.spoor.timesheet.CompletedSheet;
import io.spoor.timesheet.Sheet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A {@link DynamicLinearModel} fitted to a sheet. Steps are numbered as in sheets. Immutable. */
public final class DlmFit implements Fit {
  private final Sheet sheet;
  private final SheetDesign design;
  private final DlmPosterior exact;
  private final FittedDlm model;

  // These are set only on a fresh copy.
  private double level = DlmTables.DEFAULT_LEVEL;
  private @Nullable Posterior paths;

  // These are found when first needed; a race only finds the same again.
  private volatile @Nullable DlmPredictions imputation;
  private volatile @Nullable DlmPredictions leftOut;
  private volatile @Nullable List<Check> checks;

  DlmFit(Sheet sheet, SheetDesign design, DlmPosterior exact, FittedDlm model) {
    this.sheet = sheet;
    this.design = design;
    this.exact = exact;
    this.model = model;
  }

  /** Returns a coefficient's name in a {@link Posterior}, such as {@code beta[3,age]}. */
  public static String parameterName(int step, String column) {
    return DlmLayout.coefficients(step, step, List.of(column)).nameOf(0);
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
    return paths == null ? model.runInfo() : paths.runInfo();
  }

  /** Sets the probability of the intervals in the {@link #tables}; by default 0.95. */
  public DlmFit withLevel(double probability) {
    DlmFit copy = copy();
    copy.level = Checks.fraction("The level", probability);
    return copy;
  }

  /** Returns the probability of the intervals in the {@link #tables}. */
  public double level() {
    return level;
  }

  /** Returns the fit with the draws of {@link #sample}, which join its {@link #tables}. */
  public DlmFit withDraws(int chains, int draws, long seed) {
    DlmFit copy = copy();
    copy.paths = sample(chains, draws, seed);
    return copy;
  }

  /** Returns the draws that {@link #withDraws} made, if any. */
  public Optional<Posterior> draws() {
    return Optional.ofNullable(paths);
  }

  /**
   * Returns the fit that imputes the gaps of its sheet after their covariates have been filled in.
   *
   * @param draws how many joint draws of the outcomes to add to the table {@code imputed}
   */
  public DlmFit withImputation(CompletedSheet completed, int draws, long seed) {
    DlmPredictions gaps = model.imputeCompleted(completed);
    DlmFit copy = copy();
    copy.imputation = gaps.withJointDraws(sampleOutcomes(gaps, draws, seed));
    return copy;
  }

  /**
   * Returns the warnings of the model, the sheet, any imputation and the leave-one-out coverage.
   */
  @Override
  public List<String> warnings() {
    return Stream.of(
            model.runInfo().warnings(),
            sheet.warnings(),
            leaveOneOut().ownWarnings(),
            impute().ownWarnings())
        .flatMap(List::stream)
        .toList();
  }

  /**
   * Returns the exact {@code parameters} with their {@code labels}, {@code coefficients}, the
   * tables of {@link #leaveOneOut} and {@link #impute}, {@code independence}, and after {@link
   * #withDraws} the {@code draws}.
   */
  @Override
  public ResultTables tables() {
    double draws = paths == null ? Double.NaN : (double) paths.chains() * paths.drawsPerChain();
    return (paths == null ? ResultTables.none() : paths.tables())
        .with("parameters", () -> DlmTables.parameters(this, beta(), draws))
        .with(BlockLabels.of(List.of(ParameterBlock.of(DlmLayout.VARIANCE), beta())))
        .with("coefficients", () -> DlmTables.coefficients(this))
        .with(DlmTables.of(leaveOneOut()))
        .with(DlmTables.of(impute()))
        .withFigure("independence", () -> new IndependenceCheck(this).table());
  }

  /** Returns the check {@code independence}, if any trajectory has two fitted outcomes. */
  @Override
  public List<Check> checks() {
    List<Check> known = checks;
    if (known == null) {
      known = new IndependenceCheck(this).checks();
      checks = known;
    }
    return known;
  }

  /** Returns a step's coefficients given the data up to it. */
  public Marginals filtered(int step) {
    return exact.filtered(index(step));
  }

  /** Returns a step's coefficients given all data. */
  public Marginals smoothed(int step) {
    return exact.smoothed(index(step));
  }

  /** Predicts the rows that have covariates but no outcome; see also {@link #withImputation}. */
  public DlmPredictions impute() {
    DlmPredictions gaps = imputation;
    if (gaps == null) {
      gaps = new DlmPredictions(DlmPredictions.Kind.GAPS, model, sheet, rows(true), exact.impute());
      imputation = gaps;
    }
    return gaps.withLevel(level);
  }

  /**
   * Predicts each fitted outcome from all the others, exactly and without refitting. With leverage
   * h = x'S x and residual r, the error is r / (1 - h), and the rate falls by r^2 / 2(1 - h).
   */
  public DlmPredictions leaveOneOut() {
    DlmPredictions known = leftOut;
    if (known == null) {
      known = predictEachFromTheRest();
      leftOut = known;
    }
    return known.withLevel(level);
  }

  private DlmPredictions predictEachFromTheRest() {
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
    return new DlmPredictions(
        DlmPredictions.Kind.LEFT_OUT,
        model,
        sheet,
        observed,
        new Marginals(means, scales, 2 * shape));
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
    PathDraws drawn = exact.samplePaths(chains * draws, seed);
    RunInfo run =
        RunInfo.of(runInfo().method(), runInfo().backend(), seed)
            .withWarnings(runInfo().warnings())
            .withSeconds(model.runInfo().seconds() + (System.nanoTime() - start) / 1e9);
    Posterior.Builder builder = Posterior.builder(run).independent().threads(1);
    ParameterBlock beta = beta();
    builder.add(DlmLayout.VARIANCE, byChain(chains, draws, drawn::variance));
    for (int i = 0; i < beta.size(); i++) {
      int step = i / columns.size();
      int column = i % columns.size();
      builder.add(
          beta.nameOf(i), byChain(chains, draws, draw -> drawn.coefficient(draw, step, column)));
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

  private ParameterBlock beta() {
    return DlmLayout.coefficients(model.firstStep(), model.lastStep(), columnNames());
  }

  private DlmFit copy() {
    DlmFit copy = new DlmFit(sheet, design, exact, model);
    copy.level = level;
    copy.paths = paths;
    copy.imputation = imputation;
    copy.leftOut = leftOut;
    copy.checks = checks;
    return copy;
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
