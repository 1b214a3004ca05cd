package io.spoor.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spoor.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every method meets every kind of faulty density with a clear error or warning. */
@Timeout(60)
class BadDensityTest {
  private static final String METHODS = "io.spoor.infer.Targets#methods";
  private static final LogDensity NORMAL = Targets.normal(0, 1, 1);

  @ParameterizedTest
  @MethodSource(METHODS)
  void refusesADensityThatIsNeverFinite(Function<Target, Fit> method) {
    for (double bad :
        new double[] {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY}) {
      assertRefused(method, (x, gradient) -> bad, "not finite at any of 100");
      assertRefused(
          method,
          (x, gradient) -> {
            Arrays.fill(gradient, bad);
            return 0;
          },
          "not finite at any of 100");
    }
  }

  @ParameterizedTest
  @MethodSource(METHODS)
  void refusesABrokenContract(Function<Target, Fit> method) {
    assertRefused(method, (x, gradient) -> gradient[2] = 1, "have 2 elements");
    assertRefused(method, (x, gradient) -> gradient[0] = 1, "did not set element 2");
    assertRefused(method, (x, gradient) -> gradient[0] += 1, "not add to them");
    assertRefused(method, (x, gradient) -> x[0] = 7, "changed its point");
  }

  @ParameterizedTest
  @MethodSource(METHODS)
  void warnsOfAWrongGradient(Function<Target, Fit> method) {
    Fit fit =
        method.apply(
            Target.of(
                2,
                (x, gradient) -> {
                  double value = NORMAL.evaluate(x, gradient);
                  gradient[1] = -gradient[1];
                  return value;
                }));
    assertThat(fit.runInfo().warnings()).anyMatch(w -> w.startsWith("Element 2 of the gradient"));
  }

  @ParameterizedTest
  @MethodSource(METHODS)
  void neverPassesAnImproperDensityInSilence(Function<Target, Fit> method) {
    for (double curvature : new double[] {0, 1}) {
      for (double slope : new double[] {0, 1}) {
        Target target =
            Target.of(
                2,
                (x, gradient) -> {
                  gradient[0] = -curvature * x[0];
                  gradient[1] = slope;
                  return slope * x[1] - curvature * x[0] * x[0] / 2;
                });
        List<String> complaints;
        try {
          Fit fit = method.apply(target);
          complaints = fit.runInfo().warnings();
          if (fit instanceof Posterior posterior) {
            assertThat(posterior.summaries()).allMatch(s -> Double.isFinite(s.mean() + s.sd()));
          }
        } catch (InputException e) {
          complaints = List.of(e.getMessage());
        }
        assertThat(complaints)
            .as("curvature %s, slope %s", curvature, slope)
            .isNotEmpty()
            .noneMatch(w -> w.contains("of the gradient"));
      }
    }
  }

  @ParameterizedTest
  @MethodSource(METHODS)
  void passesOnAnExceptionAndClosesEveryDensity(Function<Target, Fit> method) {
    RuntimeException failure = new IllegalStateException("broken");
    Sabotaged target =
        new Sabotaged(
            () -> {
              throw failure;
            });
    assertThatThrownBy(() -> method.apply(target)).isSameAs(failure);
    assertThat(target.open).hasValue(0);
  }

  @ParameterizedTest
  @MethodSource(METHODS)
  void stopsOnInterrupt(Function<Target, Fit> method) {
    Sabotaged target = new Sabotaged(Thread.currentThread()::interrupt);
    try {
      assertThatThrownBy(() -> method.apply(target)).isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(target.open).hasValue(0);
  }

  @ParameterizedTest
  @MethodSource(METHODS)
  void refusesNamesThatDoNotMatchTheReport(Function<Target, Fit> method) {
    assertThatThrownBy(() -> method.apply(named("a"))).hasMessageContaining("one for each name");
    assertThatThrownBy(() -> method.apply(named("a", "b", "c")))
        .hasMessageContaining("of c is NaN");
    assertThatThrownBy(() -> method.apply(named("a", "a"))).hasMessageContaining("named a");
  }

  /** Within 5 standard errors: a false-alarm rate of about 1e-6. */
  @Test
  void nutsBacksAwayFromBadPoints() {
    Posterior posterior =
        Nuts.seed(1)
            .sample(
                Target.of(
                    1,
                    (x, gradient) -> {
                      gradient[0] = -x[0];
                      return x[0] > 0 ? -x[0] * x[0] / 2 : Double.NaN;
                    }));
    Summary summary = posterior.get("x[1]");
    assertThat(summary.quantile(0)).isPositive();
    assertThat(summary.mean())
        .isCloseTo(Math.sqrt(2 / Math.PI), within(5 * summary.mcseMean().orElseThrow()));
  }

  private static void assertRefused(
      Function<Target, Fit> method, LogDensity density, String message) {
    assertThatThrownBy(() -> method.apply(Target.of(2, density)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private static Target named(String... names) {
    return new Sabotaged(() -> {}) {
      @Override
      public List<String> names() {
        return List.of(names);
      }
    };
  }

  /** A normal target that runs an action at its fifth evaluation, and counts open densities. */
  private static class Sabotaged implements Target {
    private final AtomicInteger open = new AtomicInteger();
    private final AtomicInteger evaluations = new AtomicInteger();
    private final Runnable action;

    Sabotaged(Runnable action) {
      this.action = action;
    }

    @Override
    public int dimension() {
      return 2;
    }

    @Override
    public LogDensity open() {
      open.incrementAndGet();
      return new LogDensity() {
        @Override
        public double evaluate(double[] point, double[] gradient) {
          if (evaluations.incrementAndGet() == 5) {
            action.run();
          }
          return NORMAL.evaluate(point, gradient);
        }

        @Override
        public void close() {
          open.decrementAndGet();
        }
      };
    }
  }
}
