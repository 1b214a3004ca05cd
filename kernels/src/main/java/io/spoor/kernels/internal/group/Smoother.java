package io.spoor.kernels.internal.group;

import io.spoor.kernels.group.GroupKernel;
import io.spoor.kernels.internal.support.Interrupts;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * Smooths a {@link Plan}'s slots by the backward recursions of de Jong, which invert no matrix: a
 * filtered mean m and covariance P become m + P r and P - P N P. It covers the leader alone, or
 * every slot if the plan follows all animals.
 */
final class Smoother {
  final Plan plan;
  private final Move[] moves;
  private final SlotCovariance covariance;
  private final double[][] gains;
  private final double[] forecastVariances;

  /** For each time, the filtered covariance's rows for the slots that are covered. */
  private final double[][][] rows;

  private double[] point = new double[0];

  Smoother(Plan plan) {
    this.plan = plan;
    moves = plan.newMoves();
    covariance = new SlotCovariance(plan.slots);
    gains = new double[plan.means.length / 2][];
    forecastVariances = new double[gains.length];
    rows = new double[plan.data.rows()][][];
    for (int row = 0; row < rows.length; row++) {
      Interrupts.countTurn(row, work());
      int live = plan.live(row);
      for (int event = plan.firstFix(row); event < plan.end(row); event++) {
        gains[event] = new double[event < plan.firstOpening(row) ? live : 0];
        live = Math.max(live, plan.slot(event) + 1);
      }
      rows[row] = new double[plan.slotOfAnimal.length == 0 ? 1 : live][live];
    }
  }

  /** Runs the covariances forward for these parameters, which the other methods then use. */
  void filter(double[] parameters) {
    if (Arrays.equals(parameters, point)) {
      return;
    }
    // Until the pass has ended, there is no point whose results may be used again.
    point = new double[0];
    for (int i = 0; i < moves.length; i++) {
      Interrupts.countTurn(i, 1024);
      moves[i].set(parameters, plan.intervals[i]);
    }
    covariance.live = 0;
    for (int slot = 0; slot < plan.starts; slot++) {
      covariance.open(slot, plan.members(slot), plan.data.startSd() * plan.data.startSd());
    }
    for (int row = 0; row < rows.length; row++) {
      Interrupts.countTurn(row, work());
      covariance.live = plan.live(row);
      covariance.predict(law(row));
      for (int event = plan.firstFix(row); event < plan.firstOpening(row); event++) {
        Interrupts.countTurn(event, work());
        forecastVariances[event] =
            covariance.gain(plan.slot(event), plan.errorSd(parameters), gains[event]);
        covariance.update(gains[event], forecastVariances[event]);
      }
      for (int event = plan.firstOpening(row); event < plan.end(row); event++) {
        covariance.open(plan.slot(event), plan.members(event), 0);
      }
      for (int i = 0; i < rows[row].length; i++) {
        for (int j = 0; j < covariance.live; j++) {
          rows[row][i][j] = SlotCovariance.get(covariance.cells, i, j);
        }
      }
    }
    point = parameters.clone();
  }

  /** Bounds the work of one row's prediction, or of one fix. */
  private long work() {
    return 4L * plan.slots * plan.slots + 64;
  }

  double[] law(int row) {
    return moves[plan.interval(row)].law;
  }

  Positions leader() {
    Positions leader = new Positions(plan.data.coordinates(), rows.length);
    for (int c = 0; c < leader.means.length; c++) {
      double[][] means = means(c, new double[gains.length]);
      Arrays.setAll(leader.means[c], row -> means[row][0]);
    }
    double[][] variances = variances();
    Arrays.setAll(leader.variances, row -> variances[row][0]);
    return leader;
  }

  /**
   * The simulation smoother of Durbin and Koopman: a path drawn from the model with mean zero, plus
   * the smoothed mean of the data less that path's own fixes.
   */
  double[][] sampleLeader(RandomGenerator random) {
    double[][] paths = new double[plan.data.coordinates()][rows.length];
    for (int c = 0; c < paths.length; c++) {
      double[] fixes = simulate(random, paths[c]);
      double[][] means = means(c, fixes);
      for (int row = 0; row < rows.length; row++) {
        paths[c][row] += means[row][0];
      }
    }
    return paths;
  }

  private double[] simulate(RandomGenerator random, double[] path) {
    double[] fixes = new double[gains.length];
    double[] state = new double[plan.slots];
    double[] scales = new double[plan.slots];
    for (int slot = 0; slot < plan.starts; slot++) {
      scales[slot] = 1 / Math.sqrt(plan.members(slot));
      state[slot] = plan.data.startSd() * scales[slot] * random.nextGaussian();
    }
    for (int row = 0; row < rows.length; row++) {
      Interrupts.countTurn(row, work());
      double[] law = law(row);
      SlotCovariance.predictMeans(law, state, plan.live(row));
      double variance = law[Move.LEADER_VARIANCE];
      double slope = variance > 0 ? law[Move.CROSS_VARIANCE] / variance : 0;
      double rest = Math.max(0, law[Move.SHARED_VARIANCE] - slope * law[Move.CROSS_VARIANCE]);
      double lead = Math.sqrt(variance) * random.nextGaussian();
      double shared = slope * lead + Math.sqrt(rest) * random.nextGaussian();
      state[0] += lead;
      for (int i = 1; i < plan.live(row); i++) {
        state[i] += shared + Math.sqrt(law[Move.OWN_VARIANCE]) * scales[i] * random.nextGaussian();
      }
      for (int event = plan.firstFix(row); event < plan.firstOpening(row); event++) {
        int slot = plan.slot(event);
        fixes[event] = state[slot] + plan.errorSd(point) * scales[slot] * random.nextGaussian();
      }
      for (int event = plan.firstOpening(row); event < plan.end(row); event++) {
        // The data open this slot at the animals' own mean, so the difference has no part in it.
        state[plan.slot(event)] = 0;
        scales[plan.slot(event)] = 1 / Math.sqrt(plan.members(event));
      }
      path[row] = state[0];
    }
    return fixes;
  }

