package io.spoor.kernels.internal.hmm;

import io.spoor.kernels.internal.support.Interrupts;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The general HMM kernel in plain Java. */
public final class ReferenceHmm implements HmmEngine {
  private final int states;
  private final int[] lengths;
  private final ForwardBackward recursion;
  private final Viterbi viterbi;
  private final GivenLattice lattice;
  private final Counts counts = new Counts();

  public ReferenceHmm(int states, int[] lengths) {
    this.states = states;
    this.lengths = lengths;
    this.recursion = new ForwardBackward(states, lengths);
    this.viterbi = new Viterbi(states, lengths);
    this.lattice = new GivenLattice(states);
  }

  @Override
  public void smooth(
      double[] logInitial,
      double[] logTransition,
      double[] logEmission,
      double[] bySequence,
      double @Nullable [] probabilities,
      double @Nullable [] moves) {
    lattice.set(logInitial, logTransition, logEmission);
    counts.start(probabilities, moves);
    for (int sequence = 0, first = 0; sequence < lengths.length; first += lengths[sequence++]) {
      bySequence[sequence] = recursion.filter(lattice, first, lengths[sequence]);
      if (probabilities != null && bySequence[sequence] > Double.NEGATIVE_INFINITY) {
        recursion.smooth(lattice, counts);
      }
    }
  }

  @Override
  public void viterbi(
      double[] logInitial,
      double[] logTransition,
      double[] logEmission,
      double[] bySequence,
      int[] path) {
    lattice.set(logInitial, logTransition, logEmission);
    for (int sequence = 0, first = 0; sequence < lengths.length; first += lengths[sequence++]) {
      bySequence[sequence] = viterbi.decode(lattice, first, lengths[sequence], path);
    }
  }

  @Override
  public void samplePaths(
      double[] logInitial,
      double[] logTransition,
      double[] logEmission,
      double[] bySequence,
      long seed,
      int[] paths) {
    lattice.set(logInitial, logTransition, logEmission);
    int rows = logEmission.length / states;
    Arrays.fill(paths, -1);
    for (int sequence = 0, first = 0; sequence < lengths.length; first += lengths[sequence++]) {
      bySequence[sequence] = recursion.filter(lattice, first, lengths[sequence]);
      if (bySequence[sequence] > Double.NEGATIVE_INFINITY) {
        for (int path = 0; path < paths.length / rows; path++) {
          Interrupts.countTurn(path, 16L * states * lengths[sequence]);
          recursion.sample(lattice, seed, path, paths, path * rows);
        }
      }
    }
  }

  /** Collects the expected visits and moves that the caller wants. */
  private static final class Counts implements ForwardBackward.Visitor {
    private double @Nullable [] visits;
    private double @Nullable [] moves;

    void start(double @Nullable [] visits, double @Nullable [] moves) {
      this.visits = visits;
      this.moves = moves;
      if (visits != null) {
        Arrays.fill(visits, 0);
      }
      if (moves != null) {
        Arrays.fill(moves, 0);
      }
    }

    @Override
    public void states(int row, double[] probabilities) {
      if (visits != null) {
        System.arraycopy(
            probabilities, 0, visits, row * probabilities.length, probabilities.length);
      }
    }

    @Override
    public void moves(int row, double[] joint, double[] transitions, int offset) {
      if (moves != null) {
        int at = moves.length == joint.length ? 0 : row * joint.length;
        for (int move = 0; move < joint.length; move++) {
          moves[at + move] += joint[move];
        }
      }
    }
  }
}
