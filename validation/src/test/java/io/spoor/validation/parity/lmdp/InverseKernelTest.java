package io.spoor.validation.parity.lmdp;

import static io.spoor.validation.parity.Parity.assertAllocatesNothing;
import static io.spoor.validation.parity.Parity.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spoor.kernels.Backend;
import io.spoor.kernels.lmdp.InverseKernel;
import io.spoor.kernels.lmdp.MoveCounts;
import io.spoor.kernels.lmdp.StateMatrix;
import io.spoor.lmdp.Bases;
import io.spoor.lmdp.StateGrid;
import io.spoor.validation.parity.Parity;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class InverseKernelTest {
  private final SplittableRandom random = new SplittableRandom(2);

  private MoveCounts moves(StateMatrix passive) {
    int[] from = random.ints(2L * passive.rows(), 0, passive.rows()).toArray();
    int[] to =
        Arrays.stream(from)
            .mapToObj(passive::support)
            .mapToInt(next -> next[random.nextInt(next.length)])
            .toArray();
    return MoveCounts.of(from, to, random.doubles(from.length, 0, 9).toArray());
  }

  /** Returns the gradient and then the log-likelihood, move by move. */
  private static double[] bruteForce(
      StateMatrix passive, double discount, MoveCounts moves, StateMatrix basis, double[] weights) {
    double[] v = new double[passive.rows()];
    Arrays.setAll(
        v,
        i -> Arrays.stream(basis.support(i)).mapToDouble(k -> basis.get(i, k) * weights[k]).sum());
    double[] byState = new double[v.length];
    double[] answer = new double[weights.length + 1];
    for (int m = 0; m < moves.size(); m++) {
      int from = moves.from(m);
      double logReach = LmdpProblems.logReach(passive, discount, v, from);
      answer[weights.length] +=
          moves.count(m)
              * (Math.log(passive.get(from, moves.to(m))) - discount * v[moves.to(m)] - logReach);
      byState[moves.to(m)] -= discount * moves.count(m);
      for (int j : passive.support(from)) {
        byState[j] +=
            discount
                * moves.count(m)
                * passive.get(from, j)
                * Math.exp(-discount * v[j] - logReach);
      }
    }
    for (int i = 0; i < v.length; i++) {
      for (int k : basis.support(i)) {
        answer[k] += basis.get(i, k) * byState[i];
      }
    }
    return answer;
  }

  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void matchesBruteForceForEveryStructureOfDynamicsAndBasis(Backend backend) {
    for (StateMatrix passive : LmdpProblems.dynamics(random)) {
      int states = passive.rows();
      MoveCounts moves = moves(passive);
      for (StateMatrix basis :
          List.of(
              passive,
              StateMatrix.identity(states),
              StateMatrix.dense(states, 130, random.doubles(130L * states, -0.2, 0.2).toArray()),
              Bases.bisquare(StateGrid.of(Math.max(2, states))))) {
        if (basis.rows() == states) {
          compare(backend, passive, moves, basis);
        }
      }
    }
  }

  private void compare(Backend backend, StateMatrix passive, MoveCounts moves, StateMatrix basis) {
    int size = basis.columns();
    double discount = random.nextBoolean() ? 1 : 0.6;
    try (InverseKernel kernel = backend.lmdp().bindInverse(passive, discount, moves, basis)) {
      for (double spread : new double[] {1, 3_000}) {
        double[] weights = random.doubles(2L * size, -spread, spread).toArray();
        double[] totals = new double[2];
        double[] gradients = new double[weights.length];
        kernel.gradients(weights, totals, gradients);
        for (int k = 0; k < 2; k++) {
          double[] actual = Arrays.copyOfRange(gradients, k * size, (k + 1) * size + 1);
          actual[size] = totals[k];
          assertClose(
              passive.structure() + " with " + basis.structure(),
              actual,
              bruteForce(
                  passive,
                  discount,
                  moves,
                  basis,
                  Arrays.copyOfRange(weights, k * size, (k + 1) * size)),
              1e-9);
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void extremeWeightsAreRefusedOrAnsweredWithoutNaN(Backend backend) {
    for (StateMatrix passive : LmdpProblems.dynamics(random)) {
      try (InverseKernel kernel =
          backend
              .lmdp()
              .bindInverse(passive, 0.9, moves(passive), StateMatrix.identity(passive.rows()))) {
        for (int trial = 0; trial < 20; trial++) {
          double[] weights = random.doubles(passive.rows()).toArray();
          double extreme = LmdpProblems.extreme(random);
          weights[random.nextInt(weights.length)] = extreme;
          double[] gradient = new double[weights.length];
          if (Double.isNaN(extreme)) {
            assertThatThrownBy(() -> kernel.gradient(weights, gradient))
                .hasMessageContaining("weights[");
          } else if (Math.abs(extreme) > 1e100) {
            assertThat(kernel.gradient(weights, gradient)).isEqualTo(Double.NEGATIVE_INFINITY);
            assertClose("gradient", gradient, new double[gradient.length], 0);
          } else {
            assertThat(kernel.gradient(weights, gradient)).isFinite();
            assertThat(Arrays.stream(gradient).allMatch(Double::isFinite)).isTrue();
          }
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void checksItsArgumentsAndAllocatesNothing(Backend backend) {
    StateMatrix stay = StateMatrix.identity(3);
    MoveCounts leap = MoveCounts.tally(new int[] {0}, new int[] {2});
    assertThatThrownBy(() -> backend.lmdp().bindInverse(stay, 1, leap, stay))
        .hasMessageContaining("from state 0 to state 2");
    assertThatThrownBy(
            () ->
                backend
                    .lmdp()
                    .bindInverse(StateMatrix.uniform(2), 1, leap, StateMatrix.identity(2)))
        .hasMessageContaining("state 2");
    assertThatThrownBy(() -> backend.lmdp().bindInverse(stay, Double.NaN, leap, stay))
        .hasMessageContaining("discount");
    InverseKernel kernel = backend.lmdp().bindInverse(StateMatrix.uniform(3), 1, leap, stay);
    double[] weights = new double[3];
    double[] gradient = new double[3];
    assertAllocatesNothing(() -> kernel.gradient(weights, gradient));
    assertThatThrownBy(() -> kernel.gradient(new double[2], gradient))
        .hasMessageContaining("weights");
    kernel.close();
    assertThatThrownBy(() -> kernel.gradient(weights, gradient))
        .isInstanceOf(IllegalStateException.class);
  }
}
