package io.spoor.cluster;

import io.spoor.cluster.internal.CountCells;
import io.spoor.cluster.internal.CountRows;
import io.spoor.cluster.internal.Evidence;
import io.spoor.cluster.internal.GibbsChain;
import io.spoor.cluster.internal.MixturePrior;
import io.spoor.data.DataTable;
import io.spoor.infer.Check;
import io.spoor.internal.Parallel;
import io.spoor.internal.RandomStream;
import io.spoor.internal.Vectors;
import io.spoor.kernels.Backend;
import io.spoor.kernels.cluster.ClusterKernel;
import io.spoor.kernels.cluster.SparseCounts;
import io.spoor.tracks.internal.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.CombinationSampler;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.jspecify.annotations.Nullable;

/**
 * Whether individuals vary about their groups' rates more than the model allows.
 *
 * <p>A mixture of multinomials hides such variation in extra groups, so its own residuals cannot
 * show it. The check therefore runs a short chain of the overdispersed mixture, which starts from
 * the fit's groups and is free to merge them. An overdispersed fit is judged by its residuals.
 */
final class DispersionCheck {
  private static final String NAME = "dispersion";

  /** These two bound the cost: larger data are sampled down to them. */
  private static final int MOST_INDIVIDUALS = 1000;

  private static final double MOST_DETECTIONS = 50_000;

  /** The chain warms up for so many sweeps, and then draws as many. */
  private static final int SWEEPS = 100;

  /** An excess is beyond chance if 98% of the draws put the variance ratio above this. */
  private static final double NOTICEABLE = 1.05;

  /** From this ratio on, intervals are over a fifth too narrow even if the groups are right. */
  private static final double LARGE = 1.5;

  private final Visits visits;

  /** The individuals looked at, each one's variance ratio, and what overdispersion predicts. */
  private final int[] chosen;

  private final double[] ratios;
  private final double[] expected;
  private final @Nullable Check verdict;

  DispersionCheck(ClusterFit fit, MixturePrior prior, Backend backend) {
    visits = fit.membership().visits();
    RandomStream random = RandomStream.of(fit.runInfo().seed(), -3);
    chosen = choose(visits.counts(), random);
    ratios = new double[chosen.length];
    expected = new double[chosen.length];
    int[] partition = fit.membership().partition();
    int[] groups = Arrays.stream(chosen).map(i -> partition[i]).toArray();
    if (chosen.length < 2 || visits.locations().size() < 2) {
      verdict = null;
    } else if (fit.model().overdispersion() > 0) {
      setRatios(groups, fit.model()::visitation, fit.model().overdispersion());
      verdict = judgeResiduals();
    } else {
      verdict = judgeByRival(groups, prior, backend, random);
    }
  }

  /** Returns the verdict, or none if under two individuals were seen twice. */
  List<Check> checks() {
    return verdict == null ? List.of() : List.of(verdict);
  }

  DataTable table() {
    return DataTable.builder(verdict == null ? 0 : chosen.length)
        .texts("id", i -> visits.individuals().get(chosen[i]))
        .integers("count", this::detections)
        .numbers("varianceRatio", i -> ratios[i])
        .numbers("expected", i -> expected[i])
        .build();
  }

  /** One detection says nothing of an individual's own rates. */
  private static int[] choose(SparseCounts counts, RandomStream random) {
    int[] all = IntStream.range(0, counts.individuals()).filter(i -> counts.total(i) > 1).toArray();
    if (all.length <= MOST_INDIVIDUALS) {
      return all;
    }
    int[] picks = new CombinationSampler(random.provider(), all.length, MOST_INDIVIDUALS).sample();
    return Arrays.stream(picks).map(pick -> all[pick]).sorted().toArray();
  }

