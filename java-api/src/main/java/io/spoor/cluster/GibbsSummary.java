package io.spoor.cluster;

import io.spoor.cluster.internal.ChainRecord;
import io.spoor.cluster.internal.GibbsChain;
import io.spoor.cluster.internal.MembershipCounts;
import io.spoor.cluster.internal.MixturePrior;
import io.spoor.infer.Posterior;
import io.spoor.infer.RunInfo;
import io.spoor.internal.Vectors;
import io.spoor.model.internal.Dimension;
import io.spoor.model.internal.ParameterBlock;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Pools the chains' records: which groups to report, in what order, and what to warn of. */
final class GibbsSummary {
  private static final double LEAST_RETENTION = 0.5;
  private static final double MOST_TRUNCATED = 0.01;
  private static final double MOST_UNREPORTED = 0.05;

  private final Visits visits;
  final MixturePrior prior;
  private final boolean overdispersed;
  final BlockedGibbs options;
  private final List<ChainRecord> records;
  private final MembershipCounts membership;
  private final int sweeps;

  /** The pivot's labels of the reported groups, largest first, and their mean weights. */
  private final int[] labels;

  private final double[] weights;

  GibbsSummary(
      Visits visits,
      MixturePrior prior,
      boolean overdispersed,
      BlockedGibbs options,
      List<ChainRecord> records,
      MembershipCounts membership) {
    this.visits = visits;
    this.prior = prior;
    this.overdispersed = overdispersed;
    this.options = options;
    this.records = records;
    this.membership = membership;
    sweeps = options.chains * options.draws;
    double[] retention = membership.retention(sweeps);
    double[] means = new double[retention.length];
    Arrays.setAll(means, k -> sum(record -> Vectors.mean(record.weights[k])) / records.size());
    double least = Math.min(GibbsChain.MAJOR_SHARE, Arrays.stream(means).max().orElse(0));
    // A small group whose members come and go is noise; one that keeps them is a rare strategy.
    labels =
        IntStream.range(0, means.length)
            .filter(label -> means[label] >= least || retention[label] >= LEAST_RETENTION)
            .boxed()
            .sorted(Comparator.comparingDouble(label -> -means[label]))
            .mapToInt(Integer::intValue)
            .toArray();
    weights = Arrays.stream(labels).mapToDouble(label -> means[label]).toArray();
  }

  Map<String, Object> settings() {
    Map<String, Object> settings = new TreeMap<>();
    settings.put("maxGroups", prior.groups());
    settings.put("alpha", prior.alpha());
    settings.put("epsilon", prior.epsilon());
    settings.put("extraMoves", options.extraMoves);
    settings.put("overdispersed", overdispersed);
    return Collections.unmodifiableMap(settings);
  }

  FittedClusters model() {
    int locations = visits.locations().size();
    double[][] totals = new double[labels.length][locations];
    for (int k = 0; k < labels.length; k++) {
      int first = labels[k] * locations;
      Arrays.setAll(totals[k], location -> sum(record -> record.totals[first + location]) / sweeps);
    }
    return FittedClusters.of(visits.locations(), weights, totals, prior.epsilon())
        .withOverdispersion(sum(record -> Vectors.mean(record.overdispersion)) / records.size())
        .withPingMerging(visits.pingMerging());
  }

  List<String> notes(RunInfo run, int thin) {
    List<String> notes = new ArrayList<>();
    if (options.thin == 0 && thin > 1) {
      notes.add(
          "To save memory, the weights and rates of one draw in %s were kept (see --thin)."
              .formatted(thin));
    }
    // Tiny groups come and go slowly, which says nothing about the large ones.
    Posterior occupied =
        Posterior.builder(run).add("groups", draws(record -> record.occupiedGroups)).build();
    if (!occupied.warnings().isEmpty()) {
      notes.add(
          "The number of groups with any member mixes slowly (effective sample size %s), so its posterior is rough."
              .formatted(Math.round(occupied.get("groups").essBulk().orElse(0))));
    }
    return List.copyOf(notes);
  }

