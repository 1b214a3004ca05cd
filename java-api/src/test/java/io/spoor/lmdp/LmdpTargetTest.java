package io.spoor.lmdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spoor.infer.LogDensity;
import io.spoor.kernels.Backend;
import io.spoor.kernels.lmdp.InverseKernel;
import io.spoor.kernels.lmdp.MoveCounts;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LmdpTargetTest {
  @Test
  void theDensityIsThePriorTimesTheLikelihoodAndHasItsGradient() {
    SplittableRandom random = new SplittableRandom(1);
    StateGrid grid = StateGrid.of(6, 5);
    InverseLmdp model =
        InverseLmdp.of(PassiveDynamics.walk(grid, 60))
            .basis(Bases.bisquare(grid))
            .discount(0.9)
            .precisionPrior(2, 3);
    MoveCounts moves =
        MoveCounts.tally(random.ints(40, 0, 30).toArray(), random.ints(40, 0, 9).toArray());
    try (LmdpTarget target = new LmdpTarget(model, moves, Backend.reference());
        LogDensity density = target.open();
        InverseKernel kernel = target.bind()) {
      double[] point = random.doubles(target.dimension(), -1, 1).toArray();
      double tau = Math.exp(point[target.functions]);
      double[] weights =
          IntStream.range(0, target.functions)
              .mapToDouble(k -> point[k] * target.scale(k, tau))
              .toArray();
      double expected =
          kernel.gradient(weights, new double[weights.length]) + 2 * Math.log(tau) - 3 * tau;
      for (int k = 0; k < weights.length; k++) {
        expected +=
            Math.log(Math.sqrt(tau) * target.scale(k, tau)) - tau * weights[k] * weights[k] / 2;
      }
      double[] gradient = new double[point.length];
      assertThat(density.evaluate(point, gradient)).isCloseTo(expected, within(1e-9));
      for (int k = 0; k < point.length; k++) {
        double[] moved = point.clone();
        moved[k] += 1e-5;
        double above = density.evaluate(moved, new double[point.length]);
        moved[k] -= 2e-5;
        assertThat(gradient[k])
            .isCloseTo(
                (above - density.evaluate(moved, new double[point.length])) / 2e-5, within(1e-6));
      }
    }
  }
}
