package io.spoor.hmm;

import io.spoor.tracks.Tracks;
import java.util.function.DoubleUnaryOperator;

/**
 * One simulated state, step and turning angle for every row of {@link HmmSimulator#template()}.
 * Immutable. Nothing is missing: a track's first angle is its first heading, and its last step
 * leads beyond its last fix.
 */
public final class HmmSimulation {
  private final Tracks template;
  private final int[] states;
  private final double[] steps;
  private final double[] angles;

  HmmSimulation(Tracks template, int[] states, double[] steps, double[] angles) {
    this.template = template;
    this.states = states;
    this.steps = steps;
    this.angles = angles;
  }

  /** Returns a copy of each row's state, counted from 0. */
  public int[] states() {
    return states.clone();
  }

  /** Returns a copy of each row's step length. */
  public double[] steps() {
    return steps.clone();
  }

  /** Returns a copy of each row's turning angle. */
  public double[] angles() {
    return angles.clone();
  }

  /** Computes each row's x, on a plane where every track starts at the origin. */
  public double[] xs() {
    return positions(Math::cos);
  }

  /** Computes each row's y on the same plane. */
  public double[] ys() {
    return positions(Math::sin);
  }

  private double[] positions(DoubleUnaryOperator projection) {
    double[] positions = new double[steps.length];
    for (int track = 0; track < template.trackCount(); track++) {
      double heading = 0;
      for (int row = template.start(track); row + 1 < template.end(track); row++) {
        heading += angles[row];
        positions[row + 1] = positions[row] + steps[row] * projection.applyAsDouble(heading);
      }
    }
    return positions;
  }
}
