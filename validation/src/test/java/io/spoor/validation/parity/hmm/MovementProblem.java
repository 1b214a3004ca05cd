package io.spoor.validation.parity.hmm;

import io.spoor.kernels.Backend;
import io.spoor.kernels.hmm.MovementData;
import io.spoor.kernels.hmm.MovementKernel;
import io.spoor.kernels.hmm.MovementLayout;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Random tracks, with missing values, and a random point of a model. */
final class MovementProblem {
  final MovementLayout layout;
  final int[] lengths;
  final double[] steps;
  final double[] angles;
  final double[] design;
  final int[] known;
  final double[] parameters;

  MovementProblem(long seed, MovementLayout layout, int... lengths) {
    SplittableRandom random = new SplittableRandom(seed);
    this.layout = layout;
    this.lengths = lengths;
    int rows = Arrays.stream(lengths).sum();
    steps = random.doubles(rows, -2, 2).map(Math::exp).toArray();
    angles = random.doubles(rows, -Math.PI, Math.PI).toArray();
    design = random.doubles((long) rows * layout.columns(), -1, 1).toArray();
    known = new int[rows];
    for (int row = 0; row < rows; row++) {
      double luck = random.nextDouble();
      steps[row] = luck < 0.1 ? Double.NaN : luck < 0.2 && layout.hasZeroMass() ? 0 : steps[row];
      angles[row] = random.nextDouble() < 0.1 ? Double.NaN : angles[row];
      design[row * layout.columns()] = 1;
      known[row] = seed % 3 == 0 && luck > 0.95 ? random.nextInt(layout.states()) : -1;
    }
    parameters = random.doubles(layout.size(), -2, 2).toArray();
    for (int state = 0; state < layout.states(); state++) {
      double mean = random.nextDouble(0.3, 4);
      parameters[layout.stepMean(state)] = mean;
      parameters[layout.stepSd(state)] = mean * random.nextDouble(0.4, 1.6);
      parameters[layout.zeroMass(state)] = random.nextDouble(0.01, 0.3);
    }
  }

  MovementKernel bind(Backend backend) {
    MovementData data = MovementData.of(lengths, steps, angles);
    return backend
        .hmm()
        .bind(layout, data.withDesign(layout.columns(), design).withKnownStates(known));
  }
}
