package io.spoor.validation.parity.hmm;

import static io.spoor.validation.parity.Parity.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.spoor.kernels.Backend;
import io.spoor.kernels.hmm.HmmKernel;
import io.spoor.validation.parity.Parity;
import io.spoor.validation.parity.hmm.HmmProblem.Terms;
import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.statistics.inference.ChiSquareTest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The general kernel against enumeration of all paths, and each back end against the reference. */
class HmmKernelTest {
  /** Everything that a kernel says about a problem, in arrays that start out dirty. */
  private static final class Answers {
    final double[] bySequence;
    final double[] starts;
    final double[] moves;
    final double[] visits;
    final double[] probabilities;
    final double logLikelihood;
    final double best;
    final int[] path;
    final int[] draws;

    Answers(HmmProblem p, Backend backend, int paths) {
      bySequence = dirty(p.lengths.length);
      starts = dirty(p.states);
      moves = dirty(p.transition.length);
      visits = dirty(p.emission.length);
      probabilities = dirty(p.emission.length);
      path = new int[p.rows];
      draws = new int[paths * p.rows];
      try (HmmKernel kernel = p.bind(backend)) {
        best = kernel.viterbi(p.initial, p.transition, p.emission, path);
        kernel.samplePaths(p.initial, p.transition, p.emission, -77L, draws);
        kernel.stateProbabilities(p.initial, p.transition, p.emission, probabilities);
        logLikelihood = kernel.gradient(p.initial, p.transition, p.emission, starts, moves, visits);
        kernel.logLikelihoods(p.initial, p.transition, p.emission, bySequence);
      }
    }

    private static double[] dirty(int length) {
      double[] values = new double[length];
      Arrays.fill(values, Double.NaN);
      return values;
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 33, 41, 65})
  void backEndsAgreeWithTheReference(int states) {
    int[] batched = IntStream.range(0, 37).map(i -> 3 + i * 7 % 5).toArray();
    int[][] shapes = {{1}, {2, 1, 1}, {131}, {9, 40, 1, 17, 16, 15, 14, 9}, batched};
    for (int[] lengths : shapes) {
      for (Terms terms : Terms.values()) {
        for (boolean varying : new boolean[] {false, true}) {
          compare(new HmmProblem(states + lengths.length, states, lengths, varying, terms), 3);
        }
      }
    }
  }