  List<ParameterBlock> blocks() {
    Dimension group = Dimension.numbered("group", labels.length);
    List<ParameterBlock> blocks =
        new ArrayList<>(
            List.of(
                ParameterBlock.of("weight", group),
                ParameterBlock.of("logLikelihood"),
                ParameterBlock.of("majorGroups"),
                ParameterBlock.of("effectiveGroups")));
    if (overdispersed) {
      blocks.add(ParameterBlock.of("overdispersion"));
    }
    blocks.add(
        ParameterBlock.of("visitation", group, new Dimension("location", visits.locations())));
    return blocks;
  }

  Posterior posterior(RunInfo run) {
    Posterior.Builder builder =
        Posterior.builder(run.withWarnings(warnings(run))).threads(options.threads);
    int locations = visits.locations().size();
    List<Function<ChainRecord, double[]>> parts = new ArrayList<>();
    Arrays.stream(labels).forEach(label -> parts.add(record -> record.weights[label]));
    parts.addAll(
        List.of(
            record -> record.logLikelihood,
            record -> record.majorGroups,
            record -> record.effectiveGroups));
    if (overdispersed) {
      parts.add(record -> record.overdispersion);
    }
    for (int label : labels) {
      IntStream.range(label * locations, (label + 1) * locations)
          .forEach(cell -> parts.add(record -> record.takeVisitation(cell)));
    }
    List<String> names = ParameterBlock.names(blocks());
    for (int i = 0; i < names.size(); i++) {
      builder.add(names.get(i), draws(parts.get(i)));
    }
    return builder.build();
  }

  Membership probabilities(RunInfo run) {
    MembershipCounts counts = membership;
    int[] reported = labels;
    int all = sweeps;
    return new Membership(
        visits,
        labels.length,
        (individual, group) -> {
          if (group < reported.length) {
            return (double) counts.get(individual, reported[group]) / all;
          }
          int rest = all;
          for (int label : reported) {
            rest -= counts.get(individual, label);
          }
          return (double) rest / all;
        },
        run,
        List.of());
  }

  double[] distribution(Function<ChainRecord, int[]> counts) {
    double[] shares = new double[prior.groups() + 1];
    Arrays.setAll(shares, groups -> sum(record -> counts.apply(record)[groups]) / sweeps);
    return shares;
  }

  private List<String> warnings(RunInfo run) {
    List<String> warnings = new ArrayList<>();
    double truncated = sum(ChainRecord::truncated) / sweeps;
    if (truncated > MOST_TRUNCATED) {
      warnings.add(
          "The limit of %s was reached in %s%% of the draws, so it may hide more. Raise --max-groups; or, if one visit gives many detections, count it once with --merge-pings."
              .formatted(Wording.count(prior.groups(), "group"), Math.round(100 * truncated)));
    }
    // The weights also hold the prior's share for groups not yet seen, which is no cause for doubt.
    Membership members = probabilities(run);
    double unreported =
        IntStream.range(0, visits.individuals().size())
            .mapToDouble(members::otherProbability)
            .average()
            .orElse(0);
    if (unreported > MOST_UNREPORTED) {
      warnings.add(
          "On average %s%% of the individuals are in none of the reported groups, so the grouping is uncertain. See the posterior of the number of groups, and try a longer warm-up."
              .formatted(Math.round(100 * unreported)));
    }
    if (visits.counts().entries() == 0) {
      warnings.add("Every count is zero, so the results only repeat the prior.");
    }
    return warnings;
  }

  private double[][] draws(Function<ChainRecord, double[]> part) {
    return records.stream().map(part).toArray(double[][]::new);
  }

  private double sum(ToDoubleFunction<ChainRecord> part) {
    return records.stream().mapToDouble(part).sum();
  }
}
