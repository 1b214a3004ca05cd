package io.spoor.kernels.internal.hmm;

/** A lattice read from the caller's arrays. */
final class GivenLattice implements Lattice {
  private final int states;
  private final int cells;
  private final double[] constant;
  private double constantLogScale;
  private boolean constantIsReady;
  private double[] logInitial = {};
  private double[] logTransition = {};
  private double[] logEmission = {};

  GivenLattice(int states) {
    this.states = states;
    this.cells = states * states;
    this.constant = new double[cells];
  }

  void set(double[] logInitial, double[] logTransition, double[] logEmission) {
    this.logInitial = logInitial;
    this.logTransition = logTransition;
    this.logEmission = logEmission;
    constantIsReady = false;
  }

  @Override
  public double logInitial(int state) {
    return logInitial[state];
  }

  @Override
  public void logEmission(int row, double[] out) {
    System.arraycopy(logEmission, row * states, out, 0, states);
  }

  @Override
  public boolean hasConstantTransitions() {
    return logTransition.length == cells;
  }

  @Override
  public void logTransition(int row, double[] out) {
    System.arraycopy(logTransition, hasConstantTransitions() ? 0 : row * cells, out, 0, cells);
  }

  @Override
  public double transition(int row, double[] out, int offset) {
    if (!hasConstantTransitions()) {
      return exponentiate(row * cells, out, offset);
    }
    if (!constantIsReady) {
      constantLogScale = exponentiate(0, constant, 0);
      constantIsReady = true;
    }
    System.arraycopy(constant, 0, out, offset, cells);
    return constantLogScale;
  }

  private double exponentiate(int from, double[] out, int offset) {
    double logScale = 0;
    for (int cell = 0; cell < cells; cell++) {
      if (logTransition[from + cell] > logScale) {
        logScale = logTransition[from + cell];
      }
    }
    for (int cell = 0; cell < cells; cell++) {
      out[offset + cell] = Math.exp(logTransition[from + cell] - logScale);
    }
    return logScale;
  }
}
