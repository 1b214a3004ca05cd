package io.spoor.model.internal;

import io.spoor.InputException;
import io.spoor.tracks.internal.Wording;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * What the values of a variable are like, the missing ones aside. Tallies of parts of the data add
 * up, so that data on several machines are standardised alike.
 *
 * @param sd the standard deviation; 0 for fewer than two values
 * @param levels the categories that occur, in order; empty for numbers
 */
public record Tally(long count, double mean, double sd, double min, double max, List<String> levels)
    implements Serializable {

  /** Returns the tally of some numbers. */
  public static Tally of(double[] values) {
    int count = 0;
    double sum = 0;
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      if (!Double.isNaN(value)) {
        count++;
        sum += value;
        min = Math.min(min, value);
        max = Math.max(max, value);
      }
    }
    double mean = count > 0 ? sum / count : 0;
    double squares = 0;
    for (double value : values) {
      squares += Double.isNaN(value) ? 0 : (value - mean) * (value - mean);
    }
    return new Tally(count, mean, Math.sqrt(squares / Math.max(1, count - 1)), min, max, List.of());
  }

  /** Returns the tally of indices into some levels. Levels that never occur are left out. */
  public static Tally of(double[] codes, List<String> levels) {
    boolean[] occurs = new boolean[levels.size()];
    long count = Arrays.stream(codes).filter(code -> !Double.isNaN(code)).count();
    for (double code : codes) {
      if (!Double.isNaN(code)) {
        occurs[(int) code] = true;
      }
    }
    return categories(
        count,
        Stream.iterate(0, i -> i < occurs.length, i -> i + 1)
            .filter(i -> occurs[i])
            .map(levels::get)
            .toList());
  }

  /** Returns a tally with these levels; the first is the reference. */
  public static Tally categories(long count, List<String> levels) {
    return new Tally(count, 0, 1, 0, levels.size() - 1, List.copyOf(levels));
  }

  /** Returns whether the values are categories. */
  public boolean isCategorical() {
    return !levels.isEmpty();
  }

  /** Returns the tally of both sets of values together. */
  public Tally plus(Tally other) {
    if (count == 0 || other.count == 0) {
      return count == 0 ? other : this;
    }
    long total = count + other.count;
    if (isCategorical() || other.isCategorical()) {
      return categories(
          total,
          Stream.concat(levels.stream(), other.levels.stream()).distinct().sorted().toList());
    }
    double gap = other.mean - mean;
    double share = (double) other.count / total;
    double within = (count - 1) * sd * sd + (other.count - 1) * other.sd * other.sd;
    double between = count * share * gap * gap;
    return new Tally(
        total,
        mean + share * gap,
        Math.sqrt((within + between) / (total - 1)),
        Math.min(min, other.min),
        Math.max(max, other.max),
        List.of());
  }

  /** Returns this tally, or refuses a covariate whose effect could not be estimated. */
  public Tally checked(String name) {
    if (isCategorical() ? levels.size() < 2 : !(sd > 0 && min < max)) {
      throw new InputException(
          "Covariate "
              + Wording.quote(name)
              + " does not vary, so its effect cannot be estimated. Leave it out of the formula.");
    }
    if (!Double.isFinite(mean + sd + (max - min))) {
      throw new InputException(
          "Covariate " + Wording.quote(name) + " is too large to standardise. Rescale it.");
    }
    return this;
  }
}
