package io.spoor.kernels.internal.linalg;

import io.spoor.kernels.internal.support.CheckedKernel;
import io.spoor.kernels.internal.support.Checks;
import io.spoor.kernels.linalg.OuKernel;

/** Checks each call of the Ornstein-Uhlenbeck kernel. */
public final class CheckedOuKernel extends CheckedKernel<OuEngine> implements OuKernel {
  private final int cells;

  public CheckedOuKernel(OuEngine engine, int size) {
    super(engine);
    cells = size * size;
  }

  @Override
  public synchronized void transitions(
      double[] intervals, double[] transitions, double[] covariances) {
    Checks.length("transitions", transitions.length, (long) intervals.length * cells);
    Checks.length("covariances", covariances.length, transitions.length);
    Checks.distinct("transitions", transitions, intervals);
    Checks.distinct("covariances", covariances, intervals);
    Checks.distinct("covariances", covariances, transitions);
    for (int i = 0; i < intervals.length; i++) {
      if (!(intervals[i] >= 0 && intervals[i] < Double.POSITIVE_INFINITY)) {
        throw Checks.element("intervals", i, intervals[i], "finite and not negative");
      }
    }
    engine().transitions(intervals, transitions, covariances);
    int bad = Math.max(Squares.firstNotFinite(transitions), Squares.firstNotFinite(covariances));
    if (bad >= 0) {
      throw new IllegalArgumentException("the process overflows within interval " + bad / cells);
    }
  }

  @Override
  public synchronized double[] stationaryCovariance() {
    double[] covariance = new double[cells];
    engine().transitions(new double[] {Double.POSITIVE_INFINITY}, new double[cells], covariance);
    if (Squares.firstNotFinite(covariance) >= 0) {
      throw new IllegalArgumentException(
          "the process has no stationary law: every eigenvalue of the drift must have a negative"
              + " real part");
    }
    return covariance;
  }
}
