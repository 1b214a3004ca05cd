package io.spoor.kernels.internal.hmm;

import io.spoor.kernels.hmm.AngleDistribution;
import io.spoor.kernels.hmm.MovementData;
import io.spoor.kernels.hmm.MovementLayout;
import io.spoor.kernels.hmm.StepDistribution;
import io.spoor.kernels.internal.support.Interrupts;
import org.jspecify.annotations.Nullable;

/** A copy of movement data in the form that {@code spoor/hmm.h} describes, for native code. */
public final class MovementArrays {
  public final int stepDistribution;
  public final int angleDistribution;
  public final int[] lengths;
  public final double[] steps;
  public final double[] angles;
  public final double[] design;
  public final int @Nullable [] knownStates;

  public MovementArrays(MovementLayout layout, MovementData data) {
    stepDistribution = code(layout.steps());
    angleDistribution = code(layout.angles());
    lengths = data.trackLengths();
    steps = new double[data.rows()];
    angles = new double[data.rows()];
    design = new double[data.rows() * data.columns()];
    int[] known = new int[data.rows()];
    boolean anyKnown = false;
    for (int row = 0; row < steps.length; row++) {
      Interrupts.countTurn(row, 8L + data.columns());
      steps[row] = data.step(row);
      angles[row] = data.angle(row);
      known[row] = data.knownState(row);
      anyKnown |= known[row] != MovementData.UNKNOWN_STATE;
      for (int column = 0; column < data.columns(); column++) {
        design[row * data.columns() + column] = data.design(row, column);
      }
    }
    knownStates = anyKnown ? known : null;
  }

  public static int code(StepDistribution steps) {
    return switch (steps) {
      case GAMMA -> 0;
      case WEIBULL -> 1;
      case LOG_NORMAL -> 2;
      case EXPONENTIAL -> 3;
    };
  }

  public static int code(AngleDistribution angles) {
    return switch (angles) {
      case VON_MISES -> 0;
      case WRAPPED_CAUCHY -> 1;
      case NONE -> 2;
    };
  }
}
