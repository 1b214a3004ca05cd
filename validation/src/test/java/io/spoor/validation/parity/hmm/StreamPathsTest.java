package io.spoor.validation.parity.hmm;

import static io.spoor.validation.parity.Parity.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import io.spoor.kernels.Backend;
import io.spoor.kernels.design.DesignMatrix;
import io.spoor.kernels.hmm.DataStream;
import io.spoor.kernels.hmm.StreamData;
import io.spoor.kernels.hmm.StreamFamily;
import io.spoor.kernels.hmm.StreamKernel;
import io.spoor.kernels.internal.distribution.Distribution;
import io.spoor.kernels.internal.distribution.Law;
import io.spoor.validation.parity.Parity;
import io.spoor.validation.parity.hmm.StreamProblem.Shape;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.inference.ChiSquareTest;
import org.apache.commons.statistics.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The stream kernel's answers against sums over every path. */
class StreamPathsTest {
  private static final int ROWS = 6;
  private static final int STATES = 3;
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  private final StreamProblem problem = new StreamProblem(1, ROWS);
  private final StreamData data =
      problem
          .everything(STATES)
          .withForbidden(1, 0)
          .withKnownStates(new int[] {-1, -1, -1, -1, 2, -1});
  private final double[] parameters = problem.parameters(data);
  private final double[] joint = StreamProblem.paths(data, parameters, ROWS);
  private final double likelihood = Arrays.stream(joint).sum();

  private static int state(int path, int row) {
    return path / (int) Math.pow(STATES, row) % STATES;
  }

  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void likelihoodsProbabilitiesAndTheBestPath(Backend backend) {
    double[] probabilities = new double[ROWS * STATES];
    double[] terms = new double[ROWS];
    int best = 0;
    for (int path = 0; path < joint.length; path++) {
      best = joint[path] > joint[best] ? path : best;
      for (int row = 0; row < ROWS; row++) {
        probabilities[row * STATES + state(path, row)] += joint[path] / likelihood;
      }
    }
    Arrays.setAll(terms, row -> logLikelihoodOfFirst(row + 1) - logLikelihoodOfFirst(row));
    try (StreamKernel kernel = backend.hmm().bind(data)) {
      double[] out = new double[probabilities.length];
      assertClose("value", kernel.stateProbabilities(parameters, out), Math.log(likelihood), 1e-13);
      assertClose("probabilities", out, probabilities, 1e-12);
      out = new double[ROWS];
      kernel.rowLogLikelihoods(parameters, out);
      assertClose("terms", out, terms, 1e-12);
      int[] path = kernel.viterbi(parameters);
      for (int row = 0; row < ROWS; row++) {
        assertThat(path[row]).isEqualTo(state(best, row));
      }
    }
  }

  private double logLikelihoodOfFirst(int rows) {
    return Math.log(Arrays.stream(StreamProblem.paths(data, parameters, rows)).sum());
  }

  @Test
  void residualsPlaceEachValueUnderItsForecast() {
    try (StreamKernel kernel = Backend.reference().hmm().bind(data)) {
      double[][] residuals = kernel.residuals(parameters, 1);
      for (int row = 0; row < ROWS; row++) {
        double[] forecast = forecast(row);
        for (int index = 0; index < residuals.length; index++) {
          checkResidual(residuals[index][row], index, row, forecast);
        }
      }
      assertThat(Arrays.deepEquals(kernel.residuals(parameters, 1), residuals)).isTrue();
      int counts = List.of(StreamFamily.values()).indexOf(StreamFamily.POISSON);
      assertThat(kernel.residuals(parameters, 2)[counts]).isNotEqualTo(residuals[counts]);
    }
  }

  private double[] forecast(int row) {
    double[] earlier = StreamProblem.paths(data, parameters, row);
    double[] forecast = new double[STATES];
    for (int path = 0; path < earlier.length; path++) {
      for (int to = 0; to < STATES; to++) {
        if (data.knownState(row) < 0 || data.knownState(row) == to) {
          int from = path * STATES / earlier.length;
          forecast[to] += earlier[path] * StreamProblem.arrival(data, parameters, row, from, to);
        }
      }
    }
    double total = Arrays.stream(forecast).sum();
    return Arrays.stream(forecast).map(weight -> weight / total).toArray();
  }

