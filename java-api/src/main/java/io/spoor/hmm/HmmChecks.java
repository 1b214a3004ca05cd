package io.spoor.hmm;

import io.spoor.hmm.internal.HmmForm.Origin;
import io.spoor.hmm.internal.HmmForm.Stream;
import io.spoor.infer.Check;
import io.spoor.internal.Vectors;
import io.spoor.kernels.hmm.DataStream;
import io.spoor.kernels.internal.distribution.Distribution;
import io.spoor.tracks.Tracks;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** Checks of whether an HMM suits the tracks, from its forecasts of each row. */
final class HmmChecks {
  /** A correlation of 0.2 makes a mean's variance half as large again as the model says. */
  private static final double LARGE_CORRELATION = 0.2;

  /** This many standard errors are passed by chance once in 2,000 times. */
  private static final double CHANCE_CORRELATION = 3.5;

  /** A share of the data that lies on the wrong side of some value. */
  private static final double LARGE_DISTANCE = 0.05;

  /**
   * Kolmogorov's statistic passes this by chance once in 1,000 times, and less for a fitted model.
   */
  private static final double CHANCE_DISTANCE = 1.95;

  /** A stray value is this many times further from the median than all but the furthest few. */
  private static final double STRAY = 10;

  private static final int MOST_VALUES = 100_000;
  private static final int FEWEST_VALUES = 30;
  private static final int LINES_NAMED = 6;

  private final Decoding decoding;
  private final HmmStructure structure;

  private HmmChecks(Decoding decoding) {
    this.decoding = decoding;
    structure = decoding.model().structure;
  }

  /** One stream's statistic, and whether it is both large and beyond chance. */
  private record Finding(int stream, double value, boolean fails) {}

  static List<Check> of(Decoding decoding) {
    HmmChecks checks = new HmmChecks(decoding);
    int[] streams =
        IntStream.range(0, checks.structure.streams.size())
            .filter(
                s ->
                    Arrays.stream(decoding.rows.residuals()[s])
                            .filter(Double::isFinite)
                            .limit(FEWEST_VALUES)
                            .count()
                        == FEWEST_VALUES)
            .toArray();
    if (streams.length == 0) {
      return List.of();
    }
    return List.of(
        checks.autocorrelation(Arrays.stream(streams).mapToObj(checks::correlation).toList()),
        checks.distribution(Arrays.stream(streams).mapToObj(checks::distance).toList()),
        checks.outliers(streams));
  }

  private Check autocorrelation(List<Finding> findings) {
    Finding worst = worst(findings);
    String sizes =
        "The residuals' correlation from one row to the next is "
            + list(findings, worst.fails, "%.2f")
            + ".";
    if (!worst.fails) {
      return Check.of("autocorrelation", true, worst.value, sizes);
    }
    return Check.of(
        "autocorrelation",
        false,
        worst.value,
        sizes
            + " The states do not account for how rows follow each other, so intervals are unreliable, and"
            + " comparisons will favour too many states. Use a longer interval, more states, or covariates or"
            + " (1|id) on the stream's mean.");
  }

  private Check distribution(List<Finding> findings) {
    Finding worst = worst(findings);
    String sizes =
        "The largest gap between the forecast and the observed share below any value is "
            + list(findings, worst.fails, "%.3f")
            + ".";
    String remedy =
        " The states' distributions have the wrong shape, so their parameters and the decoded states may be"
            + " biased. Try another family for the stream, or another state.";
    return Check.of("distribution", !worst.fails, worst.value, sizes + (worst.fails ? remedy : ""));
  }

  private Finding correlation(int stream) {
    double[] residuals = decoding.rows.residuals()[stream];
    Tracks tracks = decoding.tracks();
    double mean = Arrays.stream(residuals).filter(Double::isFinite).average().orElse(0);
    double products = 0;
    double squares = 0;
    long pairs = 0;
    for (int track = 0; track < tracks.trackCount(); track++) {
      for (int row = tracks.start(track) + 1; row < tracks.end(track); row++) {
        double before = residuals[row - 1] - mean;
        double now = residuals[row] - mean;
        if (Double.isFinite(before + now)) {
          products += before * now;
          squares += (before * before + now * now) / 2;
          pairs++;
        }
      }
    }
    double value = squares > 0 ? products / squares : 0;
    return new Finding(
        stream,
        value,
        Math.abs(value)
            > Math.max(LARGE_CORRELATION, CHANCE_CORRELATION / Math.sqrt((double) pairs)));
  }

