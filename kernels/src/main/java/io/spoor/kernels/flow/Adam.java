package io.spoor.kernels.flow;

import io.spoor.kernels.internal.support.Checks;

/**
 * The settings of Adam (Kingma and Ba), with decay rates 0.9 and 0.999 and epsilon 1e-8. The
 * learning rate falls along half a cosine wave, and a long gradient is scaled down. Immutable.
 */
public final class Adam {
  private final double rate;
  private final int steps;
  private final double clip;

  private Adam(double rate, int steps, double clip) {
    if (!(rate > 0 && rate <= 1)) {
      throw new IllegalArgumentException("the rate is " + rate + ", but must be in (0, 1]");
    }
    if (!(clip > 0)) {
      throw new IllegalArgumentException("the clip is " + clip + ", but must be positive");
    }
    this.rate = rate;
    this.steps = Checks.range("the number of steps", steps, 1, Integer.MAX_VALUE);
    this.clip = clip;
  }

  /** Returns settings that start at this rate, reach 0 after these steps, and clip at 1. */
  public static Adam of(double rate, int steps) {
    return new Adam(rate, steps, 1);
  }

  /** Returns a copy that limits the gradient's Euclidean norm to this, which may be infinite. */
  public Adam withClip(double norm) {
    return new Adam(rate, steps, norm);
  }

  /** Returns the learning rate of step 0. */
  public double rate() {
    return rate;
  }

  /** Returns the number of steps. */
  public int steps() {
    return steps;
  }

  /** Returns the limit on the gradient's norm. */
  public double clip() {
    return clip;
  }
}
