package io.spoor.infer.internal.nuts;

import io.spoor.InputException;
import io.spoor.infer.internal.nuts.Chain.Transition;
import io.spoor.internal.CovarianceFactor;
import io.spoor.internal.Differentiable;
import io.spoor.internal.Parallel;
import io.spoor.internal.RandomStream;
import io.spoor.internal.Vectors;

/**
 * Multinomial NUTS transitions (Hoffman and Gelman, 2014; Betancourt, 2017). All space is reserved
 * at the start, with one span for each depth, so a leapfrog step allocates nothing.
 *
 * <p>One step size cannot suit a posterior that is much stiffer in places, and there a plain
 * leapfrog diverges. So a step that changes the energy too much is retaken in 2, 4, 8 or more equal
 * parts. The chain stays exact if the step back would be divided alike; where it would not, the
 * trajectory ends, as it would from the other side.
 */
final class Tree {
  private static final double DIVERGENT_ENERGY_ERROR = 1000;

  /** Caps a weight at e^600, so that 2^20 of them still sum to a finite number. */
  private static final double MAX_LOG_WEIGHT = 600;

  /** The change in energy over one step beyond which it is halved. */
  private static final double MAX_STEP_ERROR = 2;

  private static final double MIN_STEP = 1e-20;
  private static final double MAX_STEP = 1e20;

  private final int maxHalvings;
  private final RandomStream random;
  private final Particle forward;
  private final Particle backward;
  private final Particle stepStart;
  private final Particle probe;
  private final Span whole;
  private final Span extension;
  private final Span[] secondHalves;
  private final double[] momentum;
  private double initialEnergy;
  private double acceptanceSum;
  private int leapfrogs;
  private boolean divergent;

  Tree(Differentiable density, int dimension, int maxDepth, int maxHalvings, RandomStream random) {
    this.maxHalvings = maxHalvings;
    this.random = random;
    forward = new Particle(density, dimension);
    backward = new Particle(density, dimension);
    stepStart = new Particle(density, dimension);
    probe = new Particle(density, dimension);
    whole = new Span(dimension);
    extension = new Span(dimension);
    secondHalves = new Span[maxDepth];
    for (int depth = 0; depth < maxDepth; depth++) {
      secondHalves[depth] = new Span(dimension);
    }
    momentum = new double[dimension];
  }

  /** Moves {@code state} to the chain's next draw. */
  Transition advance(State state, CovarianceFactor metric, double stepSize, int maxDepth) {
    random.fillGaussian(momentum);
    forward.launch(state, momentum, metric);
    backward.launch(state, momentum, metric);
    whole.reset(forward, 1);
    initialEnergy = forward.state.energy;
    acceptanceSum = 0;
    leapfrogs = 0;
    divergent = false;
    boolean facingForward = true;
    boolean noUTurn = true;
    int depth = 0;
    while (noUTurn && depth < maxDepth) {
      if (random.nextLong() < 0) {
        facingForward = !facingForward;
        whole.reverse();
      }
      Particle end = facingForward ? forward : backward;
      noUTurn = build(depth, end, facingForward ? stepSize : -stepSize, metric, extension);
      if (noUTurn) {
        depth++;
        // Favouring the new half is still exact, and moves the chain further.
        noUTurn = whole.append(extension, random.nextDouble() * whole.weight < extension.weight);
      }
    }
    state.set(whole.proposal);
    return new Transition(
        state.logDensity,
        state.energy,
        acceptanceSum / leapfrogs,
        depth,
        leapfrogs,
        divergent,
        noUTurn);
  }

  /** Doubles or halves a step size until one step's acceptance probability crosses a half. */
  double findStepSize(State state, CovarianceFactor metric, double guess) {
    random.fillGaussian(momentum);
    double step = guess;
    if (accepts(state, metric, step)) {
      while (accepts(state, metric, 2 * step)) {
        step *= 2;
        if (step > MAX_STEP) {
          throw new InputException(
              "The density is flat or rises without limit, so it cannot be "
                  + "sampled. Give every parameter a proper prior.");
        }
      }
      return step;
    }
    do {
      step /= 2;
    } while (step > MIN_STEP && !accepts(state, metric, step));
    return step;
  }

  private boolean accepts(State state, CovarianceFactor metric, double step) {
    forward.launch(state, momentum, metric);
    double before = forward.state.energy;
    forward.leapfrog(step, metric);
    return forward.state.energy - before < Math.log(2);
  }