  /** Values on a mass sit at its middle, and so may put the shares out by half of their own. */
  private Finding distance(int stream) {
    double[] residuals = decoding.rows.residuals()[stream];
    DataStream data = decoding.data.streams().get(stream);
    Distribution distribution = structure.distribution(stream);
    int[] rows = sample(residuals);
    double[] sorted = Arrays.stream(rows).mapToDouble(row -> residuals[row]).sorted().toArray();
    double onMass =
        Arrays.stream(rows).filter(row -> !Bins.isBinned(distribution, data.value(row))).count()
            / (double) rows.length;
    NormalDistribution normal = NormalDistribution.of(0, 1);
    double gap = 0;
    for (int i = 0; i < sorted.length; i += 1 + sorted.length / 5000) {
      double expected = normal.cumulativeProbability(sorted[i]) * sorted.length;
      gap = Math.max(gap, Math.max(expected - i, i + 1 - expected) / sorted.length);
    }
    double value = Math.max(0, gap - onMass / 2);
    return new Finding(
        stream,
        value,
        value > Math.max(LARGE_DISTANCE, CHANCE_DISTANCE / Math.sqrt(sorted.length)));
  }

  /**
   * A few stray values matter if they make up a state, or shift the mean of theirs by a quarter.
   */
  private Check outliers(int[] streams) {
    int[] states = decoding.rows.states();
    for (int stream : streams) {
      DataStream data = decoding.data.streams().get(stream);
      if (structure.distribution(stream).isCircular() || data.categories() > 0) {
        continue;
      }
      double[] values = StreamCurves.values(data);
      double[] sorted =
          Arrays.stream(sample(values)).mapToDouble(row -> values[row]).sorted().toArray();
      double median = Vectors.quantile(sorted, 0.5);
      double few = Math.max(0.005, 5.0 / sorted.length);
      double reach =
          Math.max(
              Vectors.quantile(sorted, 1 - few) - median, median - Vectors.quantile(sorted, few));
      int[] strays =
          IntStream.range(0, values.length)
              .filter(row -> reach > 0 && Math.abs(values[row] - median) > STRAY * reach)
              .toArray();
      for (int state : Arrays.stream(strays).map(row -> states[row]).distinct().toArray()) {
        double[] sums = new double[2];
        for (int row = 0; row < values.length; row++) {
          if (states[row] == state && !Double.isNaN(values[row])) {
            sums[Math.abs(values[row] - median) > STRAY * reach ? 1 : 0] +=
                Math.abs(values[row] - median);
          }
        }
        if (sums[1] > 0.25 * sums[0]) {
          return strayVerdict(
              structure.streams.get(stream), state, strays, sums[1] / (sums[0] + sums[1]));
        }
      }
    }
    return Check.of("outliers", true, 0, "No state is shaped by a few stray values.");
  }

  private Check strayVerdict(Stream stream, int state, int[] strays, double share) {
    boolean isStep = stream.origin() == Origin.STEPS;
    List<String> lines = new ArrayList<>();
    Arrays.stream(strays)
        .limit(LINES_NAMED)
        .forEach(row -> lines.add(String.valueOf(decoding.tracks().sourceLine(row))));
    return Check.of(
        "outliers",
        false,
        share,
        "State %s is shaped by %s over %s times further out than the rest, %s %s%s, with %s%% of its spread. %s"
            .formatted(
                state + 1,
                isStep
                    ? Wording.count(strays.length, "step")
                    : Wording.count(strays.length, "value") + " of " + Wording.quote(stream.name()),
                (int) STRAY,
                (isStep ? "from" : "on") + (strays.length == 1 ? " line" : " lines"),
                String.join(", ", lines),
                strays.length > LINES_NAMED ? " and others" : "",
                Math.round(100 * share),
                isStep
                    ? "A failed fix makes a step out and a step back: remove it, and fit again."
                    : "Correct them or leave them empty, or choose the student family."));
  }

  /** Returns the rows that have a value; of very many, an even sample. */
  private static int[] sample(double[] values) {
    int stride = 1 + values.length / MOST_VALUES;
    int[] rows =
        IntStream.range(0, values.length).filter(row -> Double.isFinite(values[row])).toArray();
    return rows.length <= MOST_VALUES
        ? rows
        : IntStream.range(0, rows.length / stride).map(i -> rows[i * stride]).toArray();
  }

  private static Finding worst(List<Finding> findings) {
    Finding worst = findings.get(0);
    for (Finding finding : findings) {
      boolean isLarger = Math.abs(finding.value) > Math.abs(worst.value);
      worst = (finding.fails == worst.fails ? isLarger : finding.fails) ? finding : worst;
    }
    return worst;
  }

  /** Lists each stream's value, or only those that fail. */
  private String list(List<Finding> findings, boolean onlyFailures, String format) {
    return String.join(
        ", ",
        findings.stream()
            .filter(finding -> finding.fails || !onlyFailures)
            .map(
                finding ->
                    String.format(Locale.ROOT, format, finding.value)
                        + " for "
                        + Wording.quote(structure.streams.get(finding.stream).name()))
            .toList());
  }
}
