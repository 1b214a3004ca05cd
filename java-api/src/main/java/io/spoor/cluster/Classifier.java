package io.spoor.cluster;

import io.spoor.InputException;
import io.spoor.cluster.internal.Evidence;
import io.spoor.internal.Parallel;
import io.spoor.kernels.cluster.SparseCounts;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Posterior predictive membership of new individuals; any other group has the prior's rates. */
final class Classifier {
  private final FittedClusters model;
  private final Visits visits;
  private final SparseCounts counts;

  /** For each of the new data's locations, the fit's, or -1. */
  private final int[] known;

  private final double[] logWeights;

  /** The Dirichlet shapes, locations x groups, and their sums by group. */
  private final double[][] shapes;

  private final double[] shapeSums;

  Classifier(FittedClusters model, Visits visits) {
    this.model = model;
    this.visits = visits;
    counts = visits.counts();
    Map<String, Integer> indices = new HashMap<>();
    model.locations().forEach(name -> indices.put(name, indices.size()));
    known = visits.locations().stream().mapToInt(name -> indices.getOrDefault(name, -1)).toArray();

    int groups = model.groups();
    double[] weights = Arrays.copyOf(model.weights(), groups + 1);
    weights[groups] = Math.max(0, 1 - Arrays.stream(weights).sum());
    logWeights = Arrays.stream(weights).map(Math::log).toArray();
    shapes = new double[indices.size()][groups + 1];
    shapeSums = new double[groups + 1];
    for (int group = 0; group <= groups; group++) {
      double[] totals = group < groups ? model.totals(group) : new double[shapes.length];
      // An individual's own rates are Dirichlet about rates that are Dirichlet themselves. One
      // Dirichlet with shapes shrunk by this factor has the same mean and covariance.
      double sum = Arrays.stream(totals).sum() + model.epsilon() * shapes.length;
      double shrinkage = (1 - model.overdispersion()) / (1 + model.overdispersion() * sum);
      for (int location = 0; location < shapes.length; location++) {
        shapes[location][group] = shrinkage * (model.epsilon() + totals[location]);
        shapeSums[group] += shapes[location][group];
      }
    }
  }

  Membership classify() {
    List<String> warnings = warnings();
    int width = logWeights.length;
    Membership.checkRoom(
        "The memberships", (double) width * counts.individuals(), "Classify fewer at a time");
    double[] probabilities = new double[width * counts.individuals()];
    double[] odds = new double[width];
    for (int individual = 0; individual < counts.individuals(); individual++) {
      Parallel.checkInterrupt();
      double sum = setOdds(individual, odds);
      for (int group = 0; group < width; group++) {
        probabilities[individual * width + group] = odds[group] / sum;
      }
    }
    return new Membership(
        visits,
        width - 1,
        (i, group) -> probabilities[i * width + group],
        model.runInfo(),
        warnings);
  }

  /** Writes an individual's odds against its best group, and returns their sum. */
  private double setOdds(int individual, double[] odds) {
    System.arraycopy(logWeights, 0, odds, 0, odds.length);
    long detections = 0;
    for (int entry = counts.start(individual); entry < counts.start(individual + 1); entry++) {
      int location = known[counts.location(entry)];
      if (location >= 0) {
        detections += counts.count(entry);
        for (int group = 0; group < odds.length; group++) {
          odds[group] += Evidence.logRising(shapes[location][group], counts.count(entry));
        }
      }
    }
    for (int group = 0; group < odds.length; group++) {
      odds[group] -= Evidence.logRising(shapeSums[group], detections);
    }
    return Evidence.toOdds(odds);
  }

  private List<String> warnings() {
    if (Arrays.stream(known).allMatch(location -> location < 0)) {
      throw new InputException(
          "None of the locations %s is in the fit, which has %s. Name them as in the fit."
              .formatted(Wording.list(visits.locations()), Wording.list(model.locations())));
    }
    long lost = 0;
    Set<String> unknown = new LinkedHashSet<>();
    for (int entry = 0; entry < counts.entries(); entry++) {
      if (known[counts.location(entry)] < 0) {
        lost += counts.count(entry);
        unknown.add(visits.locations().get(counts.location(entry)));
      }
    }
    List<String> warnings = new ArrayList<>();
    if (lost > 0) {
      warnings.add(
          "Left out %s at locations that the fit does not have: %s."
              .formatted(Wording.count(lost, "detection"), Wording.list(List.copyOf(unknown))));
    }
    if (!visits.pingMerging().equals(model.pingMerging())) {
      warnings.add(
          "The fit had --merge-pings %s, but these data have %s. Count both alike."
              .formatted(model.pingMerging(), visits.pingMerging()));
    }
    return warnings;
  }
}
