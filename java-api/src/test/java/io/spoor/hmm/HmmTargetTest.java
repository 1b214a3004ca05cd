package io.spoor.hmm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spoor.infer.LogDensity;
import io.spoor.infer.Prior;
import io.spoor.kernels.Backend;
import io.spoor.kernels.hmm.AngleDistribution;
import io.spoor.kernels.hmm.StepDistribution;
import io.spoor.tracks.Tracks;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HmmTargetTest {
  @ParameterizedTest
  @EnumSource(InitialDistribution.class)
  void gradientsMatchFiniteDifferences(InitialDistribution initial) {
    Random random = new Random(1);
    double[] x = random.doubles(60).toArray();
    double[] y = random.doubles(60).toArray();
    x[9] = x[8];
    y[9] = y[8];
    Tracks tracks = Tracks.builder(x, y).covariate("a", random.doubles(60).toArray()).build();
    for (int i = 0; i < 12; i++) {
      MovementHmm model =
          MovementHmm.withStates(3)
              .transitions("a^2")
              .steps(List.of(StepDistribution.values()).get(i % 4))
              .angles(List.of(AngleDistribution.values()).get(i % 3))
              .initial(initial)
              .prior("zeroMass", Prior.parse("beta(2, 3)"))
              .prior("stepMean[2]", Prior.gamma(2, 3))
              .backend(Backend.reference());
      HmmTarget target = new HmmTarget(model, tracks, i < 7);
      double[] point = random.doubles(target.dimension(), -1, 1).toArray();
      double[] gradient = new double[point.length];
      double[] unused = new double[point.length];
      try (LogDensity density = target.open()) {
        density.evaluate(point, gradient);
        for (int j = 0; j < point.length; j++) {
          double[] moved = point.clone();
          moved[j] += 1e-6;
          double high = density.evaluate(moved, unused);
          moved[j] -= 2e-6;
          assertThat(gradient[j])
              .isCloseTo((high - density.evaluate(moved, unused)) / 2e-6, within(1e-5));
        }
      }
    }
  }
}
