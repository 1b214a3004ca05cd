package io.spoor.kernels.internal.hmm;

import io.spoor.kernels.hmm.MovementData;
import io.spoor.kernels.hmm.MovementLayout;
import io.spoor.kernels.hmm.StepDistribution;
import io.spoor.kernels.internal.support.Interrupts;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The movement kernel in plain Java. The gradient of the log-likelihood is the posterior mean of
 * the gradient of the complete-data log-likelihood (Fisher's identity).
 */
public final class ReferenceMovement implements MovementEngine {
  private final MovementLayout layout;
  private final int[] lengths;
  private final long pointWork;
  private final MovementLattice lattice;
  private final ForwardBackward recursion;
  private final double[] gradient;
  private final Scores scores = new Scores();

  public ReferenceMovement(MovementLayout layout, MovementData data) {
    this.layout = layout;
    this.lengths = data.trackLengths();
    this.pointWork = (long) data.rows() * layout.size();
    this.lattice = new MovementLattice(layout, data);
    this.recursion = new ForwardBackward(layout.states(), lengths);
    this.gradient = new double[layout.size()];
  }

  @Override
  public void evaluate(
      double[] parameters, double[] logLikelihoods, double @Nullable [] gradients) {
    for (int point = 0; point < logLikelihoods.length; point++) {
      Interrupts.countTurn(point, pointWork);
      int offset = point * gradient.length;
      Arrays.fill(gradient, 0);
      double logLikelihood = run(parameters, offset, gradients == null ? null : scores);
      if (gradients != null) {
        logLikelihood = finishGradient(logLikelihood);
        System.arraycopy(gradient, 0, gradients, offset, gradient.length);
      }
      logLikelihoods[point] = logLikelihood;
    }
  }

  @Override
  public double stateProbabilities(double[] parameters, double[] probabilities) {
    double logLikelihood = run(parameters, 0, new Probabilities(probabilities));
    if (logLikelihood == Double.NEGATIVE_INFINITY) {
      Arrays.fill(probabilities, 0);
    }
    return logLikelihood;
  }

  private double run(double[] parameters, int offset, ForwardBackward.@Nullable Visitor visitor) {
    if (!lattice.set(parameters, offset)) {
      return Double.NEGATIVE_INFINITY;
    }
    double total = 0;
    int first = 0;
    for (int length : lengths) {
      total += recursion.filter(lattice, first, length);
      if (!Double.isFinite(total)) {
        return Double.NEGATIVE_INFINITY;
      }
      if (visitor != null) {
        scores.firstRow = first;
        recursion.smooth(lattice, visitor);
      }
      first += length;
    }
    return total;
  }

  /** Returns the log-likelihood, or negative infinity if the gradient overflowed. */
  private double finishGradient(double logLikelihood) {
    if (layout.steps() == StepDistribution.EXPONENTIAL) {
      // An exponential is a gamma whose sd follows its mean.
      for (int state = 0; state < layout.states(); state++) {
        gradient[layout.stepMean(state)] += gradient[layout.stepSd(state)];
        gradient[layout.stepSd(state)] = 0;
      }
    }
    boolean finite = Double.isFinite(logLikelihood);
    for (double value : gradient) {
      finite &= Double.isFinite(value);
    }
    if (!finite) {
      Arrays.fill(gradient, 0);
    }
    return finite ? logLikelihood : Double.NEGATIVE_INFINITY;
  }

  private final class Scores implements ForwardBackward.Visitor {
    int firstRow;

    @Override
    public void states(int row, double[] probabilities) {
      lattice.addEmissionScores(row, probabilities, gradient);
      for (int state = 0; row == firstRow && state < probabilities.length; state++) {
        gradient[layout.logInitial(state)] += probabilities[state];
      }
    }

    @Override
    public void moves(int row, double[] joint, double[] transitions, int offset) {
      lattice.addTransitionScores(row, joint, transitions, offset, gradient);
    }
  }

  private static final class Probabilities implements ForwardBackward.Visitor {
    private final double[] out;

    Probabilities(double[] out) {
      this.out = out;
    }

    @Override
    public void states(int row, double[] probabilities) {
      System.arraycopy(probabilities, 0, out, row * probabilities.length, probabilities.length);
    }

    @Override
    public void moves(int row, double[] joint, double[] transitions, int offset) {
      // Only the states are wanted.
    }
  }
}