  /**
   * Returns times x slots means in one coordinate, after taking an offset from each event's fix.
   */
  double[][] means(int coordinate, double[] offsets) {
    double theta = plan.theta(point, coordinate);
    double[] state = new double[plan.slots];
    Arrays.fill(state, -theta);
    double[] forecastErrors = new double[gains.length];
    double[][] means = new double[rows.length][];
    for (int row = 0; row < rows.length; row++) {
      Interrupts.countTurn(row, work());
      SlotCovariance.predictMeans(law(row), state, plan.live(row));
      for (int event = plan.firstFix(row); event < plan.end(row); event++) {
        double fix = plan.means[2 * event + coordinate] - theta - offsets[event];
        forecastErrors[event] = fix - state[plan.slot(event)];
        for (int i = 0; i < gains[event].length; i++) {
          state[i] += gains[event][i] * forecastErrors[event];
        }
        if (event >= plan.firstOpening(row)) {
          state[plan.slot(event)] = fix;
        }
      }
      means[row] = Arrays.copyOf(state, rows[row].length);
    }

    double[] r = new double[plan.slots];
    for (int row = rows.length - 1; row >= 0; row--) {
      Interrupts.countTurn(row, work());
      for (int i = 0; i < means[row].length; i++) {
        means[row][i] += dot(rows[row][i], r);
        means[row][i] += point[GroupKernel.THETA_X + coordinate];
      }
      for (int event = plan.end(row) - 1; event >= plan.firstOpening(row); event--) {
        r[plan.slot(event)] = 0;
      }
      for (int event = plan.firstOpening(row) - 1; event >= plan.firstFix(row); event--) {
        r[plan.slot(event)] +=
            forecastErrors[event] / forecastVariances[event] - dot(gains[event], r);
      }
      stepBack(law(row), r, plan.live(row));
    }
    return means;
  }

  /** Returns times x slots variances. */
  double[][] variances() {
    double[][] variances = new double[rows.length][];
    double[][] n = new double[plan.slots][plan.slots];
    double[] product = new double[plan.slots];
    for (int row = rows.length - 1; row >= 0; row--) {
      Interrupts.countTurn(row, work());
      variances[row] = new double[rows[row].length];
      for (int i = 0; i < variances[row].length; i++) {
        Interrupts.countTurn(i, work());
        variances[row][i] = rows[row][i][i] - quadratic(n, rows[row][i], product);
      }
      for (int event = plan.firstOpening(row); event < plan.end(row); event++) {
        Arrays.fill(n[plan.slot(event)], 0);
        for (double[] each : n) {
          each[plan.slot(event)] = 0;
        }
      }
      int live = plan.live(row);
      for (int event = plan.firstOpening(row) - 1; event >= plan.firstFix(row); event--) {
        int slot = plan.slot(event);
        Interrupts.countTurn(event, work());
        double corner = quadratic(n, gains[event], product) + 1 / forecastVariances[event];
        for (int i = 0; i < live; i++) {
          n[i][slot] -= product[i];
          n[slot][i] -= product[i];
        }
        n[slot][slot] += corner;
      }
      stepBack(law(row), n, live);
    }
    return variances;
  }

  /** Multiplies by the transposed transition. */
  private static void stepBack(double[] law, double[] r, int live) {
    r[0] *= law[Move.LEADER_DECAY];
    for (int i = 1; i < live; i++) {
      r[0] += law[Move.PULL] * r[i];
      r[i] *= law[Move.FOLLOWER_DECAY];
    }
  }

  /** Replaces a symmetric matrix N by T' N T, where T is the transition. */
  private static void stepBack(double[] law, double[][] n, int live) {
    for (int i = 0; i < live; i++) {
      stepBack(law, n[i], live);
    }
    for (int j = 0; j < live; j++) {
      n[0][j] *= law[Move.LEADER_DECAY];
    }
    for (int i = 1; i < live; i++) {
      for (int j = 0; j < live; j++) {
        n[0][j] += law[Move.PULL] * n[i][j];
        n[i][j] *= law[Move.FOLLOWER_DECAY];
      }
    }
  }

  /** Writes N v, and returns v' N v. */
  private static double quadratic(double[][] n, double[] v, double[] product) {
    for (int i = 0; i < v.length; i++) {
      product[i] = dot(v, n[i]);
    }
    return dot(v, product);
  }

  private static double dot(double[] shorter, double[] other) {
    double sum = 0;
    for (int i = 0; i < shorter.length; i++) {
      sum += shorter[i] * other[i];
    }
    return sum;
  }
}