  /** Unnormalised weights leave the range of a double many times over, downwards and upwards. */
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4})
  void backEndsAgreeOnLongSequences(int states) {
    HmmProblem p = new HmmProblem(1, states, new int[] {3_000}, false, Terms.ORDINARY);
    compare(p, 2);
    Arrays.fill(p.transition, 0);
    Arrays.setAll(p.emission, i -> -0.01 * (i % 7));
    compare(p, 2);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 6, 20})
  void oneUnsafeOrImpossibleSequenceLeavesItsNeighboursAlone(int states) {
    HmmProblem p = new HmmProblem(5, states, new int[] {9, 8, 9, 7, 9, 8}, false, Terms.ORDINARY);
    // Only the last state leads to itself, and it falls far behind in the second sequence.
    for (int from = 0; from < states - 1; from++) {
      p.transition[p.move(0, from, states - 1)] = Double.NEGATIVE_INFINITY;
    }
    p.emission[11 * states - 1] = -1500;
    Arrays.fill(p.emission, 14 * states, 15 * states - 1, -3000);
    Arrays.fill(p.emission, 20 * states, 21 * states, Double.NEGATIVE_INFINITY);
    Answers expected = compare(p, 300);
    assertThat(expected.bySequence[1]).isBetween(-1600.0, -1490.0);
    assertThat(expected.bySequence[2]).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(Arrays.copyOfRange(expected.path, 17, 26)).containsOnly(-1);
  }

  private static Answers compare(HmmProblem problem, int paths) {
    Answers expected = new Answers(problem, Backend.reference(), paths);
    for (Backend backend : Parity.accelerated()) {
      Answers actual = new Answers(problem, backend, paths);
      String at = backend + ", " + problem.rows + " rows: ";
      assertClose(at + "logLikelihood", actual.logLikelihood, expected.logLikelihood, 1e-12);
      assertClose(at + "bySequence", actual.bySequence, expected.bySequence, 1e-12);
      assertClose(at + "starts", actual.starts, expected.starts, 1e-10);
      assertClose(at + "moves", actual.moves, expected.moves, 1e-10);
      assertClose(at + "visits", actual.visits, expected.visits, 1e-10);
      assertClose(at + "probabilities", actual.probabilities, expected.probabilities, 1e-10);
      assertThat(actual.best).as(at + "best").isEqualTo(expected.best);
      assertThat(actual.path).as(at + "path").isEqualTo(expected.path);
      assertThat(actual.draws).as(at + "draws").isEqualTo(expected.draws);
    }
    return expected;
  }

  @Property(tries = 150, seed = "1")
  void answersAreThoseOfEnumeration(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 5) int states,
      @ForAll @IntRange(min = 1, max = 5) int length,
      @ForAll boolean varying,
      @ForAll Terms terms) {
    HmmProblem p = new HmmProblem(seed, states, new int[] {length}, varying, terms);
    double[] logJoints = Arrays.stream(allPaths(p)).mapToDouble(p::logJoint).toArray();
    double best = Arrays.stream(logJoints).max().orElseThrow();
    boolean possible = best > Double.NEGATIVE_INFINITY;
    double total = possible ? Arrays.stream(logJoints).map(v -> Math.exp(v - best)).sum() : 0;
    double[] visits = new double[p.emission.length];
    double[] moves = new double[p.transition.length];
    for (int[] path : allPaths(p)) {
      double weight = possible ? Math.exp(p.logJoint(path) - best) / total : 0;
      for (int row = 0; row < length; row++) {
        visits[row * states + path[row]] += weight;
        if (row > 0) {
          moves[p.move(row, path[row - 1], path[row])] += weight;
        }
      }
    }
    for (Backend backend : Parity.all()) {
      Answers actual = new Answers(p, backend, 1);
      assertClose(backend + " total", actual.logLikelihood, best + Math.log(total), 1e-12);
      assertClose(backend + " best", actual.best, best, 1e-12);
      assertClose(backend + " visits", actual.visits, visits, 1e-10);
      assertClose(backend + " moves", actual.moves, moves, 1e-10);
      if (possible) {
        assertClose(backend + " path", p.logJoint(actual.path), best, 1e-12);
      }
    }
  }

  /** False-alarm rate 1e-4; the back ends draw the same paths. */
  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void pathsAreDrawnWithTheirPosteriorProbabilities(Backend backend) {
    HmmProblem p = new HmmProblem(3, 3, new int[] {3}, true, Terms.ORDINARY);
    int[] draws = new Answers(p, backend, 200_000).draws;
    long[] counts = new long[27];
    for (int at = 0; at < draws.length; at += 3) {
      counts[draws[at] + 3 * draws[at + 1] + 9 * draws[at + 2]]++;
    }
    double[] exact = Arrays.stream(allPaths(p)).mapToDouble(p::logJoint).map(Math::exp).toArray();
    assertThat(ChiSquareTest.withDefaults().test(exact, counts).getPValue()).isGreaterThan(1e-4);
  }

  private static int[][] allPaths(HmmProblem p) {
    int[][] paths = new int[(int) Math.pow(p.states, p.rows)][p.rows];
    for (int index = 0; index < paths.length; index++) {
      for (int row = 0, rest = index; row < p.rows; row++, rest /= p.states) {
        paths[index][row] = rest % p.states;
      }
    }
    return paths;
  }

  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void tiesGoToTheLowerState(Backend backend) {
    for (int states : new int[] {3, 11}) {
      try (HmmKernel kernel = backend.hmm().bind(states, new int[] {4})) {
        int[] path = {9, 9, 9, 9};
        kernel.viterbi(
            new double[states], new double[states * states], new double[4 * states], path);
        assertThat(path).containsOnly(0);
      }
    }
  }

  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void misuseIsRefused(Backend backend) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> backend.hmm().bind(2, new int[] {3, 0}))
        .withMessageContaining("sequenceLengths[1]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> backend.hmm().bind(3, new int[] {1 << 30}))
        .withMessageContaining("more than an array can");
    HmmProblem p = new HmmProblem(1, 2, new int[] {5}, false, Terms.ORDINARY);
    HmmKernel kernel = p.bind(backend);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> kernel.logLikelihood(p.initial, new double[5], p.emission))
        .withMessageContaining("logTransition has 5 values");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> kernel.stateProbabilities(p.initial, p.transition, p.emission, p.emission))
        .withMessageContaining("an array of its own");
    double[] bad = p.emission.clone();
    bad[7] = Double.NaN;
    assertThatIllegalArgumentException()
        .isThrownBy(() -> kernel.logLikelihood(p.initial, p.transition, bad))
        .withMessageContaining("logEmission[7]");
    kernel.close();
    kernel.close();
    assertThatIllegalStateException()
        .isThrownBy(() -> kernel.logLikelihood(p.initial, p.transition, p.emission));
  }
}
