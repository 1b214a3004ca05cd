package io.spoor.validation.parity.lmdp;

import static io.spoor.validation.parity.Parity.assertAllocatesNothing;
import static io.spoor.validation.parity.Parity.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spoor.kernels.Backend;
import io.spoor.kernels.lmdp.ForwardKernel;
import io.spoor.kernels.lmdp.ForwardSolution;
import io.spoor.kernels.lmdp.SolverOptions;
import io.spoor.kernels.lmdp.StateMatrix;
import io.spoor.lmdp.Lmdp;
import io.spoor.lmdp.PassiveDynamics;
import io.spoor.validation.parity.Parity;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ForwardKernelTest {
  private static final int[] NONE = {};
  private static final int[] FIRST = {0};

  private final SplittableRandom random = new SplittableRandom(1);

  private static ForwardSolution solve(
      Backend backend, StateMatrix passive, double[] costs, int... terminal) {
    return Lmdp.of(passive)
        .backend(backend)
        .terminalStates(terminal)
        .options(SolverOptions.defaults().withMaxSweeps(5_000))
        .solve(costs);
  }

  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void sweepsMatchBruteForceAtAnySpread(Backend backend) {
    for (StateMatrix passive : LmdpProblems.dynamics(random)) {
      int states = passive.rows();
      for (int variant = 0; variant < 4; variant++) {
        double discount = variant < 2 ? 1 : 0.7;
        int[] terminal = variant % 2 == 0 ? NONE : FIRST;
        try (ForwardKernel kernel = backend.lmdp().bindForward(passive, discount, terminal)) {
          for (double spread : new double[] {2, 200, 5_000}) {
            double[] costs = random.doubles(2L * states, -spread / 10, spread).toArray();
            double[] start = random.doubles(2L * states, -spread, spread).toArray();
            double[] result = new double[start.length];
            kernel.iterate(costs, start, 4, result);
            for (int at = 0; at < result.length; at += states) {
              double[] expected = Arrays.copyOfRange(start, at, at + states);
              for (int sweep = 0; sweep < 4; sweep++) {
                expected =
                    LmdpProblems.sweep(
                        passive,
                        discount,
                        terminal,
                        Arrays.copyOfRange(costs, at, at + states),
                        expected);
              }
              assertClose(
                  passive.structure() + " " + variant,
                  Arrays.copyOfRange(result, at, at + states),
                  expected,
                  1e-10);
            }
          }
        }
      }
    }
  }

  /** Values that span far more than exp can, and rise or fall slowly, quickly or not at all. */
  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void longRunsOfSweepsMatchBruteForceOnASteepSlope(Backend backend) {
    for (boolean wraps : new boolean[] {false, true}) {
      StateMatrix passive = PassiveDynamics.lattice(3, 211, wraps);
      int states = passive.rows();
      for (int[] terminal : List.of(NONE, FIRST)) {
        try (ForwardKernel kernel = backend.lmdp().bindForward(passive, 1, terminal)) {
          for (double cost : new double[] {0.1, 8, 10, 14, 60, 400}) {
            double[] costs = random.doubles(states, 0.9 * cost, 1.1 * cost).toArray();
            double[] expected = IntStream.range(0, states).mapToDouble(i -> i % 211 * 9).toArray();
            double[] result = new double[states];
            kernel.iterate(costs, expected, 40, result);
            for (int sweep = 0; sweep < 40; sweep++) {
              expected = LmdpProblems.sweep(passive, 1, terminal, costs, expected);
            }
            assertClose("cost " + cost, result, expected, 1e-12);
          }
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void batchesOfSolutionsSatisfyTheEquation(Backend backend) {
    for (StateMatrix passive : LmdpProblems.dynamics(random).subList(1, 11)) {
      for (int variant = 0; variant < 4; variant++) {
        double discount = variant < 2 ? 1 : 0.95;
        int[] terminal = variant % 2 == 0 ? NONE : FIRST;
        List<double[]> costs =
            Stream.of(0.1, 3.0, 900.0)
                .map(most -> random.doubles(passive.rows(), 0, most).toArray())
                .toList();
        List<ForwardSolution> solutions =
            Lmdp.of(passive)
                .backend(backend)
                .discount(discount)
                .terminalStates(terminal)
                .solveAll(costs);
        for (int k = 0; k < costs.size(); k++) {
          ForwardSolution solution = solutions.get(k);
          String what = passive.structure() + " " + passive.rows() + " " + variant + " " + k;
          assertThat(solution.converged()).as(what + ": " + solution.residual()).isTrue();
          double[] raised =
              Arrays.stream(solution.costToGo())
                  .map(v -> v + solution.averageCost().orElse(0))
                  .toArray();
          assertClose(
              what,
              LmdpProblems.sweep(passive, discount, terminal, costs.get(k), solution.costToGo()),
              raised,
              1e-9);
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void aCycleHasItsMeanCost(Backend backend) {
    StateMatrix cycle =
        StateMatrix.sparse(
            4, new int[] {0, 1, 2, 3, 4}, new int[] {1, 2, 3, 0}, new double[] {1, 1, 1, 1});
    ForwardSolution solution = solve(backend, cycle, new double[] {1, 2, 3, 6});
    assertClose("average", solution.averageCost().orElseThrow(), 3, 1e-9);
    assertClose("costToGo", solution.costToGo(), new double[] {0, 2, 3, 3}, 1e-9);
  }

  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void reportsStrandedStatesAndProblemsWithoutASolution(Backend backend) {
    StateMatrix fork = StateMatrix.dense(3, 3, new double[] {1, 0, 0, 0.5, 0, 0.5, 0, 0, 1});
    ForwardSolution exit = solve(backend, fork, new double[] {2, 1, 0}, 0);
    assertThat(exit.converged()).isTrue();
    assertThat(exit.strandedStates()).containsExactly(2);
    assertClose(
        "costToGo",
        exit.costToGo(),
        new double[] {2, 3 + Math.log(2), Double.POSITIVE_INFINITY},
        1e-12);
    assertThat(exit.policy().probabilities(1)).containsExactly(1, 0);
    StateMatrix layers = StateMatrix.kronecker(StateMatrix.identity(2), StateMatrix.uniform(2));
    assertThat(solve(backend, layers, new double[4], 0).strandedStates()).containsExactly(2, 3);

    ForwardSolution split = solve(backend, fork, new double[] {2, 1, 0});
    assertThat(split.converged()).isFalse();
    assertThat(split.sweeps()).isEqualTo(5_000);
    assertThat(split.residual()).isCloseTo(2, within(1e-6));
    assertThat(solve(backend, StateMatrix.uniform(2), new double[] {0, -1}, 0).converged())
        .isFalse();
  }

  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void aWallDoesNotBlurTheOtherStates(Backend backend) {
    StateMatrix passive = PassiveDynamics.lattice(6, 6, false);
    double[] costs = random.doubles(36, 0, 0.1).toArray();
    costs[35] = 100;
    double[] expected = solve(backend, passive, costs).costToGo();
    costs[35] = 1e100;
    ForwardSolution walled = solve(backend, passive, costs);
    assertThat(walled.converged()).isTrue();
    assertClose(
        "costToGo", Arrays.copyOf(walled.costToGo(), 35), Arrays.copyOf(expected, 35), 1e-8);
  }

  @Test
  void accelerationSavesMostSweepsWhereMixingIsSlow() {
    Lmdp problem = Lmdp.of(PassiveDynamics.lattice(100, 100, true));
    double[] costs = random.doubles(10_000, 0, 0.001).toArray();
    ForwardSolution fast = problem.solve(costs);
    ForwardSolution plain =
        problem.options(SolverOptions.defaults().withAcceleration(false)).solve(costs);
    assertThat(7 * fast.sweeps()).isLessThan(plain.sweeps());
    assertClose("costToGo", fast.costToGo(), plain.costToGo(), 1e-6);
  }

  @Test
  @Tag("long")
  void solvesAMillionStates() {
    double[] costs = new double[1_000_000];
    Arrays.fill(costs, 0.1);
    int[] edges = IntStream.range(0, 2_000).map(k -> k < 1_000 ? k : 998_000 + k).toArray();
    ForwardSolution solution =
        Lmdp.of(PassiveDynamics.lattice(1_000, 1_000, false)).terminalStates(edges).solve(costs);
    assertThat(solution.converged()).isTrue();
    // Between two terminal edges z is a cosh, whose rate k has (1 + cosh k) / 2 = exp(cost).
    double rate = 2 * Math.log(Math.exp(0.05) + Math.sqrt(Math.expm1(0.1)));
    assertClose("row 300", solution.costToGo()[300_123], 0.1 + 300 * rate, 1e-9);
  }

  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void extremeArgumentsAreRefusedOrAnsweredWithoutNaN(Backend backend) {
    for (StateMatrix passive : LmdpProblems.dynamics(random)) {
      try (ForwardKernel kernel =
          backend.lmdp().bindForward(passive, 1, random.nextBoolean() ? NONE : FIRST)) {
        for (int trial = 0; trial < 8; trial++) {
          double[] costs = random.doubles(passive.rows()).toArray();
          double extreme = LmdpProblems.extreme(random);
          costs[random.nextInt(costs.length)] = extreme;
          Supplier<ForwardSolution> solve =
              () -> kernel.solve(costs, SolverOptions.defaults().withMaxSweeps(150)).get(0);
          if (Math.abs(extreme) <= 1e100) {
            assertThat(Arrays.stream(solve.get().costToGo()).filter(Double::isNaN)).isEmpty();
          } else {
            assertThatThrownBy(solve::get)
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("costs[");
          }
        }
      }
    }
  }

  @Test
  void malformedMatricesAreRefused() {
    assertThatThrownBy(() -> StateMatrix.dense(65_536, 65_536, new double[0]))
        .hasMessageContaining("values");
    assertThatThrownBy(
            () -> StateMatrix.kronecker(StateMatrix.uniform(70_000), StateMatrix.uniform(70_000)))
        .hasMessageContaining("more than an array");
    assertThatThrownBy(() -> StateMatrix.sparse(2, new int[] {0, 5, 1}, new int[1], new double[1]))
        .hasMessageContaining("rowStarts[1]");
    assertThatThrownBy(() -> StateMatrix.sparse(2, new int[] {0, 1}, new int[] {2}, new double[1]))
        .hasMessageContaining("columnIndices[0]");
    assertThatThrownBy(() -> StateMatrix.sparse(2, NONE, NONE, new double[0]))
        .hasMessageContaining("rows");
    assertThatThrownBy(StateMatrix.dense(2, 2, new double[] {2, -1, 0, 1})::requireStochastic)
        .hasMessageContaining("negative");
  }

  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void sweepsAllocateNothingAndStopWhenToldTo(Backend backend) {
    ForwardKernel kernel = backend.lmdp().bindForward(StateMatrix.uniform(3), 1);
    double[] costs = {1, 2, 3};
    double[] result = new double[3];
    assertAllocatesNothing(() -> kernel.iterate(costs, costs, 2, result));
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> kernel.solve(costs, SolverOptions.defaults()))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    kernel.close();
    assertThatThrownBy(() -> kernel.iterate(costs, costs, 1, result))
        .isInstanceOf(IllegalStateException.class);
  }
}
