package io.spoor.flow.internal;

import io.spoor.InputException;
import io.spoor.internal.Vectors;
import io.spoor.kernels.dlm.DlmSystem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Walks through the steps, and gives each block the prior that the system implies for it with no
 * data: m = G m and M = G M G' + W at each step, carried as a square root.
 */
public final class BridgingPriors {
  private static final double LARGEST = 1e100;

  private final DlmSystem system;
  private final int p;
  private final double[] transitions;
  private final double[] evolutionRoots;
  private double[] mean;
  private double[][] root;
  private int step;

  /** Starts before the first of this many steps. */
  public BridgingPriors(DlmSystem system, int steps) {
    this.system = system;
    p = system.coefficients();
    transitions = system.transitions();
    evolutionRoots = system.evolutionRoots();
    for (int count : new int[] {transitions.length / (p * p), evolutionRoots.length / (p * p)}) {
      if (count != 1 && count != steps) {
        throw new InputException(
            "G and W must each be one matrix or one for each of the %s steps, not %s."
                .formatted(steps, count));
      }
    }
    mean = system.priorMean();
    root = matrix(system.priorRoot());
  }

  /** Returns the model of the next block, whose rows these are. */
  public BlockModel next(BlockRows rows) {
    int size = rows.steps() * p;
    double[] means = new double[size];
    // Each direction is the effect on the whole path of one standard normal variate.
    List<double[]> directions = new ArrayList<>();
    for (int from = 0; from < size; from += p) {
      double[][] transition = matrix(transitions);
      double[][] noise = matrix(evolutionRoots);
      advance(transition, noise);
      System.arraycopy(mean, 0, means, from, p);
      for (double[] direction : directions) {
        double[] moved = times(transition, Arrays.copyOfRange(direction, from - p, from));
        System.arraycopy(moved, 0, direction, from, p);
      }
      for (double[] row : from == 0 ? root : noise) {
        double[] direction = new double[size];
        System.arraycopy(row, 0, direction, from, p);
        directions.add(direction);
      }
    }
    BlockPrior prior =
        new BlockPrior(system.shape(), system.rate(), means, directions.toArray(double[][]::new));
    return BlockModel.of(rows, prior);
  }

  private void advance(double[][] transition, double[][] noise) {
    step++;
    double[][] next = new double[p][p];
    for (int i = 0; i < p; i++) {
      Rotations.absorb(next, times(transition, root[i]));
      Rotations.absorb(next, noise[i].clone());
    }
    root = next;
    mean = times(transition, mean);
    if (!(Vectors.maxAbs(mean) < LARGEST)
        || !Arrays.stream(root).allMatch(row -> Vectors.maxAbs(row) < LARGEST)) {
      throw new InputException("The prior overflows at step " + step + ". Use a smaller G.");
    }
  }

  /** Returns the coming step's matrix, or the only one. */
  private double[][] matrix(double[] all) {
    int from = all.length == p * p ? 0 : step * p * p;
    double[][] rows = new double[p][];
    Arrays.setAll(rows, i -> Arrays.copyOfRange(all, from + i * p, from + (i + 1) * p));
    return rows;
  }

  private static double[] times(double[][] matrix, double[] vector) {
    return Arrays.stream(matrix).mapToDouble(row -> Vectors.dot(row, vector)).toArray();
  }
}
