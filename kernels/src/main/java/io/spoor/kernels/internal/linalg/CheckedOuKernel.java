package io.spoor.kernels.internal.linalg;

import io.spoor.kernels.internal.support.CheckedKernel;
import io.spoor.kernels.internal.support.Checks;
import io.spoor.kernels.internal.support.Interrupts;
import io.spoor.kernels.linalg.OuKernel;

/** Checks each call of the Ornstein-Uhlenbeck kernel. */
public final class CheckedOuKernel extends CheckedKernel<OuEngine> implements OuKernel {
  private final int size;
  private final int cells;

  /** Bounds the norm of the drift. */
  private final double rate;

  public CheckedOuKernel(OuEngine engine, int size, double[] drift) {
    super(engine);
    this.size = size;
    rate = size * Squares.largest(drift, 0, drift.length);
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
    for (int i = 0; i < intervals.length; i++) {
      if (rate * intervals[i] > Accuracy.SAFE_NORM) {
        Interrupts.countTurn(i, 1024L * cells);
        requireAccuracy(intervals[i], i);
      }
    }
    engine().transitions(intervals, transitions, covariances);
    int bad =
        Math.max(
            Checks.firstBeyond(transitions, Double.MAX_VALUE),
            Checks.firstBeyond(covariances, Double.MAX_VALUE));
    if (bad >= 0) {
      throw new IllegalArgumentException("the process overflows within interval " + bad / cells);
    }
  }

  @Override
  public synchronized double[] stationaryCovariance() {
    double[] covariance = new double[cells];
    engine().transitions(new double[] {Double.POSITIVE_INFINITY}, new double[cells], covariance);
    if (Checks.firstBeyond(covariance, Double.MAX_VALUE) >= 0) {
      throw new IllegalArgumentException(
          "the process has no stationary law: every eigenvalue of the drift must have a negative"
              + " real part");
    }
    return covariance;
  }

  /** The covariance is built from the transition, and so shares its accuracy. */
  private void requireAccuracy(double interval, int index) {
    double[] covariance = new double[cells];
    Accuracy.Exponential exponential =
        (halvings, divisor, result) ->
            engine()
                .transitions(
                    new double[] {Math.scalb(interval, -halvings) / divisor}, result, covariance);
    if (!Accuracy.holds(size, Math.getExponent(rate) + Math.getExponent(interval), exponential)) {
      throw Accuracy.lost("the law over interval " + index);
    }
  }
}