  private void checkResidual(double residual, int index, int row, double[] forecast) {
    Distribution distribution = Distribution.of(data.streams().get(index));
    double y = data.streams().get(index).value(row);
    if (Double.isNaN(y)) {
      assertThat(residual).isNaN();
      return;
    }
    double upTo = 0;
    double own = 0;
    for (int state = 0; state < STATES; state++) {
      Law law = StreamProblem.law(data, parameters, index, row, state);
      upTo += forecast[state] * law.lowerTail(y);
      own += distribution.isAtom(y) ? forecast[state] * Math.exp(law.logDensity(y)) : 0;
    }
    double placed = NORMAL.cumulativeProbability(residual);
    if (distribution.isDiscrete()) {
      assertThat(placed).isStrictlyBetween(upTo - own, upTo);
    } else {
      assertClose(distribution.label(), placed, upTo - own / 2, 1e-12);
    }
  }

  /** Fails by chance once in 10,000 seeds. */
  @Test
  void drawnPathsFollowThePosterior() {
    StreamProblem small = new StreamProblem(2, 3);
    StreamData own = small.movement(STATES, Shape.DENSE);
    double[] point = small.parameters(own);
    long[] counts = new long[27];
    try (StreamKernel kernel = Backend.reference().hmm().bind(own)) {
      for (int seed = 0; seed < 20_000; seed++) {
        int[] path = kernel.samplePath(point, seed);
        counts[path[0] + 3 * path[1] + 9 * path[2]]++;
      }
    }
    double[] expected = StreamProblem.paths(own, point, 3);
    assertThat(ChiSquareTest.withDefaults().test(expected, counts).getPValue()).isGreaterThan(1e-4);
  }

  /** This tests draws and tails against each other. Each family fails by chance once in 10,000. */
  @ParameterizedTest
  @EnumSource(StreamFamily.class)
  void residualsOfALawsOwnDrawsAreStandardNormal(StreamFamily family) {
    StreamProblem p = new StreamProblem(3, 6_000);
    Distribution base = Distribution.of(family, 4);
    boolean inflated = base.isDiscrete() && base.allowsZeroMass();
    Distribution distribution = base.withMasses(inflated, false);
    // The first parameter takes three values, which reach each branch of the samplers.
    double[] firsts = {-0.7, 1, 4};
    double[] values = new double[p.rows];
    for (int row = 0; row < values.length; row++) {
      double[] links = new double[distribution.parameters().size()];
      Arrays.fill(links, 0.5);
      links[0] = family == StreamFamily.BETA ? firsts[row % 3] / 4 : firsts[row % 3];
      values[row] = distribution.at(links).draw(p.random);
    }
    DataStream stream =
        family == StreamFamily.CATEGORICAL
            ? DataStream.categorical(4, values)
            : DataStream.of(family, values);
    double[] covariate = IntStream.range(0, p.rows).mapToDouble(row -> firsts[row % 3]).toArray();
    stream = stream.withDesign(0, DesignMatrix.intercept(p.rows).withDense(1, covariate));
    StreamData own =
        StreamData.of(1, p.lengths, List.of(inflated ? stream.withZeroMass() : stream));
    double[] point = new double[own.size()];
    Arrays.fill(point, 2, point.length, 0.5);
    point[1] = family == StreamFamily.BETA ? 0.25 : 1;
    try (StreamKernel kernel = Backend.reference().hmm().bind(own)) {
      double[] residuals = kernel.residuals(point, 4)[0];
      var test = KolmogorovSmirnovTest.withDefaults();
      assertThat(test.test(residuals, NORMAL::cumulativeProbability).getPValue())
          .isGreaterThan(1e-4);
    }
  }

  @Test
  void aDesignsBlocksAppendColumns() {
    DesignMatrix design =
        DesignMatrix.intercept(2)
            .withDense(1, new double[] {3, 5})
            .withIndexed(2, new int[] {1, -1})
            .withBanded(3, 2, new int[] {0, 1}, new double[] {2, 4, 6, 8});
    double[] coefficients = {9, 1, 10, 100, 1e3, 1e4, 1e5, 1e6};
    assertThat(design.columns()).isEqualTo(7);
    assertThat(design.predictor(0, coefficients, 1)).isEqualTo(421_031);
    assertThat(design.slice(1, 2).predictor(0, coefficients, 1)).isEqualTo(8_600_051);
    assertThat(design.columnMeans()).containsExactly(1, 4, 0, 0.5, 1, 5, 4);
  }
}
