package io.spoor.lmdp;

import io.spoor.InputException;
import io.spoor.infer.Advi;
import io.spoor.infer.MaximumLikelihood;
import io.spoor.infer.Nuts;
import io.spoor.infer.Posterior;
import io.spoor.internal.Checks;
import io.spoor.kernels.Backend;
import io.spoor.kernels.lmdp.MoveCounts;
import io.spoor.kernels.lmdp.StateMatrix;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Bayesian inverse reinforcement learning: the costs that would explain observed moves. Immutable:
 * each setting returns a copy.
 *
 * <pre>{@code
 * LmdpFit fit = InverseLmdp.of(PassiveDynamics.walk(grid, 90)).basis(Bases.bisquare(grid))
 *     .sample(moves, Nuts.seed(1));
 * }</pre>
 *
 * <p>The costs-to-go are basis x weights. The weights are independent normal with mean 0 and
 * precision tau, which has a gamma prior. Each way of fitting throws {@link InputException} if the
 * moves do not suit the model, and stops when its thread is interrupted.
 */
public final class InverseLmdp {
  final StateMatrix passive;
  StateMatrix basis;
  double discount = 1;
  double shape = 0.1;
  double rate = 0.1;
  private @Nullable Backend backend;

  private InverseLmdp(StateMatrix passive) {
    this.passive = passive;
    basis = StateMatrix.identity(passive.rows());
  }

  /** Returns the undiscounted model with these passive dynamics, and a weight for each state. */
  public static InverseLmdp of(StateMatrix passive) {
    Lmdp.require(passive::requireStochastic);
    return new InverseLmdp(passive);
  }

  /** Sets the basis, which has a row for each state and a column for each weight. */
  public InverseLmdp basis(StateMatrix basis) {
    if (basis.rows() != passive.rows()) {
      throw new InputException(
          "The basis has %s rows, but needs one for each of the %s states."
              .formatted(basis.rows(), passive.rows()));
    }
    InverseLmdp copy = copy();
    copy.basis = basis;
    return copy;
  }

  /** Sets the discount, above 0 and at most 1. */
  public InverseLmdp discount(double discount) {
    InverseLmdp copy = copy();
    copy.discount = Lmdp.checkDiscount(discount);
    return copy;
  }

  /** Sets the gamma prior of tau; by default shape and rate are 0.1. */
  public InverseLmdp precisionPrior(double shape, double rate) {
    InverseLmdp copy = copy();
    copy.shape = Checks.positive("The prior's shape", shape, Lmdp.LARGEST);
    copy.rate = Checks.positive("The prior's rate", rate, Lmdp.LARGEST);
    return copy;
  }

  /** Sets where the likelihood is computed; by default {@link Backend#auto()}. */
  public InverseLmdp backend(Backend backend) {
    InverseLmdp copy = copy();
    copy.backend = Objects.requireNonNull(backend);
    return copy;
  }

  /** Draws from the posterior. */
  public LmdpFit sample(MoveCounts moves, Nuts options) {
    return fit(moves, options::sample);
  }

  /** Draws from a variational approximation to the posterior. */
  public LmdpFit approximate(MoveCounts moves, Advi options) {
    return fit(moves, options::fit);
  }

  /**
   * Finds the most probable weights (MAP), at the tau that the data support best. The result has
   * 1,000 draws from the normal approximation there, whose mean costs-to-go are the maximum's.
   * There is one start, on one thread, so only the options' seed and listener apply.
   */
  public LmdpFit maximize(MoveCounts moves, MaximumLikelihood options) {
    return fit(
        moves,
        target -> new PosteriorMode(target, options.progress()).approximation(options.seed()));
  }

  private LmdpFit fit(MoveCounts moves, Function<LmdpTarget, Posterior> method) {
    MoveChecks.check(passive, moves);
    try (LmdpTarget target = target(moves)) {
      return new LmdpFit(this, moves, method.apply(target));
    }
  }

  LmdpTarget target(MoveCounts moves) {
    return new LmdpTarget(this, moves, backend == null ? Backend.auto() : backend);
  }

  private InverseLmdp copy() {
    InverseLmdp copy = new InverseLmdp(passive);
    copy.basis = basis;
    copy.discount = discount;
    copy.shape = shape;
    copy.rate = rate;
    copy.backend = backend;
    return copy;
  }
}
