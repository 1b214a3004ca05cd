package io.spoor.infer.internal.nuts;

import io.spoor.internal.Vectors;

/** A position, with the log density and gradient there and the energy with which it was reached. */
final class State {
  final double[] position;
  final double[] gradient;
  double logDensity;
  double energy;

  State(int dimension) {
    position = new double[dimension];
    gradient = new double[dimension];
  }

  void set(State other) {
    Vectors.copy(other.position, position);
    Vectors.copy(other.gradient, gradient);
    logDensity = other.logDensity;
    energy = other.energy;
  }
}
