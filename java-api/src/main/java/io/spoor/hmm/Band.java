package io.spoor.hmm;

import io.spoor.data.DataTable;
import io.spoor.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/** A quantity at a model's estimate, and its central 95% interval; NaN without draws. */
record Band(double estimate, double lower, double upper) {
  /** Returns a band for each element of a function of the vector of parameters. */
  static List<Band> of(FittedHmm model, Function<double[], double[]> quantities) {
    return of(model, quantities, element -> false);
  }

  /** The same, where some elements are angles, whose intervals are taken about their estimates. */
  static List<Band> of(
      FittedHmm model, Function<double[], double[]> quantities, IntPredicate isAngle) {
    List<double[]> draws = model.vectors.stream().map(quantities).toList();
    double[] estimates = quantities.apply(model.centre);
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

  /** Adds the columns {@code estimate}, {@code lower} and {@code upper}, and ends the table. */
  static DataTable finish(DataTable.Builder table, IntFunction<Band> bands) {
    return table
        .numbers("estimate", row -> bands.apply(row).estimate)
        .numbers("lower", row -> bands.apply(row).lower)
        .numbers("upper", row -> bands.apply(row).upper)
        .build();
  }
}
