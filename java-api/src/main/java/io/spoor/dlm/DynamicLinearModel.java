package io.spoor.dlm;

import io.spoor.InputException;
import io.spoor.ProgressListener;
import io.spoor.dlm.internal.SheetDesign;
import io.spoor.dlm.internal.Systems;
import io.spoor.infer.RunInfo;
import io.spoor.internal.Checks;
import io.spoor.kernels.Backend;
import io.spoor.kernels.dlm.DlmDesign;
import io.spoor.kernels.dlm.DlmSystem;
import io.spoor.timesheet.Sheet;
import io.spoor.timesheet.Standardization;
import java.util.Arrays;
import java.util.PrimitiveIterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A regression of a sheet's outcome on its covariates, with coefficients that drift from step to
 * step. The model is that of {@link io.spoor.kernels.dlm.DlmKernel} with V = I; for other V, use
 * {@link DlmPosterior}. Immutable. Methods throw {@link InputException} for what they cannot use.
 */
public final class DynamicLinearModel {
  static final int MAX_COEFFICIENTS = 4096;

  private double shape = 3;
  private double rate = 1;
  private double priorScale = 1;
  private double evolutionScale = 1;
  private boolean choosesEvolution;
  private Standardization.Mode mode = Standardization.Mode.ALL;
  private @Nullable DlmSystem system;
  private @Nullable FittedDlm earlier;
  private @Nullable Backend backend;
  private ProgressListener listener = ProgressListener.NONE;

  private DynamicLinearModel() {}

  /** Returns Zhou and Banerjee's model: a0 = 3, b0 = 1, m0 = 0 and M0 = G = W = I. */
  public static DynamicLinearModel defaults() {
    return new DynamicLinearModel();
  }

  /**
   * Returns the model that carries a fit's filter on through later steps. The system and the
   * standardization are the fit's, and settings of them are ignored.
   */
  public static DynamicLinearModel continuing(FittedDlm fitted) {
    DynamicLinearModel model = new DynamicLinearModel();
    model.earlier = fitted;
    return model;
  }

  /** Sets a0 and b0, the shape and rate of the gamma prior on one over the variance. */
  public DynamicLinearModel variancePrior(double shape, double rate) {
    DynamicLinearModel copy = copy();
    copy.shape = inRange("The variance prior's shape", shape, 1e-100);
    copy.rate = inRange("The variance prior's rate", rate, 1e-100);
    return copy;
  }

  /** Sets M0 to this multiple of the identity. */
  public DynamicLinearModel priorScale(double scale) {
    return with(copy -> copy.priorScale = inRange("The prior scale", scale, 0));
  }

  /** Sets W to this multiple of the identity. At 0 the coefficients never change. */
  public DynamicLinearModel evolutionScale(double scale) {
    return with(copy -> copy.evolutionScale = inRange("The evolution scale", scale, 0));
  }

  /** Lets the fit scale W by marginal likelihood; see {@link DlmPosterior#ofBestEvolution}. */
  public DynamicLinearModel bestEvolution() {
    return with(copy -> copy.choosesEvolution = true);
  }

  /** Sets any prior, G and W, in place of the variance prior and the two scales. */
  public DynamicLinearModel system(DlmSystem system) {
    return with(copy -> copy.system = system);
  }

  /** Sets how covariates are standardized; by default, over all rows. */
  public DynamicLinearModel standardization(Standardization.Mode mode) {
    return with(copy -> copy.mode = mode);
  }

  /** Sets the back end; by default, {@link Backend#auto}. */
  public DynamicLinearModel backend(Backend backend) {
    return with(copy -> copy.backend = backend);
  }

  /** Sets who hears of progress, in the fit and in its draws. */
  public DynamicLinearModel progress(ProgressListener listener) {
    return with(copy -> copy.listener = listener);
  }

  /** Returns the prior, G and W for so many coefficients, the intercept among them. */
  public DlmSystem system(int coefficients) {
    DlmSystem given = earlier == null ? system : earlier.continuation();
    if (given != null) {
      int size = given.coefficients();
      Checks.inRange("The number of columns, with the intercept,", coefficients, size, size);
      return given;
    }
    Checks.inRange("The number of coefficients", coefficients, 1, MAX_COEFFICIENTS);
    return DlmSystem.of(coefficients)
        .withVariancePrior(shape, rate)
        .withPriorRoot(Systems.diagonal(coefficients, Math.sqrt(priorScale)))
        .withEvolutions(Systems.diagonal(coefficients, evolutionScale));
  }

