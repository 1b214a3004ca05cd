package io.spoor.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spoor.internal.Matrices;
import io.spoor.internal.RandomStream;
import io.spoor.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class OptimisersTest {
  @Test
  void lbfgsClimbsRosenbrocksValley() {
    LogDensity valley =
        (x, gradient) -> {
          double bend = x[1] - x[0] * x[0];
          gradient[0] = 400 * bend * x[0] + 2 * (1 - x[0]);
          gradient[1] = -200 * bend;
          return -100 * bend * bend - (1 - x[0]) * (1 - x[0]);
        };
    double[] start = {-1.2, 1};
    Optimum optimum = Lbfgs.defaults().maximize(valley, start);
    assertThat(optimum.converged()).isTrue();
    assertThat(optimum.point()).containsExactly(new double[] {1, 1}, within(1e-6));
    assertThat(optimum.iterations()).isLessThan(60);
    assertThat(Lbfgs.defaults().withMaxIterations(3).maximize(valley, start).stop())
        .isEqualTo(Optimum.Stop.ITERATION_LIMIT);
  }

  @Property(tries = 60, seed = "1")
  void findsANormalsMeanAndScales(
      @ForAll @IntRange(min = 1, max = 20) int dimension, @ForAll long seed) {
    RandomStream random = RandomStream.of(seed);
    double[] scales = new double[dimension];
    Arrays.setAll(scales, i -> Math.pow(10, random.nextDouble(-3, 3)));
    Estimates fit =
        MaximumLikelihood.seed(seed)
            .fit(Target.of(dimension, Targets.normal(random.nextDouble(0.95), scales)));
    assertThat(fit.warnings()).isEmpty();
    for (int i = 0; i < dimension; i++) {
      assertThat(fit.all().get(i).estimate() / scales[i]).isCloseTo(1, within(1e-6));
      assertThat(fit.all().get(i).standardError().orElseThrow() / scales[i])
          .isCloseTo(1, within(1e-6));
    }
  }

  @Test
  void givesTheTextbookAnswersForAPoissonRate() {
    // 20 counts with a sum of 60, parameterised by the log of their rate.
    Estimates fit =
        MaximumLikelihood.seed(1)
            .fit(
                new Target() {
                  @Override
                  public int dimension() {
                    return 1;
                  }

                  @Override
                  public LogDensity open() {
                    return (x, gradient) -> {
                      gradient[0] = 60 - 20 * Math.exp(x[0]);
                      return 60 * x[0] - 20 * Math.exp(x[0]);
                    };
                  }

                  @Override
                  public void report(double[] point, double[] values) {
                    values[0] = Math.exp(point[0]);
                  }

                  @Override
                  public OptionalLong observations() {
                    return OptionalLong.of(20);
                  }
                });
    double logLikelihood = 60 * Math.log(3) - 60;
    assertThat(fit.get("x[1]").estimate()).isCloseTo(3, within(1e-7));
    assertThat(fit.get("x[1]").standardError().orElseThrow())
        .isCloseTo(Math.sqrt(3.0 / 20), within(1e-7));
    assertThat(fit.aic()).isCloseTo(2 - 2 * logLikelihood, within(1e-9));
    assertThat(fit.bic().orElseThrow()).isCloseTo(Math.log(20) - 2 * logLikelihood, within(1e-9));
  }

  @Test
  void withholdsStandardErrorsOnARidgeOrBoundary() {
    Estimates fit =
        MaximumLikelihood.seed(1)
            .fit(
                Target.of(
                    List.of("a", "b", "edge", "sound"),
                    (x, gradient) -> {
                      gradient[0] = -(x[0] + x[1]);
                      gradient[1] = gradient[0];
                      gradient[2] = -Math.exp(x[2]);
                      gradient[3] = -4 * x[3];
                      return -gradient[0] * gradient[0] / 2 + gradient[2] - 2 * x[3] * x[3];
                    }));
    assertThat(fit.get("sound").standardError().orElseThrow()).isCloseTo(0.5, within(1e-7));
    assertThat(fit.warnings()).anyMatch(w -> w.contains("available for a, b, edge:"));
    assertThat(fit.bic()).isEmpty();
  }

  @Test
  void aClimbWithoutEndIsNeverTheMaximum() {
    LogDensity ramp =
        (x, gradient) -> {
          gradient[0] = x[0] > 1 ? 1 : -0.1 * (x[0] + 1);
          return x[0] > 1 ? x[0] - 1.2 : -0.05 * (x[0] + 1) * (x[0] + 1);
        };
    assertThat(Lbfgs.defaults().maximize(ramp, new double[] {2}).stop())
        .isEqualTo(Optimum.Stop.UNBOUNDED);
    Estimates fit = MaximumLikelihood.seed(1).withStarts(30).fit(Target.of(1, ramp));
    assertThat(fit.get("x[1]").estimate()).isCloseTo(-1, within(1e-6));
    assertThat(fit.warnings()).anyMatch(w -> w.contains("of 30 starts, which were set aside"));
  }

  @Test
  void severalStartsFindTheHigherMode() {
    Estimates fit = MaximumLikelihood.seed(1).withStarts(20).fit(Targets.twoModes(2));
    assertThat(fit.logLikelihood()).isCloseTo(2, within(1e-9));
    assertThat(fit.startsAtBest()).isBetween(2, 19);
  }

  @Property(tries = 40, seed = "2")
  void eigenvectorsRebuildTheirMatrix(
      @ForAll @IntRange(min = 1, max = 17) int size,
      @ForAll @IntRange(min = 1, max = 20) int rank) {
    double[][] rows = new double[rank][size];
    Arrays.stream(rows).forEach(RandomStream.of(size, rank)::fillGaussian);
    double[][] rest = Matrices.sumOfOuterProducts(rows, size);
    Matrices.Eigenpair[] eigen = Matrices.eigenpairs(rest);
    for (int k = 0; k < size; k++) {
      double[] vector = eigen[k].vector();
      assertThat(Vectors.dot(vector, vector)).isCloseTo(1, within(1e-12));
      for (int i = 0; i < size; i++) {
        Vectors.addScaled(rest[i], -eigen[k].value() * vector[i], vector);
      }
    }
    assertThat(Arrays.stream(rest).mapToDouble(Vectors::maxAbs).max().orElseThrow())
        .isLessThan(1e-11);
  }
}
