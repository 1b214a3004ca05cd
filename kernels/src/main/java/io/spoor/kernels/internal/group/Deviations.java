package io.spoor.kernels.internal.group;

import io.spoor.kernels.group.GroupKernel;
import io.spoor.kernels.internal.support.Interrupts;
import java.util.Arrays;

/** The density of followers' deviations from their slots' means: independent OU processes. */
final class Deviations {
  /** The parameters that deviations depend on. */
  private static final int[] RELEVANT = {
    GroupKernel.ALPHA, GroupKernel.SIGMA, GroupKernel.ERROR_SD
  };

  /** A filtered value is followed by its derivatives by those parameters. */
  private static final int WIDTH = 1 + RELEVANT.length;

  private final Plan plan;
  private final Move[] moves;
  private final double[] variances;
  private final double[] filtered;
  private final double[] gain = new double[WIDTH];
  private final double[] forecast = new double[WIDTH];

  Deviations(Plan plan, Move[] moves) {
    this.plan = plan;
    this.moves = moves;
    boolean hasError = plan.data.hasLocationError();
    variances = new double[hasError ? WIDTH * plan.slots : 0];
    filtered = new double[hasError ? 2 * WIDTH * plan.data.animals() : 0];
  }

  /** Adds to the gradient, and returns the log density without the plan's constant. */
  double logDensity(double[] point, double[] gradient) {
    return plan.data.hasLocationError() ? noisy(point, gradient) : exact(gradient);
  }

  private double exact(double[] gradient) {
    double total = 0;
    double[] sums = plan.deviations;
    for (int set = 0; set < 2 * moves.length; set++) {
      int at = Plan.SUMS * set;
      if (sums[at] == 0) {
        continue;
      }
      Move move = moves[set / 2];
      double a = move.law[Move.FOLLOWER_DECAY];
      double start = set % 2 * plan.data.startSd() * plan.data.startSd();
      double variance = move.law[Move.OWN_VARIANCE] + a * a * start;
      double squares = sums[at + 1] + (1 - a) * (2 * sums[at + 2] + (1 - a) * sums[at + 3]);
      total -= (sums[at] * Math.log(variance) + squares / variance) / 2;
      double byVariance = (squares / variance - sums[at]) / (2 * variance);
      double byDecay =
          (sums[at + 2] + (1 - a) * sums[at + 3]) / variance + byVariance * 2 * a * start;
      for (int p : RELEVANT) {
        double[] slope = move.slopes[p];
        gradient[p] += byVariance * slope[Move.OWN_VARIANCE] + byDecay * slope[Move.FOLLOWER_DECAY];
      }
    }
    return total;
  }

  /** A scalar Kalman filter for each animal; those of a slot share their variances. */
  private double noisy(double[] point, double[] gradient) {
    Arrays.fill(filtered, 0);
    for (int i = 0; i < variances.length; i++) {
      variances[i] = i % WIDTH == 0 ? plan.data.startSd() * plan.data.startSd() : 0;
    }
    double total = 0;
    int next = 0;
    for (int event = plan.starts; event < plan.means.length / 2; event++) {
      if (plan.members(event) > 1) {
        Move move = moves[plan.gap(event)];
        advanceVariance(WIDTH * plan.slot(event), move, point[GroupKernel.ERROR_SD]);
        total += observe(event, move, next, gradient);
        next += 2 * plan.members(event);
      }
    }
    return total;
  }

  private void advanceVariance(int at, Move move, double errorSd) {
    double a = move.law[Move.FOLLOWER_DECAY];
    double earlier = variances[at];
    double predicted = a * a * earlier + move.law[Move.OWN_VARIANCE];
    double error = errorSd * errorSd;
    forecast[0] = predicted + error;
    gain[0] = predicted / forecast[0];
    variances[at] = gain[0] * error;
    for (int k = 1; k < WIDTH; k++) {
      double[] slope = move.slopes[RELEVANT[k - 1]];
      double dError = RELEVANT[k - 1] == GroupKernel.ERROR_SD ? 2 * errorSd : 0;
      double dPredicted =
          a * (2 * slope[Move.FOLLOWER_DECAY] * earlier + a * variances[at + k])
              + slope[Move.OWN_VARIANCE];
      forecast[k] = dPredicted + dError;
      gain[k] = (dPredicted - gain[0] * forecast[k]) / forecast[0];
      variances[at + k] = gain[k] * error + gain[0] * dError;
    }
  }

  private double observe(int event, Move move, int next, double[] gradient) {
    Interrupts.countTurn(event, 16L * plan.members(event));
    double a = move.law[Move.FOLLOWER_DECAY];
    double precision = 1 / forecast[0];
    double squares = 0;
    int at = 2 * WIDTH * plan.firstMembers[plan.slot(event)];
    for (int i = 0; i < 2 * plan.members(event); i++, at += WIDTH) {
      double earlier = filtered[at];
      double surprise = plan.deviations[next + i] - a * earlier;
      squares += surprise * surprise;
      filtered[at] = a * earlier + gain[0] * surprise;
      for (int k = 1; k < WIDTH; k++) {
        int p = RELEVANT[k - 1];
        double dPredicted = move.slopes[p][Move.FOLLOWER_DECAY] * earlier + a * filtered[at + k];
        gradient[p] += surprise * precision * dPredicted;
        filtered[at + k] = (1 - gain[0]) * dPredicted + gain[k] * surprise;
      }
    }
    double count = (plan.members(event) - 1) * plan.data.coordinates();
    for (int k = 1; k < WIDTH; k++) {
      gradient[RELEVANT[k - 1]] += (squares * precision - count) * precision * forecast[k] / 2;
    }
    return -(count * Math.log(forecast[0]) + squares * precision) / 2;
  }
}