  /** Finds the exact posterior from the rows that have an outcome and all covariates. */
  public DlmFit fit(Sheet sheet) {
    int firstStep = earlier == null ? 1 : earlier.lastStep() + 1;
    if (sheet.step(0) < firstStep) {
      throw new InputException(
          "The sheet starts at step "
              + sheet.step(0)
              + ", but the filter has passed step "
              + (firstStep - 1)
              + ". Give only the later steps, or fit all steps afresh.");
    }
    Standardization columns = columns(sheet);
    SheetDesign design = SheetDesign.ofComplete(columns, sheet, row -> true);
    double[] outcomes = design.outcomes();
    if (Arrays.stream(outcomes).allMatch(Double::isNaN)) {
      throw new InputException("No row has both an outcome and all covariates.");
    }
    DlmSystem prior = system(design.columnNames().size());
    DlmDesign rows = design.forKernel(firstStep, sheet.steps());
    Backend chosen = backend();
    long start = System.nanoTime();
    DlmPosterior exact = DlmPosterior.of(prior, rows, outcomes, chosen, choosesEvolution, listener);
    RunInfo run =
        RunInfo.of("ffbs", chosen.name(), 0)
            .withSeconds((System.nanoTime() - start) / 1e9)
            .withWarnings(FitChecks.warnings(exact, design, earlier == null));
    Predictor predictor = new Predictor(exact.moments(), exact.continuation());
    FittedDlm model = new FittedDlm(sheet.outcomeName(), columns, firstStep, predictor, run);
    return new DlmFit(sheet, design, exact, model);
  }

  /** Draws a variance and a path from the prior, then outcomes for a template's covariates. */
  public DlmSimulation simulate(Sheet template, long seed) {
    if (earlier != null) {
      throw new InputException("A continued filter cannot simulate; use its forecasts.");
    }
    SheetDesign design = SheetDesign.ofComplete(columns(template), template, row -> true);
    int p = design.columnNames().size();
    Checks.fitsInMemory("The simulation", 2.0 * template.steps() * p, "Use fewer steps");
    double[] variance = new double[1];
    double[] path = new double[template.steps() * p];
    double[] outcomes =
        DlmPosterior.withKernel(
            backend(),
            system(p),
            design.forKernel(1, template.steps()),
            kernel -> {
              double[] drawn = new double[design.rows()];
              kernel.simulatePaths(seed, 0, variance, path);
              kernel.simulateOutcomes(seed, 0, variance, path, drawn);
              return drawn;
            });
    PrimitiveIterator.OfDouble next = Arrays.stream(outcomes).iterator();
    Sheet sheet =
        DlmSimulation.withOutcomes(
            template, row -> template.hasCovariates(row) ? next.nextDouble() : Double.NaN);
    PathDraws truth = new PathDraws(template.steps(), p, variance, new double[][] {path});
    return new DlmSimulation(sheet, truth, 0, seed);
  }

  private Standardization columns(Sheet sheet) {
    return earlier == null ? Standardization.of(sheet, mode) : earlier.standardization();
  }

  private Backend backend() {
    return backend == null ? Backend.auto() : backend;
  }

  private static double inRange(String what, double value, double least) {
    if (!(value >= least && value <= 1e20)) {
      String range = least == 0 ? "from 0 to 1e20" : "from 1e-100 to 1e20";
      throw new InputException(what + " must be " + range + ", but is " + value + ".");
    }
    return value;
  }

  private DynamicLinearModel with(Consumer<DynamicLinearModel> change) {
    DynamicLinearModel copy = copy();
    change.accept(copy);
    return copy;
  }

  private DynamicLinearModel copy() {
    DynamicLinearModel copy = new DynamicLinearModel();
    copy.shape = shape;
    copy.rate = rate;
    copy.priorScale = priorScale;
    copy.evolutionScale = evolutionScale;
    copy.choosesEvolution = choosesEvolution;
    copy.mode = mode;
    copy.system = system;
    copy.earlier = earlier;
    copy.backend = backend;
    copy.listener = listener;
    return copy;
  }
}