  /** Takes 2^depth steps into {@code span}; returns false on a U-turn or a divergence within. */
  private boolean build(int depth, Particle end, double step, CovarianceFactor metric, Span span) {
    if (depth == 0) {
      return step(end, step, metric, span);
    }
    Span second = secondHalves[depth];
    return build(depth - 1, end, step, metric, span)
        && build(depth - 1, end, step, metric, second)
        && span.append(second, random.nextDouble() * (span.weight + second.weight) < second.weight);
  }

  private boolean step(Particle end, double step, CovarianceFactor metric, Span span) {
    Parallel.checkInterrupt();
    leapfrogs++;
    if (!stepReversibly(end, step, metric)) {
      return false;
    }
    double error = end.state.energy - initialEnergy;
    if (error > DIVERGENT_ENERGY_ERROR) {
      divergent = true;
      return false;
    }
    double weight = Math.exp(Math.min(MAX_LOG_WEIGHT, -error));
    acceptanceSum += Math.min(1, weight);
    span.reset(end, weight);
    return true;
  }

  /**
   * Takes a step in as few parts as are accurate; returns whether the step back would take as many.
   */
  private boolean stepReversibly(Particle end, double step, CovarianceFactor metric) {
    stepStart.set(end);
    int halvings = 0;
    while (!end.stepAccurately(step, halvings, metric) && halvings < maxHalvings) {
      end.set(stepStart);
      halvings++;
    }
    if (end.state.energy - initialEnergy > DIVERGENT_ENERGY_ERROR) {
      // The caller reports the divergence.
      return true;
    }
    for (int fewer = halvings - 1; fewer >= 0; fewer--) {
      probe.set(end);
      if (probe.stepAccurately(-step, fewer, metric)) {
        return false;
      }
    }
    return true;
  }

  /**
   * A position, with the log density and gradient there and the energy with which it was reached.
   */
  static final class State {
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

  /**
   * One end of a trajectory, moved by the leapfrog integrator. With inverse metric L L', momentum
   * is kept whitened (L' p), so kinetic energy and U-turn checks need no metric.
   */
  private static final class Particle {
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

    void set(Particle other) {
      state.set(other.state);
      Vectors.copy(other.momentum, momentum);
      Vectors.copy(other.force, force);
    }

    /** Takes a step in 2^halvings parts, and returns whether it kept the energy well enough. */
    boolean stepAccurately(double step, int halvings, CovarianceFactor metric) {
      double before = state.energy;
      int parts = 1 << halvings;
      for (int part = 0; part < parts && Double.isFinite(state.energy); part++) {
        leapfrog(step / parts, metric);
      }
      return Math.abs(state.energy - before) <= MAX_STEP_ERROR;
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

  /** What the sampler must remember of a stretch of trajectory, in the order it was built. */
  private static final class Span {
    State proposal;

    /** The sum of exp(initial energy - energy) over the stretch. */
    double weight;

    private double[] first;
    private double[] last;
    private final double[] momentumSum;

    Span(int dimension) {
      proposal = new State(dimension);
      first = new double[dimension];
      last = new double[dimension];
      momentumSum = new double[dimension];
    }

    /** Becomes the stretch that holds only the particle's present state. */
    void reset(Particle particle, double stateWeight) {
      proposal.set(particle.state);
      weight = stateWeight;
      Vectors.copy(particle.momentum, first);
      Vectors.copy(particle.momentum, last);
      Vectors.copy(particle.momentum, momentumSum);
    }

    /** Exchanges the ends, so that the stretch can grow in the other direction. */
    void reverse() {
      double[] end = first;
      first = last;
      last = end;
    }

    /**
     * Absorbs the stretch that follows, leaving it as scratch space, and returns whether the whole
     * is free of U-turns. Betancourt's criterion is applied to the whole, and to each part extended
     * by one state of the other, which catches turns that fall across the join.
     */
    boolean append(Span next, boolean takeProposal) {
      boolean noUTurn =
          movesApart(momentumSum, next.momentumSum, first, next.last)
              && movesApart(momentumSum, next.first, first, next.first)
              && movesApart(last, next.momentumSum, last, next.last);
      Vectors.addScaled(momentumSum, 1, next.momentumSum);
      weight += next.weight;
      double[] spare = last;
      last = next.last;
      next.last = spare;
      if (takeProposal) {
        State dropped = proposal;
        proposal = next.proposal;
        next.proposal = dropped;
      }
      return noUTurn;
    }

    private static boolean movesApart(double[] sumA, double[] sumB, double[] start, double[] end) {
      double alongStart = 0;
      double alongEnd = 0;
      for (int i = 0; i < start.length; i++) {
        double sum = sumA[i] + sumB[i];
        alongStart += sum * start[i];
        alongEnd += sum * end[i];
      }
      return alongStart > 0 && alongEnd > 0;
    }
  }
}
