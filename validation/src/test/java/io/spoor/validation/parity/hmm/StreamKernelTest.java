package io.spoor.validation.parity.hmm;

import static io.spoor.validation.parity.Parity.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.spoor.kernels.Backend;
import io.spoor.kernels.design.DesignMatrix;
import io.spoor.kernels.hmm.DataStream;
import io.spoor.kernels.hmm.StreamData;
import io.spoor.kernels.hmm.StreamFamily;
import io.spoor.kernels.hmm.StreamKernel;
import io.spoor.validation.parity.Parity;
import io.spoor.validation.parity.hmm.StreamProblem.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The stream kernel's gradient against differences, and each back end against the reference. */
public class StreamKernelTest {
  private static double[] stale(int length) {
    return DoubleStream.generate(() -> 7).limit(length).toArray();
  }

  private static double compare(StreamData data, double[] parameters) {
    double[] gradient = new double[data.size()];
    double[] probabilities = new double[data.rows() * data.states()];
    double[] terms = new double[data.rows()];
    double expected;
    try (StreamKernel kernel = Backend.reference().hmm().bind(data)) {
      expected = kernel.gradient(parameters, gradient);
      kernel.stateProbabilities(parameters, probabilities);
      kernel.rowLogLikelihoods(parameters, terms);
    }
    for (Backend backend : Parity.accelerated()) {
      String at = backend + ", " + data.rows() + " rows: ";
      try (StreamKernel kernel = backend.hmm().bind(data)) {
        double[] out = stale(probabilities.length);
        assertClose(at + "smoothing", kernel.stateProbabilities(parameters, out), expected, 1e-11);
        assertClose(at + "probabilities", out, probabilities, 1e-9);
        out = stale(terms.length);
        assertClose(at + "by row", kernel.rowLogLikelihoods(parameters, out), expected, 1e-11);
        assertClose(at + "terms", out, terms, 1e-10);
        out = stale(gradient.length);
        assertClose(at + "with gradient", kernel.gradient(parameters, out), expected, 1e-11);
        assertClose(at + "gradient", out, gradient, 1e-8);
        assertClose(at + "alone", kernel.logLikelihood(parameters), expected, 1e-11);
      }
    }
    return expected;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9})
  public void backEndsAgreeOnTracksOfEveryShape(int states) {
    int[] tiny = IntStream.range(0, 300).map(track -> 1 + track % 3).toArray();
    int[][] shapes = {{1}, {2}, {15}, {16}, {65}, {1, 64, 2, 31}, tiny, {5, 3_001, 3, 1_024, 700}};
    for (int shape = 0; shape < shapes.length; shape++) {
      for (int turn = 0; turn < 2; turn++) {
        StreamProblem p = new StreamProblem(shape, shapes[shape]);
        StreamData data =
            p.movement(states, List.of(Shape.values()).get((states + shape + 2 * turn) % 5));
        assertThat(compare(data, p.parameters(data))).isFinite();
      }
    }
  }

  @ParameterizedTest
  @EnumSource(StreamFamily.class)
  void backEndsAgreeOnEveryFamilyUnderEveryDesign(StreamFamily family) {
    for (Shape shape : Shape.values()) {
      for (int states : new int[] {2, 5}) {
        StreamProblem p = new StreamProblem(states, 301, 2, 50);
        DataStream stream = p.stream(family, states == 2, shape);
        StreamData data = StreamData.of(states, p.lengths, List.of(stream));
        assertThat(compare(data, p.parameters(data))).isFinite();
      }
    }
  }

  @Test
  public void backEndsAgreeOnAllFamiliesTogetherAndOnTheLargestModel() {
    StreamProblem p = new StreamProblem(1, 1_700, 2, 450);
    StreamData data = p.everything(3);
    assertThat(compare(data, p.parameters(data))).isFinite();
    List<DataStream> constant = new ArrayList<>();
    for (StreamFamily family : StreamFamily.values()) {
      constant.add(p.stream(family, true, Shape.INTERCEPT));
    }
    data = StreamData.of(7, p.lengths, constant);
    assertThat(compare(data, p.parameters(data))).isFinite();
    p = new StreamProblem(2, 530, 3);
    data = p.movement(StreamData.MAX_STATES, Shape.PERIODIC);
    assertThat(compare(data, p.parameters(data))).isFinite();
  }

  /** Log odds around 322 are where scaled arithmetic hands over to logs, and 709 overflows. */
  @ParameterizedTest
  @ValueSource(doubles = {30, 230, 320, 325, 709.5, 5000})
  void backEndsAgreeWhenMovesAreAlmostImpossible(double size) {
    for (Shape shape : List.of(Shape.INTERCEPT, Shape.DENSE)) {
      for (int sign = -1; sign <= 1; sign += 2) {
        StreamProblem p = new StreamProblem(3, 40, 2_500, 1);
        StreamData data = p.movement(3, shape);
        double[] parameters = p.parameters(data);
        for (int from = 0; from < 3; from++) {
          parameters[StreamProblem.move(data, from, (from + 1) % 3)] = sign * size;
          parameters[StreamProblem.move(data, from, (from + 2) % 3)] = from * sign * size / 2;
          parameters[3 + from] -= 3;
        }
        assertThat(compare(data, parameters)).isFinite();
      }
    }
  }

  /** Nothing is seen but one state at the end, which decides the rows thousands before it. */
  @ParameterizedTest
  @ValueSource(doubles = {-2, -3, -4.4, -5, -12})
  void backEndsAgreeWhenTheChainIsSlowToForget(double logOdds) {
    double[] values = DoubleStream.generate(() -> Double.NaN).limit(10_000).toArray();
    int[] known = IntStream.range(0, 10_000).map(row -> row % 6_999 == 0 ? row % 2 : -1).toArray();
    StreamData data =
        StreamData.of(
                2, new int[] {7_000, 3_000}, List.of(DataStream.of(StreamFamily.POISSON, values)))
            .withKnownStates(known);
    assertThat(compare(data, new double[] {0, 0, logOdds, logOdds, -1, -2})).isFinite();
  }

  /** A state that the data rule out by e^-2000 is later the only one that can explain them. */
  @ParameterizedTest
  @ValueSource(ints = {0, 700, 1_007, 1_023, 1_024, 1_039, 2_046})
  void aStateIsNotLostWhenOnlyItCanLeadToTheData(int row) {
    double[] values = new double[2_048];
    values[row] = 70;
    values[row + 1] = -100;
    StreamData data =
        StreamData.of(3, new int[] {2_048}, List.of(DataStream.of(StreamFamily.NORMAL, values)))
            .withForbidden(0, 2)
            .withForbidden(2, 0);
    double[] parameters = new double[data.size()];
    parameters[0] = 70;
    parameters[2] = -100;
    assertThat(compare(data, parameters)).isLessThan(-2_000).isGreaterThan(-7_000);
  }

  @Property(tries = 30, seed = "1")
  void backEndsAgreeWithForbiddenMovesAndKnownStates(
      @ForAll @IntRange(max = 1_000_000) int seed,
      @ForAll @IntRange(min = 2, max = 5) int states,
      @ForAll Shape shape) {
    StreamProblem p = new StreamProblem(seed, 1_700, 9, 200);
    StreamData data = p.movement(states, shape);
    for (int cell = 0; cell < states * states; cell++) {
      if (cell / states != cell % states && p.random.nextInt(3) == 0) {
        data = data.withForbidden(cell / states, cell % states);
      }
    }
    double[] parameters = p.parameters(data);
    int[] path;
    try (StreamKernel kernel = Backend.reference().hmm().bind(data)) {
      path = kernel.samplePath(parameters, seed);
    }
    assertThat(compare(data, parameters)).isFinite();
    Arrays.setAll(path, row -> p.random.nextInt(20) == 0 ? path[row] : -1);
    assertThat(compare(data.withKnownStates(path), parameters)).isFinite();
    assertThat(
            compare(data.withKnownStates(p.random.ints(p.rows, -1, states).toArray()), parameters))
        .isNotNaN();
  }

  @Property(tries = 130, seed = "2")
  void gradientsMatchDifferences(
      @ForAll @IntRange(max = 1_000_000) int seed,
      @ForAll StreamFamily family,
      @ForAll boolean withMasses) {
    StreamProblem p = new StreamProblem(seed, 13, 1, 6);
    Shape shape = seed % 2 == 0 ? Shape.MIXED : Shape.INTERCEPT;
    int states = 1 + seed % 3;
    StreamData data =
        StreamData.of(states, p.lengths, List.of(p.stream(family, withMasses, shape)))
            .withTransitionDesign(p.design(shape));
    data = states == 3 ? data.withForbidden(2, 0) : data;
    double[] parameters = p.parameters(data);
    try (StreamKernel kernel = Backend.reference().hmm().bind(data)) {
      double[] gradient = new double[data.size()];
      kernel.gradient(parameters, gradient);
      double[] differences = new double[gradient.length];
      for (int i = 0; i < gradient.length; i++) {
        double[] point = parameters.clone();
        point[i] += 1e-6;
        differences[i] = kernel.logLikelihood(point) / 2e-6;
        point[i] -= 2e-6;
        differences[i] -= kernel.logLikelihood(point) / 2e-6;
      }
      assertClose("gradient", gradient, differences, 1e-5);
    }
  }

  @ParameterizedTest
  @EnumSource(StreamFamily.class)
  void extremeParametersGiveTheReferenceAnswerAndNeverNaN(StreamFamily family) {
    double[] extremes = {-6, 6, -13, 13, -230, 230, -232, 232, 1e300, 1 / 0.0, -1 / 0.0};
    for (Shape shape : List.of(Shape.INTERCEPT, Shape.DENSE)) {
      StreamProblem p = new StreamProblem(4, 19, 4);
      DataStream stream = p.stream(family, true, shape);
      StreamData data = StreamData.of(2, p.lengths, List.of(stream));
      for (int parameter = 0, at = 0; parameter < stream.parameters(); parameter++) {
        for (double extreme : extremes) {
          double[] parameters = p.parameters(data);
          parameters[at] = extreme;
          assertThat(compare(data, parameters)).isNotNaN();
        }
        at += 2 * stream.design(parameter).columns();
      }
    }
  }

  /** A back end may hand these to its movement kernel, whose parameters reach less far. */
  @ParameterizedTest
  @EnumSource(names = {"GAMMA", "WEIBULL", "LOG_NORMAL", "EXPONENTIAL"})
  public void stepsAndAnglesAgreeAtExtremeParameters(StreamFamily steps) {
    for (StreamFamily angles : List.of(StreamFamily.VON_MISES, StreamFamily.WRAPPED_CAUCHY)) {
      StreamProblem p = new StreamProblem(6, 19, 4);
      List<DataStream> streams =
          List.of(p.stream(steps, true, Shape.INTERCEPT), p.stream(angles, true, Shape.INTERCEPT));
      StreamData data =
          StreamData.of(2, p.lengths, streams).withTransitionDesign(p.design(Shape.PERIODIC));
      for (int at = 0; at < data.size(); at += 2) {
        for (double extreme : new double[] {5, 40, -230, 230, -800, 1e300}) {
          double[] parameters = p.parameters(data);
          parameters[at] = extreme;
          assertThat(compare(data, parameters)).isNotNaN();
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void boundaryValuesAreFixedByFarLinkValues(Backend backend) {
    double[] shares = {0, 1, 0.5};
    List<DataStream> streams =
        List.of(
            DataStream.of(StreamFamily.BETA, shares).withOneMass().withZeroMass(),
            DataStream.of(StreamFamily.BERNOULLI, new double[] {1, 0, 1}),
            DataStream.of(StreamFamily.VON_MISES, shares),
            DataStream.of(StreamFamily.WRAPPED_CAUCHY, shares));
    double[] parameters = {0, Math.log(2), -230, 230, 230, 0, -230, 0, -230, 0};
    try (StreamKernel kernel = backend.hmm().bind(StreamData.of(1, new int[] {3}, streams))) {
      double[] gradient = new double[parameters.length];
      double expected = -3 * 230 - 6 * Math.log(2 * Math.PI);
      assertClose("value", kernel.gradient(parameters, gradient), expected, 1e-14);
      assertClose("masses", Arrays.copyOfRange(gradient, 2, 5), new double[] {1, -1, -1}, 1e-14);
    }
  }

  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void aBatchIsItsPointsOneByOneAndSlicesAddUp(Backend backend) {
    StreamProblem p = new StreamProblem(4, 33, 5, 9);
    StreamData data = p.everything(2).withKnownStates(p.random.ints(p.rows, -1, 2).toArray());
    int size = data.size();
    double[] parameters = p.parameters(data);
    double[] batch = IntStream.range(0, 3 * size).mapToDouble(i -> parameters[i % size]).toArray();
    batch[size] = 1e101;
    try (StreamKernel kernel = backend.hmm().bind(data);
        StreamKernel head = backend.hmm().bind(data.slice(0, 1));
        StreamKernel tail = backend.hmm().bind(data.slice(1, 3))) {
      double[] gradient = new double[size];
      double expected = kernel.gradient(parameters, gradient);
      double[] values = new double[3];
      double[] gradients = stale(3 * size);
      kernel.gradients(batch, values, gradients);
      assertThat(values).containsExactly(expected, Double.NEGATIVE_INFINITY, expected);
      assertThat(Arrays.copyOfRange(gradients, size, 2 * size)).containsOnly(0);
      assertThat(Arrays.copyOfRange(gradients, 2 * size, 3 * size)).isEqualTo(gradient);
      double sum = head.logLikelihood(parameters) + tail.logLikelihood(parameters);
      assertClose("slices", sum, expected, 1e-13);
    }
  }

  @Test
  void aNativeEvaluationAllocatesNothing() {
    StreamProblem p = new StreamProblem(5, 40);
    for (StreamData data : List.of(p.everything(3), p.movement(2, Shape.DENSE))) {
      double[] parameters = p.parameters(data);
      double[] gradient = new double[data.size()];
      for (Backend backend : Parity.accelerated()) {
        try (StreamKernel kernel = backend.hmm().bind(data)) {
          Parity.assertAllocatesNothing(() -> kernel.gradient(parameters, gradient));
        }
      }
    }
  }

  @Test
  void badDataAreRefusedByName() {
    DataStream steps = DataStream.of(StreamFamily.GAMMA, new double[] {1, 0});
    int[] lengths = {2};
    assertThatIllegalArgumentException()
        .isThrownBy(() -> StreamData.of(2, lengths, List.of(steps.withZeroMass(), steps)))
        .withMessage("streams[1].values[1] is 0.0, but must be a positive number, or missing");
    assertThatIllegalArgumentException()
        .isThrownBy(steps::withOneMass)
        .withMessage("a GAMMA stream cannot have a mass at 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> steps.withDesign(0, DesignMatrix.intercept(3)))
        .withMessageContaining("has 3 values, not 2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DesignMatrix.intercept(2).withIndexed(2, new int[] {0, 2}))
        .withMessage("level[1] is 2, but must be from -1 to 1");
    StreamData data = StreamData.of(2, lengths, List.of(steps.withZeroMass()));
    assertThatIllegalArgumentException().isThrownBy(() -> data.withForbidden(1, 1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> data.withKnownStates(new int[] {0, 2}))
        .withMessageContaining("knownStates[1]");
  }
}
