package io.spoor.dlm;

import io.spoor.ProgressListener;
import io.spoor.internal.Progress;
import io.spoor.kernels.dlm.DlmKernel;

/**
 * Finds the multiple of W with the highest marginal likelihood. A grid over the powers of ten picks
 * among the modes, and golden sections then refine the exponent to within 0.0002.
 */
final class EvolutionSearch {
  static final double SMALLEST = 1e-12;
  static final double LARGEST = 1e8;

  private static final int LOWEST_POWER = -12;
  private static final int HIGHEST_POWER = 8;
  private static final int SECTIONS = 20;
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  private final DlmKernel kernel;
  private final Progress progress;
  private final double[] logMarginal = new double[1];
  private double bestPower;
  private double best = Double.NEGATIVE_INFINITY;

  private EvolutionSearch(DlmKernel kernel, ProgressListener listener) {
    this.kernel = kernel;
    progress = new Progress(listener, "Choosing W", HIGHEST_POWER - LOWEST_POWER + 3 + SECTIONS);
  }

  /** Takes a kernel that has filtered one series, and leaves it filtered at some other factor. */
  static double bestFactor(DlmKernel kernel, ProgressListener listener) {
    return new EvolutionSearch(kernel, listener).run();
  }

  private double run() {
    for (int power = LOWEST_POWER; power <= HIGHEST_POWER; power++) {
      evaluate(power);
    }
    double low = Math.max(LOWEST_POWER, bestPower - 1);
    double high = Math.min(HIGHEST_POWER, bestPower + 1);
    double left = evaluate(high - GOLDEN * (high - low));
    double right = evaluate(low + GOLDEN * (high - low));
    for (int i = 0; i < SECTIONS; i++) {
      if (left >= right) {
        high = low + GOLDEN * (high - low);
        right = left;
        left = evaluate(high - GOLDEN * (high - low));
      } else {
        low = high - GOLDEN * (high - low);
        left = right;
        right = evaluate(low + GOLDEN * (high - low));
      }
    }
    return Math.pow(10, bestPower);
  }

  private double evaluate(double power) {
    try {
      kernel.refilter(Math.pow(10, power), logMarginal);
    } catch (IllegalArgumentException overflow) {
      logMarginal[0] = Double.NEGATIVE_INFINITY;
    }
    if (logMarginal[0] > best) {
      best = logMarginal[0];
      bestPower = power;
    }
    progress.advance(1);
    return logMarginal[0];
  }
}
