package io.spoor.hmm;

import io.spoor.InputException;
import io.spoor.tracks.internal.Wording;
import java.io.Serializable;
import java.util.List;

/**
 * A variable of an {@link HmmDesign}, as it was in the tracks that were fitted. Immutable. Its
 * serialized form is only for sending between JVMs that run the same release.
 */
public final class Predictor implements Serializable {
  private static final long serialVersionUID = 1;

  private final String name;

  @SuppressWarnings("serial") // List.copyOf makes a serializable list.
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
