package io.spoor.group;

import io.spoor.internal.Parallel;
import io.spoor.kernels.group.GroupKernel;
import io.spoor.tracks.internal.Wording;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What may be wrong with a fit's leader. Each answer is computed once, for all the fit's copies.
 */
final class Doubts {
  private static final int DRAWS = 20;

  /** A leader strays if it goes this many times as far from the fixes' centre as any fix. */
  private static final double STRAYING = 3;

  private @Nullable Interaction interaction;
  private @Nullable List<String> straying;

  synchronized Interaction interaction(GroupFit fit) {
    if (interaction == null) {
      double[] alphas =
          fit.draws(DRAWS).stream().mapToDouble(draw -> draw[GroupKernel.ALPHA]).sorted().toArray();
      interaction =
          new Interaction(
              fit.target.herds, 1 / alphas[alphas.length / 2], fit.result().runInfo().seed());
    }
    return interaction;
  }

  /** Returns a warning about the first unseen leader that goes far beyond its animals, if any. */
  synchronized List<String> straying(GroupFit fit) {
    if (straying == null) {
      straying =
          IntStream.range(0, fit.target.model.leaderId == null ? fit.target.data.size() : 0)
              .mapToObj(h -> straying(fit, h))
              .flatMap(List::stream)
              .limit(1)
              .toList();
    }
    return straying;
  }

  private static List<String> straying(GroupFit fit, int index) {
    Herds herds = fit.target.herds;
    Herd herd = herds.all.get(index);
    PositionMixture leader = new PositionMixture(herd.times.length);
    try (GroupKernel kernel = fit.target.backend.group().bind(fit.target.data.get(index))) {
      for (double[] draw : fit.draws(DRAWS)) {
        Parallel.checkInterrupt();
        leader.add(kernel.smoothLeader(draw));
      }
    }
    double[] centre = {mean(herd.positions[0]), mean(herd.positions[1])};
    double animals = reach(herd.positions[0], herd.positions[1], centre);
    double reach = reach(leader.xs, leader.ys, centre);
    if (!(animals > 0 && Double.isFinite(reach) && reach > STRAYING * animals)) {
      return List.of();
    }
    String unit = herds.projection.isGeographic ? " m" : "";
    return List.of(
        "The leader%s strays about %s from the centre of the fixes, while the animals stay within about %s. Its path gives the direction in which they head, and is no place that they visit: do not map it as one. Only the product of alpha and rho may be well known."
            .formatted(herds.place(herd), roughly(reach) + unit, roughly(animals) + unit));
  }

  private static String roughly(double distance) {
    return Wording.number(BigDecimal.valueOf(distance).round(new MathContext(2)).doubleValue());
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).average().orElse(Double.NaN);
  }

  private static double reach(double[] xs, double[] ys, double[] centre) {
    return IntStream.range(0, xs.length)
        .filter(i -> !Double.isNaN(xs[i]))
        .mapToDouble(i -> Math.hypot(xs[i] - centre[0], ys[i] - centre[1]))
        .max()
        .orElse(0);
  }
}
