package io.spoor.hmm;

import io.spoor.InputException;
import io.spoor.internal.Vectors;
import io.spoor.tracks.Covariate;
import io.spoor.tracks.internal.Wording;
import java.util.Arrays;
import java.util.List;

/** A variable of a {@link Design}, as it was in the tracks that were fitted. Immutable. */
public final class Predictor {
  private final String name;
  private final List<String> levels;
  private final double mean;
  private final double sd;
  private final double min;
  private final double max;

  private Predictor(
      String name, List<String> levels, double mean, double sd, double min, double max) {
    this.name = name;
    this.levels = List.copyOf(levels);
    this.mean = mean;
    this.sd = sd;
    this.min = min;
    this.max = max;
  }

  /** Returns a variable that enters the design as (value - mean) / sd, and its observed range. */
  public static Predictor numeric(String name, double mean, double sd, double min, double max) {
    if (!(sd > 0 && min < max)) {
      throw constant(name);
    }
    if (!Double.isFinite(mean + sd + (max - min))) {
      throw new InputException(
          "Covariate " + Wording.quote(name) + " is too large to standardise. Rescale it.");
    }
    return new Predictor(name, List.of(), mean, sd, min, max);
  }

  /** Returns a variable whose values are indices into its levels; the first is the reference. */
  public static Predictor categorical(String name, List<String> levels) {
    if (levels.size() < 2) {
      throw constant(name);
    }
    return new Predictor(name, levels, 0, 1, 0, levels.size() - 1);
  }

  /** Describes a covariate by its values that are not missing. */
  static Predictor of(Covariate covariate) {
    double[] values = covariate.values();
    int count = 0;
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      if (!Double.isNaN(value)) {
        values[count++] = value;
        min = Math.min(min, value);
        max = Math.max(max, value);
      }
    }
    if (!(min < max)) {
      throw constant(covariate.name());
    }
    double[] observed = Arrays.copyOf(values, count);
    if (!covariate.isCategorical()) {
      double sd = Math.sqrt(Vectors.variance(observed));
      return numeric(covariate.name(), Vectors.mean(observed), sd, min, max);
    }
    // A level may have been lost with the rows that a time grid or a selection left out.
    List<String> seen =
        Arrays.stream(observed)
            .distinct()
            .sorted()
            .mapToObj(code -> covariate.levels().get((int) code))
            .toList();
    return categorical(covariate.name(), seen);
  }

  /** Returns the name. */
  public String name() {
    return name;
  }

  /** Returns whether the values are categories. */
  public boolean isCategorical() {
    return !levels.isEmpty();
  }

  /** Returns the categories, the reference first; empty for a numeric variable. */
  public List<String> levels() {
    return levels;
  }

  /** Returns the mean; for a categorical variable 0, the index of the reference level. */
  public double mean() {
    return mean;
  }

  /** Returns the standard deviation; 1 for a categorical variable. */
  public double sd() {
    return sd;
  }

  /** Returns the smallest value. */
  public double min() {
    return min;
  }

  /** Returns the largest value. */
  public double max() {
    return max;
  }

  private static InputException constant(String name) {
    return new InputException(
        "Covariate "
            + Wording.quote(name)
            + " does not vary, so its effect cannot be estimated. Leave it out of the formula.");
  }
}
