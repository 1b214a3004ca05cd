package io.spoor.hmm;

import io.spoor.internal.Vectors;
import io.spoor.kernels.hmm.MovementData;
import io.spoor.kernels.hmm.MovementLayout;
import java.util.Arrays;
import java.util.Comparator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Guesses parameters by cutting the sorted steps into one slice for each state and taking each
 * slice's moments. The first guess uses equal slices; later ones cut at random and add noise.
 */
final class StartingValues {
  private static final int MOST_ROWS = 2000;
  private static final int FEWEST_KNOWN_ROWS = 3;
  private static final double LARGEST_RESULTANT = 0.95;

  private final MovementLayout layout;
  private final MovementData data;
  private final double zeroShare;

  /** An even sample of the rows with positive steps, from the shortest step to the longest. */
  private final int[] rows;

  StartingValues(MovementLayout layout, MovementData data, StepScale scale) {
    this.layout = layout;
    this.data = data;
    zeroShare = (scale.zeros() + 0.5) / (scale.observed() + 1);
    rows =
        Arrays.stream(evenRows(data, 0))
            .boxed()
            .sorted(Comparator.comparingDouble(data::step))
            .mapToInt(Integer::intValue)
            .toArray();
  }

  /** Returns these data's share of an even sample, of their own and others' positive steps. */
  static int[] evenRows(MovementData data, long allPositives) {
    int[] moving = IntStream.range(0, data.rows()).filter(row -> data.step(row) > 0).toArray();
    double share = (double) moving.length / Math.max(allPositives, moving.length);
    int count = Math.min(moving.length, (int) Math.ceil(share * MOST_ROWS));
    return IntStream.range(0, count)
        .map(i -> moving[(int) ((long) i * moving.length / count)])
        .toArray();
  }

  /** Returns a kernel's parameters, less the initial distribution. */
  double[] guess(int index, RandomGenerator random) {
    int states = layout.states();
    double noise = index == 0 ? 0 : index % 2 == 0 ? 0.2 : 0.6;
    double[] cuts = new double[states + 1];
    Arrays.setAll(
        cuts, k -> index == 0 || k % states == 0 ? (double) k / states : random.nextDouble());
    Arrays.sort(cuts);
    double[] parameters = new double[layout.size()];
    for (int k = 0; k < states; k++) {
      int state = k;
      int[] slice = Arrays.stream(rows).filter(row -> data.knownState(row) == state).toArray();
      if (slice.length < FEWEST_KNOWN_ROWS) {
        int from = Math.min((int) (cuts[k] * rows.length), rows.length - 2);
        slice =
            Arrays.copyOfRange(rows, from, Math.max(from + 2, (int) (cuts[k + 1] * rows.length)));
      }
      guessSteps(slice, k, parameters);
      guessAngles(slice, k, parameters);
      parameters[layout.stepSd(k)] *= Math.exp(noise * random.nextGaussian());
      parameters[layout.angleX(k)] += noise * random.nextGaussian();
    }
    for (Coefficient coefficient : Coefficient.all(layout)) {
      parameters[coefficient.index()] =
          coefficient.column() == 0
              ? -1.5 - Math.log(states - 1) + 2 * noise * random.nextGaussian()
              : noise * random.nextGaussian();
    }
    return parameters;
  }

  private void guessSteps(int[] slice, int state, double[] parameters) {
    double[] steps = new double[slice.length];
    Arrays.setAll(steps, i -> data.step(slice[i]));
    double mean = Vectors.mean(steps);
    parameters[layout.stepMean(state)] = mean;
    // A slice has sharp edges, so it is narrower than the state that it stands for.
    parameters[layout.stepSd(state)] = Math.max(Math.sqrt(Vectors.variance(steps)), 0.5 * mean);
    parameters[layout.zeroMass(state)] = zeroShare / (state + 1);
  }

  private void guessAngles(int[] slice, int state, double[] parameters) {
    double cos = 0;
    double sin = 0;
    int count = 1;
    for (int row : slice) {
      if (!Double.isNaN(data.angle(row))) {
        cos += Math.cos(data.angle(row));
        sin += Math.sin(data.angle(row));
        count++;
      }
    }
    // With mean resultant length R, the point lies near 2 R / (1 - R^2) from the origin.
    double resultant = Math.min(Math.hypot(cos, sin) / count, LARGEST_RESULTANT);
    double factor = 2 / (1 - resultant * resultant) / count;
    parameters[layout.angleX(state)] = factor * cos;
    parameters[layout.angleY(state)] = factor * sin;
  }
}
