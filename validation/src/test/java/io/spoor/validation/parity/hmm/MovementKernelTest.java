package io.spoor.validation.parity.hmm;

import static io.spoor.validation.parity.Parity.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.spoor.kernels.Backend;
import io.spoor.kernels.hmm.AngleDistribution;
import io.spoor.kernels.hmm.MovementData;
import io.spoor.kernels.hmm.MovementKernel;
import io.spoor.kernels.hmm.MovementLayout;
import io.spoor.kernels.hmm.StepDistribution;
import io.spoor.validation.parity.Parity;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The movement kernel's gradient against differences, and each back end against the reference. */
public class MovementKernelTest {
  private static double compare(MovementProblem p) {
    int cells = p.steps.length * p.layout.states();
    double[] gradient = new double[p.layout.size()];
    double[] probabilities = new double[cells];
    double expected;
    try (MovementKernel kernel = p.bind(Backend.reference())) {
      expected = kernel.gradient(p.parameters, gradient);
      kernel.stateProbabilities(p.parameters, probabilities);
    }
    for (Backend backend : Parity.accelerated()) {
      String at = backend + ", " + p.steps.length + " rows: ";
      try (MovementKernel kernel = p.bind(backend)) {
        double[] out = DoubleStream.generate(() -> 7).limit(cells).toArray();
        assertClose(
            at + "smoothing", kernel.stateProbabilities(p.parameters, out), expected, 1e-11);
        assertClose(at + "probabilities", out, probabilities, 1e-9);
        out = DoubleStream.generate(() -> 7).limit(gradient.length).toArray();
        assertClose(at + "with gradient", kernel.gradient(p.parameters, out), expected, 1e-11);
        assertClose(at + "gradient", out, gradient, 1e-8);
        assertClose(at + "alone", kernel.logLikelihood(p.parameters), expected, 1e-11);
      }
    }
    return expected;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 9})
  public void backEndsAgreeOnTracksOfEveryShape(int states) {
    int[] tiny = IntStream.range(0, 300).map(track -> 1 + track % 3).toArray();
    int[][] shapes = {{1}, {2}, {7}, {8}, {9}, {1, 64, 2, 31}, tiny, {5, 17_001, 3, 8_192, 4_000}};
    for (int shape = 0; shape < shapes.length; shape++) {
      for (int columns : new int[] {1, 3}) {
        MovementLayout layout = MovementLayout.of(states, columns).withZeroMass(shape % 2 == 0);
        assertThat(compare(new MovementProblem(shape + columns, layout, shapes[shape]))).isFinite();
      }
    }
  }

  @Test
  void backEndsAgreeOnTheLargestModelAndOnConstantColumns() {
    assertThat(compare(new MovementProblem(1, MovementLayout.of(32, 2), 530, 3))).isFinite();
    MovementProblem p = new MovementProblem(2, MovementLayout.of(3, 4), 50, 20);
    for (int row = 0; row < 70; row++) {
      p.design[4 * row] = row % 5;
      p.design[4 * row + 1] = 0;
      p.design[4 * row + 2] = -2.5;
    }
    assertThat(compare(p)).isFinite();
  }

  /** Log odds around 184 are where scaled arithmetic hands over to log space. */
  @ParameterizedTest
  @ValueSource(doubles = {30, 90, 180, 185, 700, 5000})
  void backEndsAgreeWhenMovesAreAlmostImpossible(double size) {
    for (int states = 2; states <= 3; states++) {
      for (int sign = -1; sign <= 1; sign += 2) {
        MovementProblem p = new MovementProblem(3, MovementLayout.of(states, 2), 40, 9_000, 1);
        for (int from = 0; from < states; from++) {
          p.parameters[p.layout.beta(0, from, (from + 1) % states)] = sign * size;
          p.parameters[p.layout.stepSd(from)] /= 20;
        }
        assertThat(compare(p)).isFinite();
      }
    }
  }

  /** Nothing is seen but one state at the end, which decides the rows thousands before it. */
  @ParameterizedTest
  @ValueSource(doubles = {-3, -4.4, -5, -12})
  void backEndsAgreeWhenTheChainIsSlowToForget(double logOdds) {
    MovementProblem p = new MovementProblem(1, MovementLayout.of(2, 1), 7_000, 3_000);
    Arrays.fill(p.steps, 10, 10_000, Double.NaN);
    Arrays.fill(p.angles, Double.NaN);
    p.known[6_999] = 1;
    p.known[7_000 + 2_559] = 0;
    p.parameters[p.layout.beta(0, 0, 1)] = logOdds;
    p.parameters[p.layout.beta(0, 1, 0)] = logOdds;
    assertThat(compare(p)).isFinite();
  }

  @Property(tries = 120, seed = "1")
  void gradientsMatchDifferencesForEveryDistribution(
      @ForAll @IntRange(max = 1_000_000) int seed,
      @ForAll @IntRange(min = 1, max = 5) int states,
      @ForAll StepDistribution steps,
      @ForAll AngleDistribution angles,
      @ForAll boolean zeros) {
    MovementLayout layout =
        MovementLayout.of(states, 2).withSteps(steps).withAngles(angles).withZeroMass(zeros);
    MovementProblem p = new MovementProblem(seed, layout, 23, 1, 12);
    compare(p);
    try (MovementKernel kernel = p.bind(Backend.reference())) {
      double[] gradient = new double[layout.size()];
      kernel.gradient(p.parameters, gradient);
      double[] differences = new double[gradient.length];
      for (int i = 0; i < gradient.length; i++) {
        double[] point = p.parameters.clone();
        point[i] += 1e-6;
        differences[i] = kernel.logLikelihood(point) / 2e-6;
        point[i] -= 2e-6;
        differences[i] -= kernel.logLikelihood(point) / 2e-6;
      }
      assertClose("gradient", gradient, differences, 1e-5);
    }
  }

  @Property(tries = 400, seed = "2")
  void extremeParametersGiveTheReferenceAnswerAndNeverNaN(
      @ForAll @IntRange(max = 1_000_000) int seed,
      @ForAll StepDistribution steps,
      @ForAll AngleDistribution angles) {
    double[] extremes = {0, -1, 1, 1e-300, 1e300, -1e300, 40, 1 / 0.0, -1 / 0.0};
    MovementLayout layout =
        MovementLayout.of(2, 2).withSteps(steps).withAngles(angles).withZeroMass(true);
    MovementProblem p = new MovementProblem(seed, layout, 19, 4);
    p.parameters[seed % layout.size()] = extremes[seed / layout.size() % extremes.length];
    assertThat(compare(p)).isNotNaN();
  }

  /** The stream kernel's links cannot reach these points, at which the gradient is still finite. */
  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void zeroMassesOfZeroAndOneAndUniformAnglesHaveTheirGradients(Backend backend) {
    MovementData data =
        MovementData.of(new int[] {4}, new double[] {0, 1, 1, 1}, new double[] {1, 1, 1, 1});
    for (AngleDistribution angles :
        List.of(AngleDistribution.VON_MISES, AngleDistribution.WRAPPED_CAUCHY)) {
      MovementLayout layout = MovementLayout.of(2, 1).withAngles(angles).withZeroMass(true);
      double[] point = new double[layout.size()];
      Arrays.fill(point, 0, 4, 1);
      point[layout.zeroMass(0)] = 1;
      double[] gradient = new double[point.length];
      try (MovementKernel kernel = backend.hmm().bind(layout, data)) {
        double expected = -3 - 3 * Math.log(2) - 4 * Math.log(2 * Math.PI);
        assertClose("value", kernel.gradient(point, gradient), expected, 1e-13);
        double[] byMassAndAngle = {
          1, -3, Math.cos(1), 3 * Math.cos(1), Math.sin(1), 3 * Math.sin(1)
        };
        assertClose("gradient", Arrays.copyOfRange(gradient, 4, 10), byMassAndAngle, 1e-13);
        point[layout.zeroMass(0)] = 0;
        assertThat(kernel.gradient(point, gradient)).isEqualTo(Double.NEGATIVE_INFINITY);
      }
    }
  }

  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void aBatchIsItsPointsOneByOne(Backend backend) {
    MovementProblem p = new MovementProblem(4, MovementLayout.of(2, 3), 33, 5);
    int size = p.layout.size();
    double[] batch =
        IntStream.range(0, 3 * size).mapToDouble(i -> p.parameters[i % size]).toArray();
    batch[size + p.layout.stepSd(1)] = -1;
    try (MovementKernel kernel = p.bind(backend)) {
      double[] gradient = new double[size];
      double expected = kernel.gradient(p.parameters, gradient);
      double[] values = new double[3];
      double[] gradients = new double[3 * size];
      kernel.gradients(batch, values, gradients);
      assertThat(values).containsExactly(expected, Double.NEGATIVE_INFINITY, expected);
      assertThat(Arrays.copyOfRange(gradients, size, 2 * size)).containsOnly(0);
      assertThat(Arrays.copyOfRange(gradients, 2 * size, 3 * size)).isEqualTo(gradient);
    }
  }

  @Test
  void aNativeEvaluationAllocatesNothing() {
    MovementProblem p = new MovementProblem(5, MovementLayout.of(2, 3), 40);
    double[] gradient = new double[p.layout.size()];
    for (Backend backend : Parity.accelerated()) {
      try (MovementKernel kernel = p.bind(backend)) {
        Parity.assertAllocatesNothing(() -> kernel.gradient(p.parameters, gradient));
      }
    }
  }

  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void misuseIsRefused(Backend backend) {
    MovementProblem p = new MovementProblem(1, MovementLayout.of(2, 1), 6);
    MovementKernel kernel = p.bind(backend);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> kernel.logLikelihood(new double[3]))
        .withMessageContaining("parameters has 3 values");
    double[] bad = p.parameters.clone();
    bad[4] = Double.NaN;
    assertThatIllegalArgumentException()
        .isThrownBy(() -> kernel.logLikelihood(bad))
        .withMessageContaining("parameters[4]");
    kernel.close();
    assertThatIllegalStateException().isThrownBy(() -> kernel.logLikelihood(p.parameters));
    p.steps[2] = 0;
    assertThatIllegalArgumentException()
        .isThrownBy(() -> p.bind(backend))
        .withMessageContaining("step[2]");
  }
}
