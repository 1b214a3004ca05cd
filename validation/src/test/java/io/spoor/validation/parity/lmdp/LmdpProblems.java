package io.spoor.validation.parity.lmdp;

import io.spoor.kernels.lmdp.StateMatrix;
import io.spoor.lmdp.PassiveDynamics;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Seeded dynamics in each structure, and the brute-force arithmetic that kernels must match. */
final class LmdpProblems {
  private LmdpProblems() {}

  /** Sizes straddle the vector widths, and the crossover to OpenBLAS. */
  static List<StateMatrix> dynamics(SplittableRandom random) {
    return List.of(
        StateMatrix.identity(3),
        StateMatrix.uniform(1),
        StateMatrix.uniform(19),
        dense(2, random),
        dense(25, random),
        dense(131, random),
        PassiveDynamics.lattice(4, 37, false),
        PassiveDynamics.lattice(4, 6, true),
        ragged(45, random),
        StateMatrix.kronecker(dense(5, random), dense(17, random)),
        StateMatrix.kronecker(dense(9, random), dense(1, random)),
        PassiveDynamics.lattice(13, 41, true));
  }

  /** Half of the moves are forbidden, but each state can reach the next. */
  static StateMatrix dense(int size, SplittableRandom random) {
    double[] values = new double[size * size];
    for (int i = 0; i < size; i++) {
      double[] row = random.doubles(size, -1, 1).map(value -> Math.max(0, value)).toArray();
      row[(i + 1) % size] += 0.1;
      double sum = Arrays.stream(row).sum();
      for (int j = 0; j < size; j++) {
        values[i * size + j] = row[j] / sum;
      }
    }
    return StateMatrix.dense(size, size, values);
  }

  static StateMatrix ragged(int size, SplittableRandom random) {
    StateMatrix full = dense(size, random);
    int[] cells =
        IntStream.range(0, size * size).filter(at -> full.get(at / size, at % size) > 0).toArray();
    int[] starts =
        IntStream.rangeClosed(0, size)
            .map(row -> (int) Arrays.stream(cells).filter(at -> at < row * size).count())
            .toArray();
    return StateMatrix.sparse(
        size,
        starts,
        Arrays.stream(cells).map(at -> at % size).toArray(),
        Arrays.stream(cells).mapToDouble(at -> full.get(at / size, at % size)).toArray());
  }

  /** Returns log(P exp(-discount v)) at one state. */
  static double logReach(StateMatrix passive, double discount, double[] v, int from) {
    int[] next = passive.support(from);
    double least = Arrays.stream(next).mapToDouble(j -> v[j]).min().orElseThrow();
    return Math.log(
            Arrays.stream(next)
                .mapToDouble(j -> passive.get(from, j) * Math.exp(discount * (least - v[j])))
                .sum())
        - discount * least;
  }

  static double[] sweep(
      StateMatrix passive, double discount, int[] terminal, double[] costs, double[] v) {
    double[] next = new double[v.length];
    Arrays.setAll(next, i -> costs[i] - logReach(passive, discount, v, i));
    Arrays.stream(terminal).forEach(i -> next[i] = costs[i]);
    return next;
  }

  static double extreme(SplittableRandom random) {
    double[] all = {
      0,
      -0.0,
      1,
      Double.MIN_VALUE,
      745,
      -745,
      1e17,
      1e100,
      -1e100,
      1e300,
      Double.POSITIVE_INFINITY,
      Double.NEGATIVE_INFINITY,
      Double.NaN
    };
    return all[random.nextInt(all.length)];
  }
}
