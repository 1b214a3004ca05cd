package io.spoor.hmm;

import io.spoor.data.ResultTables;
import io.spoor.tracks.Tracks;
import java.util.function.DoubleUnaryOperator;

/**
 * One simulated state, and a value of each stream, for every row of {@link
 * HmmSimulator#template()}. Immutable. Nothing is missing: a track's first angle is its first
 * heading, and its last step leads beyond its last fix.
 */
public final class HmmSimulation {
  final HmmStructure structure;
  final Tracks template;
  private final int[] states;
  private final double[][] values;
  private final double[] angles;

  HmmSimulation(
      HmmStructure structure, Tracks template, int[] states, double[][] values, double[] angles) {
    this.structure = structure;
    this.template = template;
    this.states = states;
    this.values = values;
    this.angles = angles;
  }

  /** Returns a copy of a stream's value in each row. Categories are counted from 0, in order. */
  public double[] values(String stream) {
    return values[structure.streamIndex(stream)].clone();
  }

  /**
   * Returns the table {@code tracks}: what a file of these data would hold, with the true states.
   */
  public ResultTables tables() {
    return ResultTables.none().with("tracks", () -> RowTables.tracks(this));
  }

  /** Returns a copy of each row's state, counted from 0. */
  public int[] states() {
    return states.clone();
  }

  /** Returns a copy of each row's step length. */
  public double[] steps() {
    return values("step");
  }

  /** Returns a copy of each row's turning angle; uniform if angles are not modelled. */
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
    double[] steps = steps();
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
