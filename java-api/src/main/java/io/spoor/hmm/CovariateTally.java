package io.spoor.hmm;

import io.spoor.internal.Vectors;
import io.spoor.tracks.Covariate;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** What a {@link Predictor} needs of a covariate's values that are not missing. Tallies add up. */
record CovariateTally(Moments moments, double min, double max, List<String> levels)
    implements Serializable {

  static CovariateTally of(Covariate covariate) {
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
    double[] observed = Arrays.copyOf(values, count);
    if (!covariate.isCategorical()) {
      double mean = count > 0 ? Vectors.mean(observed) : 0;
      double sd = count > 1 ? Math.sqrt(Vectors.variance(observed)) : 0;
      return new CovariateTally(new Moments(count, mean, sd), min, max, List.of());
    }
    // A level may have been lost with the rows that a time grid or a selection left out.
    List<String> seen =
        Arrays.stream(observed)
            .distinct()
            .sorted()
            .mapToObj(code -> covariate.levels().get((int) code))
            .toList();
    return new CovariateTally(new Moments(0, 0, 0), min, max, seen);
  }

  CovariateTally plus(CovariateTally other) {
    return new CovariateTally(
        moments.plus(other.moments),
        Math.min(min, other.min),
        Math.max(max, other.max),
        Stream.concat(levels.stream(), other.levels.stream()).distinct().sorted().toList());
  }

  Predictor predictor(String name) {
    return levels.isEmpty()
        ? Predictor.numeric(name, moments.mean(), moments.sd(), min, max)
        : Predictor.categorical(name, levels);
  }
}
