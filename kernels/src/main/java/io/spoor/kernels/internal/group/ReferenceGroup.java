package io.spoor.kernels.internal.group;

import io.spoor.kernels.group.GroupKernel;
import io.spoor.kernels.internal.support.Interrupts;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The Kalman filter of a {@link Plan}. Derivatives run forward beside it, so nothing is stored. */
public final class ReferenceGroup implements GroupEngine {
  private final Plan plan;
  private final int coordinates;
  private final Move[] moves;
  private final SlotCovariance covariance;
  private final double[][] means;
  private final double[] gain;
  private final Sensitivities sensitivities;
  private final Deviations deviations;
  private final double[] point = new double[GroupKernel.PARAMETERS];
  private final double[] gradient = new double[GroupKernel.PARAMETERS];
  private final double[] forecastErrors;

  public ReferenceGroup(Plan plan) {
    this.plan = plan;
    coordinates = plan.data.coordinates();
    moves = plan.newMoves();
    covariance = new SlotCovariance(plan.slots);
    means = new double[coordinates][plan.slots];
    gain = new double[plan.slots];
    forecastErrors = new double[coordinates];
    sensitivities = new Sensitivities(covariance, means, plan.data.hasLocationError());
    deviations = new Deviations(plan, moves);
  }

  /** Writes the law of a move over each interval. */
  public static void transitions(double[] parameters, double[] intervals, double[] laws) {
    Move move = new Move();
    for (int i = 0; i < intervals.length; i++) {
      Interrupts.countTurn(i, 1024);
      move.set(parameters, intervals[i]);
      System.arraycopy(move.law, 0, laws, i * Move.SIZE, Move.SIZE);
    }
  }

  @Override
  public void evaluate(
      double[] parameters, double[] logLikelihoods, double @Nullable [] gradients) {
    for (int index = 0; index < logLikelihoods.length; index++) {
      Interrupts.countTurn(index, 1024L * plan.data.rows());
      System.arraycopy(parameters, index * point.length, point, 0, point.length);
      Arrays.fill(gradient, 0);
      logLikelihoods[index] = isInRange() ? filter(gradients != null) : Double.NaN;
      if (gradients != null) {
        System.arraycopy(gradient, 0, gradients, index * point.length, point.length);
      }
    }
    GroupEngine.rejectUnusable(logLikelihoods, gradients);
  }

  private boolean isInRange() {
    for (int i = 0; i < point.length; i++) {
      if (Double.isInfinite(point[i]) || (i < GroupKernel.THETA_X && point[i] < 0)) {
        return false;
      }
    }
    return true;
  }

  private double filter(boolean withGradient) {
    for (int i = 0; i < moves.length; i++) {
      Interrupts.countTurn(i, 1024);
      moves[i].set(point, plan.intervals[i]);
    }
    covariance.live = 0;
    for (int event = 0; event < plan.starts; event++) {
      open(event, plan.data.startSd() * plan.data.startSd(), withGradient);
    }
    double total = plan.constant + deviations.logDensity(point, gradient);
    for (int row = 0; row < plan.data.rows(); row++) {
      Move move = moves[plan.interval(row)];
      covariance.live = plan.live(row);
      Interrupts.countTurn(row, work());
      if (withGradient) {
        sensitivities.predict(move);
      }
      covariance.predict(move.law);
      for (double[] mean : means) {
        SlotCovariance.predictMeans(move.law, mean, covariance.live);
      }
      for (int event = plan.firstFix(row); event < plan.firstOpening(row); event++) {
        total += observe(event, withGradient);
      }
      for (int event = plan.firstOpening(row); event < plan.end(row); event++) {
        open(event, 0, withGradient);
      }
    }
    return total;
  }

  /** The work of one row's prediction, or of one fix. */
  private long work() {
    return 16L * covariance.live * covariance.live + 64;
  }

  private void open(int event, double variance, boolean withGradient) {
    int slot = plan.slot(event);
    covariance.open(slot, plan.members(event), variance);
    for (int c = 0; c < coordinates; c++) {
      means[c][slot] = plan.means[2 * event + c] - plan.theta(point, c);
    }
    if (withGradient) {
      sensitivities.open(slot);
    }
  }

  private double observe(int event, boolean withGradient) {
    Interrupts.countTurn(event, work());
    int slot = plan.slot(event);
    double errorSd = plan.errorSd(point);
    double variance = covariance.gain(slot, errorSd, gain);
    double squares = 0;
    for (int c = 0; c < coordinates; c++) {
      forecastErrors[c] = plan.means[2 * event + c] - plan.theta(point, c) - means[c][slot];
      squares += forecastErrors[c] * forecastErrors[c];
    }
    if (withGradient) {
      sensitivities.observe(slot, errorSd, gain, variance, forecastErrors, gradient);
    }
    for (int c = 0; c < coordinates; c++) {
      for (int i = 0; i < covariance.live; i++) {
        means[c][i] += gain[i] * forecastErrors[c];
      }
    }
    covariance.update(gain, variance);
    return -(coordinates * Math.log(variance) + squares / variance) / 2;
  }
}
