package io.spoor.kernels.internal.hmm;

import io.spoor.kernels.hmm.HmmKernel;
import io.spoor.kernels.hmm.HmmKernels;
import io.spoor.kernels.hmm.MovementData;
import io.spoor.kernels.hmm.MovementKernel;
import io.spoor.kernels.hmm.MovementLayout;
import io.spoor.kernels.internal.support.Checks;

/** Checks what is to be bound, for every back end. */
public final class CheckedHmmKernels implements HmmKernels {
  private final HmmEngines engines;

  public CheckedHmmKernels(HmmEngines engines) {
    this.engines = engines;
  }

  @Override
  public HmmKernel bind(int states, int[] sequenceLengths) {
    Checks.range("the number of states", states, 1, Integer.MAX_VALUE);
    int[] lengths = sequenceLengths.clone();
    int rows = Checks.total("sequenceLengths", lengths);
    Checks.size("logTransition", states, states);
    Checks.size("logEmission", rows, states);
    return new CheckedHmmKernel(engines.bind(states, lengths), states, lengths, rows);
  }

  @Override
  public MovementKernel bind(MovementLayout layout, MovementData data) {
    Checks.length("a row of the design", data.columns(), layout.columns());
    Checks.size("the state probabilities", data.rows(), layout.states());
    for (int row = 0; row < data.rows(); row++) {
      if (data.step(row) == 0 && !layout.hasZeroMass()) {
        throw Checks.element("step", row, 0, "positive, as the model has no zero mass");
      }
      if (data.knownState(row) >= layout.states()) {
        throw Checks.element("knownStates", row, data.knownState(row), "below " + layout.states());
      }
    }
    return new CheckedMovementKernel(engines.bind(layout, data), layout, data);
  }
}
