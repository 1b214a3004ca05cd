package io.spoor.infer.internal.nuts;

import io.spoor.internal.CovarianceFactor;
import io.spoor.internal.Differentiable;
import io.spoor.internal.Vectors;

/**
 * One end of a trajectory, moved by the leapfrog integrator. With inverse metric L L', momentum is
 * kept whitened (L' p), so kinetic energy and U-turn checks need no metric.
 */
final class Particle {
  final State state;
  final double[] momentum;
  private final double[] force;
  private final double[] velocity;
  private final Differentiable density;

  Particle(Differentiable density, int dimension) {
    this.density = density;
    state = new State(dimension);
    momentum = new double[dimension];
    force = new double[dimension];
    velocity = new double[dimension];
  }

  void launch(State from, double[] initialMomentum, CovarianceFactor metric) {
    state.set(from);
    Vectors.copy(initialMomentum, momentum);
    metric.transposedTimes(state.gradient, force);
    updateEnergy();
  }

  /** Takes one step, backwards if it is negative. At a bad point the energy becomes infinite. */
  void leapfrog(double step, CovarianceFactor metric) {
    Vectors.addScaled(momentum, step / 2, force);
    metric.times(momentum, velocity);
    Vectors.addScaled(state.position, step, velocity);
    state.logDensity = density.evaluateChecked(state.position, state.gradient);
    metric.transposedTimes(state.gradient, force);
    Vectors.addScaled(momentum, step / 2, force);
    updateEnergy();
  }

  private void updateEnergy() {
    double energy = Vectors.dot(momentum, momentum) / 2 - state.logDensity;
    state.energy = Double.isNaN(energy) ? Double.POSITIVE_INFINITY : energy;
  }
}
