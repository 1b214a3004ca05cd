package io.spoor.hmm;

import io.spoor.model.internal.Tally;
import java.io.Serializable;
import java.util.List;

/**
 * A variable of an {@link HmmDesign}, as it was in the tracks that were fitted. Immutable. Its
 * serialized form is only for sending between JVMs that run the same release.
 */
public final class Predictor implements Serializable {
  private static final long serialVersionUID = 2;

  private final String name;
  final Tally tally;

  Predictor(String name, Tally tally) {
    this.name = name;
    this.tally = tally.checked(name);
  }

  /** Returns a variable that enters the design as (value - mean) / sd, and its observed range. */
  public static Predictor numeric(String name, double mean, double sd, double min, double max) {
    return new Predictor(name, new Tally(0, mean, sd, min, max, List.of()));
  }

  /** Returns a variable whose values are indices into its levels; the first is the reference. */
  public static Predictor categorical(String name, List<String> levels) {
    return new Predictor(name, Tally.categories(0, levels));
  }

  /** Returns the name. */
  public String name() {
    return name;
  }

  /** Returns whether the values are categories. */
  public boolean isCategorical() {
    return tally.isCategorical();
  }

  /** Returns the categories, the reference first; empty for a numeric variable. */
  public List<String> levels() {
    return tally.levels();
  }

  /** Returns the mean; for a categorical variable 0, the index of the reference level. */
  public double mean() {
    return tally.mean();
  }

  /** Returns the standard deviation; 1 for a categorical variable. */
  public double sd() {
    return tally.sd();
  }

  /** Returns the smallest value. */
  public double min() {
    return tally.min();
  }

  /** Returns the largest value. */
  public double max() {
    return tally.max();
  }
}
