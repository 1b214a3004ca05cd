package io.spoor.infer.internal.nuts;

import io.spoor.InputException;
import io.spoor.internal.CovarianceFactor;
import io.spoor.internal.Differentiable;
import io.spoor.internal.Parallel;
import io.spoor.internal.RandomStream;

/**
 * Multinomial NUTS transitions (Hoffman and Gelman, 2014; Betancourt, 2017). All space is reserved
 * at the start, with one span for each depth, so a leapfrog step allocates nothing.
 */
final class Tree {
  private static final double DIVERGENT_ENERGY_ERROR = 1000;

  /** Caps a weight at e^600, so that 2^20 of them still sum to a finite number. */
  private static final double MAX_LOG_WEIGHT = 600;

  private static final double MIN_STEP = 1e-20;
  private static final double MAX_STEP = 1e20;

  private final RandomStream random;
  private final Particle forward;
  private final Particle backward;
  private final Span whole;
  private final Span extension;
  private final Span[] secondHalves;
  private final double[] momentum;
  private double initialEnergy;
  private double acceptanceSum;
  private int leapfrogs;
  private boolean divergent;

  Tree(Differentiable density, int dimension, int maxDepth, RandomStream random) {
    this.random = random;
    forward = new Particle(density, dimension);
    backward = new Particle(density, dimension);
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
    boolean onward = true;
    int depth = 0;
    while (onward && depth < maxDepth) {
      if (random.nextLong() < 0) {
        facingForward = !facingForward;
        whole.reverse();
      }
      Particle end = facingForward ? forward : backward;
      onward = build(depth, end, facingForward ? stepSize : -stepSize, metric, extension);
      if (onward) {
        depth++;
        // Favouring the new half is still exact, and moves the chain further.
        onward = whole.append(extension, random.nextDouble() * whole.weight < extension.weight);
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
        onward);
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
    end.leapfrog(step, metric);
    leapfrogs++;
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
}