  private Check judgeByRival(
      int[] groups, MixturePrior prior, Backend backend, RandomStream random) {
    double total = IntStream.range(0, chosen.length).mapToDouble(this::detections).sum();
    SparseCounts counts = thinned(Math.min(1, MOST_DETECTIONS / total), random);
    CountCells cells = new CountCells(counts);
    GibbsChain chain =
        new GibbsChain(new Evidence(counts, prior.epsilon()), cells, prior, true, random);
    chain.startFrom(groups);
    int fitted = chain.majorGroups();
    double[] draws = new double[SWEEPS];
    int[] majorGroups = new int[SWEEPS];
    try (ClusterKernel kernel = backend.cluster().bind(cells.indicators(), prior.groups())) {
      for (int sweep = -SWEEPS; sweep < SWEEPS; sweep++) {
        Parallel.checkInterrupt();
        chain.sweep(kernel, sweep < 0);
        draws[Math.max(0, sweep)] = chain.overdispersion();
        majorGroups[Math.max(0, sweep)] = chain.majorGroups();
      }
    }
    Arrays.sort(draws);
    Arrays.sort(majorGroups);
    setRatios(chain.assignments(), chain::visitation, draws[SWEEPS / 2]);
    double others = total / chosen.length - 1;
    double ratio = 1 + others * draws[SWEEPS / 2];
    int needed = majorGroups[SWEEPS / 2];
    boolean beyondChance = 1 + others * draws[SWEEPS / 50] > NOTICEABLE;
    String size = sizeOf(ratio, "a multinomial");
    if (!beyondChance || (ratio < LARGE && needed >= fitted)) {
      return Check.of(
          NAME,
          true,
          ratio,
          size + (beyondChance ? ", too little to matter." : ", within chance."));
    }
    String effect =
        needed < fitted
            ? "Allowing for that leaves about %s above 1%% in place of %s."
                .formatted(Wording.count(needed, "group"), fitted)
            : "Rates and memberships are therefore less certain than they seem.";
    String merge =
        visits.movements().isObserved() && visits.pingMerging().equals(PingMerging.none())
            ? ", and with --merge-pings if one visit gives many detections"
            : "";
    return Check.of(
        NAME, false, ratio, size + ". " + effect + " Fit with --overdispersed" + merge + ".");
  }

  private Check judgeResiduals() {
    double[] relative = new double[chosen.length];
    Arrays.setAll(relative, i -> ratios[i] / expected[i]);
    double mean = Vectors.mean(relative);
    double squares = Arrays.stream(relative).map(r -> (r - mean) * (r - mean)).sum();
    double error = Math.sqrt(squares / (relative.length - 1) / relative.length);
    boolean passed = mean < LARGE || mean - 3 * error < 1;
    String remedy = ". Raise --max-groups, or count each visit once with --merge-pings.";
    return Check.of(
        NAME, passed, mean, sizeOf(mean, "the overdispersed mixture") + (passed ? "." : remedy));
  }

  private static String sizeOf(double ratio, String model) {
    return String.format(
        Locale.ROOT,
        "Individuals' counts vary about their groups' rates %.2f times as much as %s allows",
        ratio,
        model);
  }

  /** Keeps each detection with a given chance, which leaves the overdispersion as it is. */
  private SparseCounts thinned(double chance, RandomStream random) {
    SparseCounts counts = visits.counts();
    CountRows rows = new CountRows(counts.locations());
    for (int individual : chosen) {
      Parallel.checkInterrupt();
      for (int entry = counts.start(individual); entry < counts.start(individual + 1); entry++) {
        int count = counts.count(entry);
        rows.add(
            counts.location(entry),
            chance == 1
                ? count
                : BinomialDistribution.of(count, chance).createSampler(random.provider()).sample());
      }
      rows.endRow();
    }
    return rows.build();
  }

  /**
   * Divides each individual's sum of squared residuals by its multinomial mean, n (1 - the sum of
   * the squared rates). Unlike Pearson's statistic, this is not ruled by the rarest locations.
   */
  private void setRatios(int[] groups, IntFunction<double[]> visitation, double overdispersion) {
    SparseCounts counts = visits.counts();
    for (int group : Arrays.stream(groups).distinct().toArray()) {
      double[] rates = visitation.apply(group);
      double squares = Arrays.stream(rates).map(rate -> rate * rate).sum();
      for (int i = 0; i < chosen.length; i++) {
        if (groups[i] == group) {
          double n = detections(i);
          double sum = n * n * squares;
          for (int entry = counts.start(chosen[i]); entry < counts.start(chosen[i] + 1); entry++) {
            double count = counts.count(entry);
            sum += count * (count - 2 * n * rates[counts.location(entry)]);
          }
          ratios[i] = Math.max(0, sum) / (n * Math.max(1e-12, 1 - squares));
          expected[i] = 1 + (n - 1) * overdispersion;
        }
      }
    }
  }

  private double detections(int index) {
    return (double) visits.counts().total(chosen[index]);
  }
}
