package io.spoor.validation.calibration;

import io.spoor.infer.Posterior;
import io.spoor.infer.Summary;
import io.spoor.internal.Parallel;
import io.spoor.internal.RandomStream;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.statistics.inference.KolmogorovSmirnovTest;

/**
 * Simulation-based calibration (Talts and others, 2018). If parameters come from the prior and data
 * from the model, a true value's rank among correct posterior draws is uniform.
 *
 * <pre>{@code
 * Calibration.run(200, seed, random -> {
 *   double mean = random.nextGaussian();
 *   return new Calibration.Replicate(Map.of("mean", mean), fit(simulate(mean, random)));
 * }).assertCalibrated();
 * }</pre>
 *
 * <p>Each quantity gets two Kolmogorov-Smirnov tests: of its ranks, which finds bias, and of their
 * distances from the middle, which finds a wrong spread. With Bonferroni's correction, a correct
 * sampler fails a whole study with probability at most {@link #FALSE_ALARM_RATE}, provided that its
 * draws are close to independent once thinned to {@link #KEPT_DRAWS}.
 */
public final class Calibration {
  /** The most often that a correct sampler fails a study. */
  public static final double FALSE_ALARM_RATE = 0.001;

  /** The draws, evenly spaced over all chains, among which a true value is ranked. */
  public static final int KEPT_DRAWS = 49;

  private static final int HISTOGRAM_BINS = 10;

  /** One simulation and fit. It runs on several threads at once, so give each fit one thread. */
  @FunctionalInterface
  public interface Experiment {
    /** Draws parameters from the prior and data from the model, and fits them. */
    Replicate run(RandomStream random);
  }

  /** The true values of the parameters to check, by their names in the posterior. */
  public record Replicate(Map<String, Double> truth, Posterior posterior) {}

  private record Outcome(Map<String, Double> ranks, boolean diverged, boolean mixedSlowly) {}

  private final List<Outcome> outcomes;
  private final Map<String, Double> pValues = new TreeMap<>();

  private Calibration(List<Outcome> outcomes) {
    this.outcomes = outcomes;
    for (String name : outcomes.get(0).ranks().keySet()) {
      double[] ranks = ranks(name);
      double[] distances = new double[ranks.length];
      for (int i = 0; i < ranks.length; i++) {
        distances[i] = Math.abs(2 * ranks[i] - 1);
      }
      pValues.put(name, Math.min(uniformity(ranks), uniformity(distances)));
    }
  }

  /** Runs a study. The seed fixes its result, whatever the number of processors. */
  public static Calibration run(int replicates, long seed, Experiment experiment) {
    if (replicates < 2 * HISTOGRAM_BINS) {
      throw new IllegalArgumentException(replicates + " replicates are too few to find a fault.");
    }
    return new Calibration(
        Parallel.map(
            Parallel.defaultThreads(),
            replicates,
            i ->
                outcome(experiment.run(RandomStream.of(seed, 0, i)), RandomStream.of(seed, 1, i))));
  }

  /** Returns the study's p-value: the smallest of its tests, times their number. */
  public double pValue() {
    double smallest = pValues.values().stream().min(Double::compare).orElseThrow();
    return Math.min(1, 2 * pValues.size() * smallest);
  }

  /** Fails, with every quantity's histogram of ranks, unless the ranks look uniform. */
  public void assertCalibrated() {
    if (!(pValue() >= FALSE_ALARM_RATE)) {
      throw new AssertionError("The ranks are not uniform. " + this);
    }
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    text.append(outcomes.size()).append(" replicates (");
    text.append(outcomes.stream().filter(Outcome::diverged).count()).append(" with divergences, ");
    text.append(outcomes.stream().filter(Outcome::mixedSlowly).count());
    text.append(" with fewer effective draws than were kept), p = ").append((float) pValue());
    pValues.forEach(
        (name, p) -> {
          int[] counts = new int[HISTOGRAM_BINS];
          for (double rank : ranks(name)) {
            counts[Math.min(HISTOGRAM_BINS - 1, (int) (rank * HISTOGRAM_BINS))]++;
          }
          text.append("\n  ")
              .append(name)
              .append(": p = ")
              .append(p.floatValue())
              .append(", ranks");
          for (int count : counts) {
            text.append(' ').append(count);
          }
        });
    return text.toString();
  }

  private double[] ranks(String name) {
    return outcomes.stream().mapToDouble(outcome -> outcome.ranks().get(name)).toArray();
  }

  private static double uniformity(double[] values) {
    return KolmogorovSmirnovTest.withDefaults().test(values, value -> value).getPValue();
  }

  private static Outcome outcome(Replicate replicate, RandomStream random) {
    Posterior posterior = replicate.posterior();
    if (replicate.truth().isEmpty()
        || posterior.chains() * posterior.drawsPerChain() < KEPT_DRAWS) {
      throw new IllegalArgumentException(
          "A replicate needs a true value and at least " + KEPT_DRAWS + " draws.");
    }
    Map<String, Double> ranks = new TreeMap<>();
    boolean slow = false;
    for (Map.Entry<String, Double> truth : new TreeMap<>(replicate.truth()).entrySet()) {
      Summary summary = posterior.get(truth.getKey());
      slow |= summary.essBulk().orElse(KEPT_DRAWS) < KEPT_DRAWS;
      ranks.put(summary.name(), rank(truth.getValue(), posterior, summary, random));
    }
    return new Outcome(ranks, posterior.divergences() > 0, slow);
  }

  /** Spreads the rank evenly over its ties and its own width, so that it is uniform on (0, 1). */
  private static double rank(
      double truth, Posterior posterior, Summary summary, RandomStream random) {
    double[][] draws = posterior.draws(summary.name());
    int length = posterior.drawsPerChain();
    double level = comparable(truth, summary);
    int below = 0;
    int tied = 0;
    for (int k = 0; k < KEPT_DRAWS; k++) {
      int index = (int) ((long) k * draws.length * length / KEPT_DRAWS);
      double draw = comparable(draws[index / length][index % length], summary);
      below += draw < level ? 1 : 0;
      tied += draw == level ? 1 : 0;
    }
    return (below + (tied + 1) * random.nextDouble()) / (KEPT_DRAWS + 1);
  }

  private static double comparable(double value, Summary summary) {
    return summary.isCircular() ? Math.IEEEremainder(value, 2 * Math.PI) : value;
  }
}
