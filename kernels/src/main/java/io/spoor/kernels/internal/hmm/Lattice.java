package io.spoor.kernels.internal.hmm;

/** The terms of an HMM at one parameter point, row by row. Matrices are (from, to), row-major. */
interface Lattice {
  double logInitial(int state);

  void logEmission(int row, double[] out);

  /** Returns whether every row has the same transition matrix. */
  boolean hasConstantTransitions();

  /** Writes the log matrix of the move into {@code row}. */
  void logTransition(int row, double[] out);

  /**
   * Writes that matrix itself from {@code out[offset]} on, divided by a factor that leaves no entry
   * above 1, and returns the factor's log.
   */
  double transition(int row, double[] out, int offset);
}
