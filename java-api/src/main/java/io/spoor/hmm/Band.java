package io.spoor.hmm;

import io.spoor.data.DataTable;
import io.spoor.internal.Parallel;
import io.spoor.internal.Vectors;
import io.spoor.kernels.internal.distribution.Link;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/**
 * A quantity at a model's estimate, and its central 95% interval; NaN without draws, or if the
 * quantity depends on a coefficient that has no standard error, and that the draws therefore hold
 * still.
 */
record Band(double estimate, double lower, double upper) {
  /** The relative change that shows a quantity to depend on a coefficient. */
  private static final double SENSITIVE = 0.01;

  private static final double FAR = 20;

  /** Returns a band for each element of a function of the vector of parameters. */
  static List<Band> of(FittedHmm model, Function<double[], double[]> quantities) {
    return of(model, quantities, element -> false, 1);
  }

  /**
   * The same on so many threads, which the function must then be safe for. The intervals of
   * elements that are angles are taken about their estimates.
   */
  static List<Band> of(
      FittedHmm model, Function<double[], double[]> quantities, IntPredicate isAngle, int threads) {
    List<double[]> draws =
        Parallel.map(
            threads, model.vectors.size(), draw -> quantities.apply(model.vectors.get(draw)));
    double[] estimates = quantities.apply(model.centre);
    double[] shifted = model.undetermined.isEmpty() ? estimates : quantities.apply(shifted(model));
    List<Band> bands = new ArrayList<>();
    double[] sorted = new double[draws.size()];
    for (int i = 0; i < estimates.length; i++) {
      for (int draw = 0; draw < sorted.length; draw++) {
        double value = draws.get(draw)[i];
        sorted[draw] =
            isAngle.test(i)
                ? estimates[i] + Math.IEEEremainder(value - estimates[i], 2 * Math.PI)
                : value;
      }
      Arrays.sort(sorted);
      // Near 1, a probability's distance from it is what its log odds govern.
      double size =
          Math.min(
              Math.abs(estimates[i]),
              estimates[i] > 1 ? Double.POSITIVE_INFINITY : 1 - estimates[i]);
      if (Math.abs(shifted[i] - estimates[i]) > SENSITIVE * size) {
        Arrays.fill(sorted, Double.NaN);
      }
      bands.add(new Band(estimates[i], limit(sorted, 0.025), limit(sorted, 0.975)));
    }
    return bands;
  }

  /**
   * A limit is one of the draws, so that a saved model gives the same intervals in every release.
   */
  private static double limit(double[] sorted, double probability) {
    int gaps = Math.max(1, sorted.length - 1);
    return Vectors.quantile(sorted, (double) Math.round(probability * gaps) / gaps);
  }

  /** Moves the undetermined coefficients, each by its own amount so that they cannot cancel. */
  private static double[] shifted(FittedHmm model) {
    double[] vector = model.centre.clone();
    for (int i = 0; i < model.undetermined.size(); i++) {
      int place = model.undetermined.get(i);
      // Far out, a probability is held at its floor and would not move.
      vector[place] = Math.max(-FAR, Math.min(FAR, vector[place])) + 1 + 1.0 / (i + 2);
    }
    return vector;
  }

  /** Returns this band about another estimate, by the same odds or the same factors. */
  Band movedTo(double value, boolean isProbability) {
    Link link = isProbability ? Link.LOGIT : Link.LOG;
    double shift = link.link(value) - link.link(estimate);
    return Double.isFinite(shift)
        ? new Band(
            value, link.inverse(link.link(lower) + shift), link.inverse(link.link(upper) + shift))
        : new Band(value, lower, upper);
  }

  /** Adds the columns {@code estimate}, {@code lower} and {@code upper}, and ends the table. */
  static DataTable finish(DataTable.Builder table, IntFunction<Band> bands) {
    return table
        .numbers("estimate", row -> bands.apply(row).estimate)
        .numbers("lower", row -> bands.apply(row).lower)
        .numbers("upper", row -> bands.apply(row).upper)
        .build();
  }
}
