package io.spoor.cli.hmm;

import io.spoor.hmm.FittedHmm;
import io.spoor.hmm.HmmParameters;
import io.spoor.io.internal.output.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A quantity at a model's estimate, and its central 95% interval; NaN without draws. */
record Band(double estimate, double lower, double upper) {
  /** Returns a band for each element of a function of the parameters. */
  static List<Band> of(FittedHmm model, Function<HmmParameters, double[]> quantities) {
    List<double[]> draws = model.draws().stream().map(quantities).toList();
    double[] estimates = quantities.apply(model.estimate());
    List<Band> bands = new ArrayList<>();
    double[] sorted = new double[draws.size()];
    for (int i = 0; i < estimates.length; i++) {
      for (int draw = 0; draw < sorted.length; draw++) {
        sorted[draw] = draws.get(draw)[i];
      }
      Arrays.sort(sorted);
      bands.add(new Band(estimates[i], quantile(sorted, 0.025), quantile(sorted, 0.975)));
    }
    return bands;
  }

  /** Returns the nearest order statistic, or NaN if there is none. */
  static double quantile(double[] sorted, double probability) {
    return sorted.length == 0
        ? Double.NaN
        : sorted[(int) Math.round(probability * (sorted.length - 1))];
  }

  /** Returns the fields of summary.json, where what is not finite is null. */
  Map<String, Double> fields() {
    Map<String, Double> fields = new LinkedHashMap<>();
    fields.put("estimate", estimate);
    fields.put("q2.5", lower);
    fields.put("q97.5", upper);
    fields.replaceAll((name, value) -> Double.isFinite(value) ? value : Double.NaN);
    return fields;
  }

  String text() {
    String range = " (" + Numbers.rounded(lower, 3) + " to " + Numbers.rounded(upper, 3) + ")";
    return Numbers.rounded(estimate, 3) + (Double.isNaN(lower) ? "" : range);
  }
}
