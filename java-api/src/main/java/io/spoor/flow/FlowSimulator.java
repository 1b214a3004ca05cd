package io.spoor.flow;

import java.util.random.RandomGenerator;

/** A prior and a model, given only as a way to draw from them. */
@FunctionalInterface
public interface FlowSimulator {
  /**
   * Fills {@code parameters} with a draw from the prior, and returns finite data drawn given them.
   * Several threads may call it at once. Take all randomness from {@code random}, so that a seed
   * fixes the result.
   */
  double[] simulate(RandomGenerator random, double[] parameters);
}
