package io.spoor.kernels.internal.group;

import io.spoor.kernels.group.GroupKernel;
import java.util.Arrays;

/** The derivatives of the filter's state. Each step is taken just before the filter's own. */
final class Sensitivities {
  private final SlotCovariance covariance;
  private final double[][] means;

  /**
   * By each parameter that changes the covariance: of its cells, and of each coordinate's means.
   */
  private final double[][][] ofCells;

  private final double[][][] ofMeans;

  /** Of a coordinate's means by its theta, which is the same for both. */
  private final double[] byTheta;

  private final double[] scratch;

  Sensitivities(SlotCovariance covariance, double[][] means, boolean hasError) {
    this.covariance = covariance;
    this.means = means;
    int slots = covariance.shares.length;
    ofCells = new double[GroupKernel.ERROR_SD + (hasError ? 1 : 0)][][];
    Arrays.setAll(ofCells, p -> SlotCovariance.triangle(slots));
    ofMeans = new double[ofCells.length][means.length][slots];
    byTheta = new double[slots];
    scratch = new double[slots];
  }

  void open(int slot) {
    for (int p = 0; p < ofCells.length; p++) {
      SlotCovariance.clear(ofCells[p], slot, covariance.live);
      for (double[] slopes : ofMeans[p]) {
        slopes[slot] = 0;
      }
    }
    byTheta[slot] = -1;
  }

  void predict(Move move) {
    int live = covariance.live;
    for (int p = 0; p < ofCells.length; p++) {
      double[] slope = move.slopes[p];
      predictCells(move.law, slope, ofCells[p]);
      for (int c = 0; c < means.length; c++) {
        double[] mean = means[c];
        double[] slopes = ofMeans[p][c];
        SlotCovariance.predictMeans(move.law, slopes, live);
        for (int i = 1; i < live; i++) {
          slopes[i] += slope[Move.FOLLOWER_DECAY] * mean[i] + slope[Move.PULL] * mean[0];
        }
        slopes[0] += slope[Move.LEADER_DECAY] * mean[0];
      }
    }
    SlotCovariance.predictMeans(move.law, byTheta, live);
  }

  private void predictCells(double[] law, double[] slope, double[][] slopes) {
    double a = law[Move.FOLLOWER_DECAY];
    double b = law[Move.PULL];
    double c = law[Move.LEADER_DECAY];
    double da = slope[Move.FOLLOWER_DECAY];
    double db = slope[Move.PULL];
    double dc = slope[Move.LEADER_DECAY];
    double leader = covariance.cells[0][0];
    double dLeader = slopes[0][0];
    double half = b * db * leader + (b * b * dLeader + slope[Move.SHARED_VARIANCE]) / 2;
    for (int i = 1; i < covariance.live; i++) {
      double[] row = covariance.cells[i];
      double[] out = slopes[i];
      scratch[i] = (da * b + a * db) * row[0] + a * b * out[0] + half;
      for (int j = 1; j <= i; j++) {
        out[j] = a * a * out[j] + 2 * a * da * row[j] + scratch[i] + scratch[j];
      }
      out[i] += slope[Move.OWN_VARIANCE] * covariance.shares[i];
      out[0] =
          dc * (a * row[0] + b * leader)
              + c * (da * row[0] + a * out[0] + db * leader + b * dLeader)
              + slope[Move.CROSS_VARIANCE];
    }
    slopes[0][0] = 2 * c * dc * leader + c * c * dLeader + slope[Move.LEADER_VARIANCE];
  }

  /** Also adds the fix's term to the gradient. */
  void observe(
      int slot,
      double errorSd,
      double[] gain,
      double variance,
      double[] forecastErrors,
      double[] gradient) {
    int live = covariance.live;
    double precision = 1 / variance;
    for (int p = 0; p < ofCells.length; p++) {
      double[][] slopes = ofCells[p];
      double dVariance =
          slopes[slot][slot]
              + (p == GroupKernel.ERROR_SD ? 2 * errorSd * covariance.shares[slot] : 0);
      // The gain's derivative, times the variance.
      for (int i = 0; i < live; i++) {
        scratch[i] = SlotCovariance.get(slopes, i, slot) - gain[i] * dVariance;
      }
      for (int c = 0; c < means.length; c++) {
        double[] dMeans = ofMeans[p][c];
        double dSurprise = -dMeans[slot];
        double weighted = forecastErrors[c] * precision;
        gradient[p] += (weighted * weighted - precision) * dVariance / 2 - weighted * dSurprise;
        for (int i = 0; i < live; i++) {
          dMeans[i] += scratch[i] * weighted + gain[i] * dSurprise;
        }
      }
      for (int i = 0; i < live; i++) {
        double[] out = slopes[i];
        double column = scratch[i] + gain[i] * dVariance;
        double own = gain[i];
        for (int j = 0; j <= i; j++) {
          out[j] -= column * gain[j] + own * scratch[j];
        }
      }
    }
    double dSurprise = -1 - byTheta[slot];
    for (int c = 0; c < means.length; c++) {
      gradient[GroupKernel.THETA_X + c] -= forecastErrors[c] * precision * dSurprise;
    }
    for (int i = 0; i < live; i++) {
      byTheta[i] += gain[i] * dSurprise;
    }
  }
}
