package io.spoor.infer;

import io.spoor.InputException;
import io.spoor.internal.Checks;
import io.spoor.internal.Differentiable;
import io.spoor.internal.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;

/**
 * Looks for the highest mode: a short climb from every start, then the best few to the top. Latent
 * coordinates are held at zero, because the joint mode of a hierarchical model lies far from its
 * mass, with effects that fit the noise.
 */
final class ModeSearch {
  /** Climbs that end within this log density of each other count as reaching the same mode. */
  private static final double SAME_MODE = 0.01;

  /** A mode within this log density of the best may hold a real share of the posterior. */
  private static final double RIVAL = 3;

  private static final int MAX_BRIEF_STEPS = 200;
  private static final int MIN_POLISHED = 4;
  private static final double SHORT_TOLERANCE = 1e-4;

  private final int starts;
  private final List<Optimum> climbs;

  ModeSearch(Run run, int starts) {
    this.starts = starts;
    int polished = Math.min(starts, Math.max(MIN_POLISHED, starts / 4));
    Progress progress = new Progress(run.progress, "Finding the best mode", starts + polished);
    Lbfgs brief =
        Lbfgs.defaults()
            .withMaxIterations(Math.min(MAX_BRIEF_STEPS, 30 + 2 * run.coordinates.outerCount()))
            .withTolerance(SHORT_TOLERANCE);
    List<Optimum> first =
        bestFirst(
            run.inParallel(
                starts,
                (i, density) -> {
                  Optimum optimum =
                      brief.maximize(
                          holding(density, run.coordinates::clearLatentAndScales),
                          run.start(i, starts, density));
                  progress.advance(1);
                  return optimum;
                }));
    List<Optimum> all =
        new ArrayList<>(
            run.inParallel(
                polished,
                (i, density) -> {
                  Optimum optimum =
                      Lbfgs.defaults()
                          .maximize(
                              holding(density, run.coordinates::clearLatentAndScales),
                              first.get(i).point());
                  progress.advance(1);
                  return optimum;
                }));
    all.addAll(first.subList(polished, starts));
    all.removeIf(ModeSearch::ranAway);
    if (all.isEmpty()) {
      throw new InputException(
          "The log density rises without limit, so it has no maximum. Give every parameter a "
              + "proper prior, or use a simpler model.");
    }
    if (all.size() < starts) {
      run.warn(
          "The log density rose without limit from "
              + (starts - all.size())
              + " of "
              + starts
              + " starts, which were set aside. Use tighter priors or a simpler model.");
    }
    climbs = bestFirst(all);
  }

  static OptionalInt checkStarts(int starts) {
    return OptionalInt.of(Checks.inRange("The number of starts", starts, 1, 10_000));
  }

  /** Returns the number of starts that the options ask for, or else the target. */
  static int starts(OptionalInt chosen, Target target) {
    return checkStarts(chosen.orElse(target.suggestedStarts())).getAsInt();
  }

  Optimum best() {
    return climbs.get(0);
  }

  /** Returns the best mode, with any latent coordinates then moved to their own mode given it. */
  Optimum bestWithEffects(Run run) {
    if (!run.coordinates.hasLatent()) {
      return best();
    }
    Lbfgs climb =
        Lbfgs.defaults().withMaxIterations(MAX_BRIEF_STEPS).withTolerance(SHORT_TOLERANCE);
    return run.withDensity(
        density -> climb.maximize(holding(density, run.coordinates::clearOuter), best().point()));
  }

  /** Returns the best climb, and the next that converged to other modes, up to this many in all. */
  List<Optimum> distinctModes(int most) {
    List<Optimum> modes = new ArrayList<>(List.of(best()));
    for (Optimum climb : climbs) {
      if (modes.size() < most
          && climb.converged()
          && modes.get(modes.size() - 1).value() - climb.value() > SAME_MODE) {
        modes.add(climb);
      }
    }
    return modes;
  }

  int starts() {
    return starts;
  }

  /** A lower bound, as a climb that was cut short may have been on its way to the best mode. */
  int startsAtBest() {
    int count = 0;
    for (Optimum climb : climbs) {
      count += best().value() - climb.value() <= SAME_MODE ? 1 : 0;
    }
    return count;
  }

  void warnIfFoundOnce(Run run) {
    if (starts() > 1 && startsAtBest() == 1) {
      run.warn(
          "Only 1 of "
              + starts()
              + " starts reached the best mode, so a higher one may "
              + "exist. Use more starts, or a simpler model.");
    }
  }

  /** Warns of what a posterior that was explored from the best mode alone may leave out. */
  void warnOfOtherModes(Run run) {
    warnIfFoundOnce(run);
    if (run.coordinates.hasLatent()) {
      // The heights of modes without the effects say little about their shares with them.
      return;
    }
    for (Optimum climb : climbs) {
      double gap = best().value() - climb.value();
      if (climb.converged() && gap > SAME_MODE && gap < RIVAL) {
        run.warn(
            "The posterior has another mode almost as high as the best (lower by "
                + Warnings.rounded(gap, 2)
                + " in log density), which the draws may leave out. "
                + "A simpler model or tighter priors may remove it.");
        return;
      }
    }
  }

  /** L-BFGS never moves a coordinate whose derivative is always zero. */
  private static LogDensity holding(Differentiable density, Consumer<double[]> clearHeld) {
    return (point, gradient) -> {
      double value = density.evaluate(point, gradient);
      clearHeld.accept(gradient);
      return value;
    };
  }

  /** The sort is stable, so ties keep the order of their starts whatever the threads did. */
  private static List<Optimum> bestFirst(List<Optimum> optima) {
    List<Optimum> sorted = new ArrayList<>(optima);
    sorted.sort((a, b) -> Double.compare(height(b), height(a)));
    return sorted;
  }

  private static double height(Optimum climb) {
    return ranAway(climb) ? Double.NEGATIVE_INFINITY : climb.value();
  }

  private static boolean ranAway(Optimum climb) {
    return climb.stop() == Optimum.Stop.UNBOUNDED;
  }
}
