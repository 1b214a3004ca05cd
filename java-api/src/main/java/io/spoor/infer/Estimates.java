package io.spoor.infer;

import io.spoor.InputException;
import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.infer.internal.OwnTarget;
import io.spoor.infer.internal.laplace.NormalApproximation;
import io.spoor.internal.Checks;
import io.spoor.internal.RandomStream;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/** The result of {@link MaximumLikelihood}. Immutable. */
public final class Estimates implements Fit {
  private final Names names;
  private final List<Estimate> estimates;
  private final Optimum optimum;
  private final NormalApproximation approximation;
  private final OptionalLong observations;
  private final int starts;
  private final int startsAtBest;
  private final RunInfo runInfo;

  Estimates(Run run, ModeSearch search, Optimum optimum, NormalApproximation approximation) {
    this.optimum = optimum;
    this.approximation = approximation;
    names = run.names;
    observations = run.target.observations();
    starts = search.starts();
    startsAtBest = search.startsAtBest();
    double[] values = run.report(approximation.centre());
    double[] errors = approximation.standardErrors(run::report, run.target::isCircular);
    List<Estimate> all = new ArrayList<>();
    List<String> undetermined = new ArrayList<>();
    for (int p = 0; p < values.length; p++) {
      String name = names.list().get(p);
      if (!Double.isFinite(values[p])) {
        throw new InputException(
            "The estimate of "
                + name
                + " is "
                + values[p]
                + ", so the data do not bound it. Use a simpler model, or a method with priors.");
      }
      all.add(new Estimate(name, values[p], errors[p]));
      boolean isUsual = run.target instanceof OwnTarget own && own.isOnUsualBoundary(p, values[p]);
      if (all.get(p).standardError().isEmpty() && !isUsual) {
        undetermined.add(name);
      }
    }
    estimates = List.copyOf(all);
    if (!undetermined.isEmpty()) {
      run.warn(
          "No standard error is available for "
              + Names.abridge(undetermined)
              + ": the estimate lies on a boundary, or the data do not determine it (the Hessian is "
              + "singular). Use a simpler model, or a method with priors.");
    }
    runInfo = run.info("mle");
  }

  /** Returns the reported parameters' names, in order. */
  public List<String> names() {
    return names.list();
  }

  /** Returns a parameter's estimate, or throws {@link InputException} if there is none so named. */
  public Estimate get(String name) {
    return estimates.get(names.indexOf(name));
  }

  /** Returns every parameter's estimate, in order. */
  public List<Estimate> all() {
    return estimates;
  }

  /**
   * Returns the target's log density at the maximum, with any random effects and splines integrated
   * out.
   */
  public double logLikelihood() {
    return optimum.value();
  }

  /**
   * Returns the number k of parameters that AIC and BIC count: the target's dimension, less any
   * random effects and spline coefficients.
   */
  public int freeParameters() {
    return optimum.point().length;
  }

  /** Returns Akaike's criterion, 2 k - 2 log L. */
  public double aic() {
    return 2 * (freeParameters() - logLikelihood());
  }

  /** Returns Schwarz's criterion, k log n - 2 log L; empty without {@link Target#observations}. */
  public OptionalDouble bic() {
    double logCount = Math.log((double) observations.orElse(0));
    return Summary.ifFinite(freeParameters() * logCount - 2 * logLikelihood());
  }

  long observations() {
    return observations.orElse(0);
  }

  /** Returns whether the optimiser reached a maximum; a warning says so if it did not. */
  public boolean converged() {
    return optimum.converged();
  }

  /** Returns the number of starts tried. */
  public int starts() {
    return starts;
  }

  /** Returns how many starts came within 0.01 of the highest log-likelihood. */
  public int startsAtBest() {
    return startsAtBest;
  }

  /**
   * Returns a copy of the maximum in the target's unconstrained space, with any random effects and
   * spline coefficients at their mode.
   */
  public double[] unconstrained() {
    return approximation.centre();
  }

  /**
   * Returns unconstrained points, one to a row, from the normal approximation at the maximum.
   * Directions that have no standard error stay at the estimate, as do the sds of random effects
   * and splines.
   */
  public double[][] unconstrainedDraws(int count, long seed) {
    RandomStream random = Run.random(seed, Run.Purpose.DRAWS, 0);
    double[][] draws = new double[Checks.atLeast("The number of draws", count, 0)][];
    for (int n = 0; n < count; n++) {
      draws[n] = approximation.draw(random);
    }
    return draws;
  }

  @Override
  public RunInfo runInfo() {
    return runInfo;
  }

  /**
   * Returns the tables {@code parameters} (estimates and standard errors) and {@code labels} (each
   * parameter's block, dimensions and labels).
   */
  @Override
  public ResultTables tables() {
    return ResultTables.none()
        .with("parameters", this::parametersTable)
        .withOptional("labels", names::labelsTable);
  }

  private DataTable parametersTable() {
    return DataTable.builder(estimates.size())
        .texts("parameter", p -> estimates.get(p).name())
        .numbers("estimate", p -> estimates.get(p).estimate())
        .numbers("se", p -> estimates.get(p).standardError().orElse(Double.NaN))
        .build();
  }
}
