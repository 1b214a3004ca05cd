package io.spoor.cpu.hmm;

import io.spoor.cpu.core.Handle;
import io.spoor.cpu.core.Isa;
import io.spoor.kernels.hmm.MovementData;
import io.spoor.kernels.hmm.MovementLayout;
import io.spoor.kernels.internal.hmm.MovementArrays;
import io.spoor.kernels.internal.hmm.MovementEngine;
import org.jspecify.annotations.Nullable;

/** A {@code spoor_movement}. */
public final class CpuMovement extends Handle implements MovementEngine {
  private final double[] logLikelihood = new double[1];

  public CpuMovement(Isa isa, MovementLayout layout, MovementData data) {
    super(
        out -> bind(isa, layout, new MovementArrays(layout, data), out), HmmC::spoor_movement_free);
  }

  private static int bind(Isa isa, MovementLayout layout, MovementArrays arrays, long[] out) {
    return HmmC.spoor_movement_bind(
        isa.code(),
        layout.states(),
        arrays.stepDistribution,
        arrays.angleDistribution,
        layout.hasZeroMass() ? 1 : 0,
        arrays.lengths.length,
        arrays.lengths,
        arrays.steps,
        arrays.angles,
        layout.columns(),
        arrays.design,
        arrays.knownStates,
        out);
  }

  @Override
  public void evaluate(
      double[] parameters, double[] logLikelihoods, double @Nullable [] gradients) {
    check(
        HmmC.spoor_movement_evaluate(
            address, logLikelihoods.length, parameters, logLikelihoods, gradients));
  }

  @Override
  public double stateProbabilities(double[] parameters, double[] probabilities) {
    check(HmmC.spoor_movement_smooth(address, parameters, logLikelihood, probabilities));
    return logLikelihood[0];
  }
}
