package io.spoor.cluster.internal;

import io.spoor.kernels.cluster.SparseCounts;
import java.util.Arrays;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * Likelihoods with the visitation rates integrated out: the Dirichlet-multinomial, without its
 * coefficient. Chains share one, unless they change its {@link #values}.
 */
public final class Evidence {
  private static final int LARGEST_TABLE = 1 << 18;
  private static final int LONGEST_PRODUCT = 12;

  final SparseCounts counts;

  /** What each entry counts for: its count, or in an overdispersed chain its fresh draws. */
  final int[] values;

  private final Rising byLocation;
  private final Rising overall;

  /** Log rising factorials from base + a whole number, tabulated where that is small. */
  private static final class Rising {
    private final double base;
    private final double[] table;

    Rising(double base, long largest) {
      this.base = base;
      table = new double[(int) Math.min(LARGEST_TABLE, largest + 1)];
      Arrays.setAll(table, count -> LogGamma.value(base + count));
    }

    double log(long from, long steps) {
      return from + steps < table.length
          ? table[(int) (from + steps)] - table[(int) from]
          : logRising(base + (double) from, steps);
    }
  }

  public Evidence(SparseCounts counts, double epsilon) {
    this.counts = counts;
    values = new int[counts.entries()];
    Arrays.setAll(values, counts::count);
    long[] totals = new long[counts.locations()];
    for (int entry = 0; entry < counts.entries(); entry++) {
      totals[counts.location(entry)] += counts.count(entry);
    }
    byLocation = new Rising(epsilon, Arrays.stream(totals).max().orElse(0));
    overall = new Rising(epsilon * counts.locations(), Arrays.stream(totals).sum());
  }

  /** Makes a copy with values of its own, which must not rise above the counts. */
  Evidence(Evidence shared) {
    counts = shared.counts;
    values = shared.values.clone();
    byLocation = shared.byLocation;
    overall = shared.overall;
  }

  /** Returns log(x (x + 1) ... (x + steps - 1)), for positive x up to 1e25. */
  public static double logRising(double x, long steps) {
    if (steps > LONGEST_PRODUCT) {
      return LogGamma.value(x + (double) steps) - LogGamma.value(x);
    }
    double product = 1;
    for (int step = 0; step < steps; step++) {
      product *= x + step;
    }
    return Math.log(product);
  }

  /** Replaces log probabilities by the odds against the largest, and returns their sum. */
  public static double toOdds(double[] logs) {
    double largest = Double.NEGATIVE_INFINITY;
    for (double log : logs) {
      largest = Math.max(largest, log);
    }
    double sum = 0;
    for (int i = 0; i < logs.length; i++) {
      logs[i] = Math.exp(logs[i] - largest);
      sum += logs[i];
    }
    return sum;
  }

  /** Returns the log-likelihood of a group whose totals by location start at {@code first}. */
  double ofGroup(long[] totals, int first) {
    double sum = 0;
    long detections = 0;
    for (int location = 0; location < counts.locations(); location++) {
      sum += byLocation.log(0, totals[first + location]);
      detections += totals[first + location];
    }
    return sum - overall.log(0, detections);
  }

  /** Returns what an individual would add to that, if the totals sum to {@code detections}. */
  double ofJoining(int individual, long[] totals, int first, long detections) {
    double sum = 0;
    long own = 0;
    int end = counts.start(individual + 1);
    for (int entry = counts.start(individual); entry < end; entry++) {
      sum += byLocation.log(totals[first + counts.location(entry)], values[entry]);
      own += values[entry];
    }
    return sum - overall.log(detections, own);
  }
}
