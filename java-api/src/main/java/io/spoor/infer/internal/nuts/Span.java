package io.spoor.infer.internal.nuts;

import io.spoor.internal.Vectors;

/** What the sampler must remember of a stretch of trajectory, in the order it was built. */
final class Span {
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
   * Absorbs the stretch that follows, leaving it as scratch space, and returns whether the whole is
   * free of U-turns. Betancourt's criterion is applied to the whole, and to each part extended by
   * one state of the other, which catches turns that fall across the join.
   */
  boolean append(Span next, boolean takeProposal) {
    boolean onward =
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
    return onward;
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
