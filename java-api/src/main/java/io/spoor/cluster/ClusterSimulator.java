package io.spoor.cluster;

import io.spoor.InputException;
import io.spoor.cluster.internal.CountRows;
import io.spoor.cluster.internal.LogVariates;
import io.spoor.cluster.internal.MixturePrior;
import io.spoor.internal.Checks;
import io.spoor.internal.Parallel;
import io.spoor.internal.RandomStream;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;

/** Draws individuals from known groups. Immutable. */
public final class ClusterSimulator {
  private static final double MAX_DETECTIONS = 1e9;

  private final List<String> locations;
  private final double[] weights;
  private final double[][] visitation;

  /** Set only on a fresh copy. */
  private double overdispersion;

  private ClusterSimulator(List<String> locations, double[] weights, double[][] visitation) {
    this.locations = locations;
    this.weights = normalised("The weights", weights);
    this.visitation = new double[weights.length][];
    Arrays.setAll(this.visitation, k -> normalised("A group's rates", visitation[k]));
  }

  private ClusterSimulator(ClusterSimulator original) {
    locations = original.locations;
    weights = original.weights;
    visitation = original.visitation;
  }

  /** Takes weights and groups x locations rates, scaled to sum to 1. Locations are L1, L2... */
  public static ClusterSimulator of(double[] weights, double[][] visitation) {
    Checks.atLeast("The number of groups", weights.length, 1);
    if (visitation.length != weights.length
        || Arrays.stream(visitation).anyMatch(row -> row.length != visitation[0].length)) {
      throw new InputException("The rates need a row for each weight, all of one length.");
    }
    return new ClusterSimulator(Visits.numbered("L", visitation[0].length), weights, visitation);
  }

  /** Takes a fit's mean weights, rates and overdispersion. */
  public static ClusterSimulator of(FittedClusters model) {
    double[][] visitation = new double[model.groups()][];
    Arrays.setAll(visitation, model::visitation);
    return new ClusterSimulator(model.locations(), model.weights(), visitation)
        .withOverdispersion(model.overdispersion());
  }

  /** Takes weights, and draws each group's rates from Dirichlet(epsilon, ..., epsilon). */
  public static ClusterSimulator ofRandomRates(
      double[] weights, int locations, double epsilon, long seed) {
    Checks.atLeast("The number of locations", locations, 1);
    MixturePrior.checkConcentration("Epsilon", epsilon);
    Membership.checkRoom(
        "The rates", (3.0 * weights.length + 8) * locations, "Ask for fewer groups or locations");
    LogVariates variates = new LogVariates(RandomStream.of(seed, -1));
    double[][] visitation = new double[weights.length][locations];
    for (double[] rates : visitation) {
      Arrays.fill(rates, epsilon);
      variates.dirichlet(rates, 0, locations);
      Arrays.setAll(rates, location -> Math.exp(rates[location]));
    }
    return of(weights, visitation);
  }

  /** Gives each individual rates of its own; see {@link FittedClusters#overdispersion()}. */
  public ClusterSimulator withOverdispersion(double correlation) {
    ClusterSimulator copy = new ClusterSimulator(this);
    copy.overdispersion = MixturePrior.checkOverdispersion(correlation);
    return copy;
  }

  /** Returns the overdispersion; by default 0. */
  public double overdispersion() {
    return overdispersion;
  }

  /** Returns the weights. */
  public double[] weights() {
    return weights.clone();
  }

  /** Returns a group's rates. */
  public double[] visitation(int group) {
    return visitation[group].clone();
  }

  /** Draws individuals, each with a Poisson number of detections. Stops on interrupt. */
  public ClusterSimulation simulate(int individuals, double meanDetections, long seed) {
    Checks.atLeast("The number of individuals", individuals, 1);
    if (!(meanDetections > 0 && meanDetections * individuals <= MAX_DETECTIONS)) {
      throw new InputException(
          "The mean number of detections must be above 0, and give at most a billion in all.");
    }
    Membership.checkRoom(
        "The simulation",
        individuals * (16 + 3 * Math.min(meanDetections, locations.size())),
        "Ask for fewer individuals");
    RandomStream random = RandomStream.of(seed, -2);
    DiscreteSampler group = GuideTableDiscreteSampler.of(random.provider(), weights);
    DiscreteSampler detections = PoissonSampler.of(random.provider(), meanDetections);
    DiscreteSampler[] location = new DiscreteSampler[weights.length];
    Arrays.setAll(location, k -> GuideTableDiscreteSampler.of(random.provider(), visitation[k]));
    int[] groups = new int[individuals];
    CountRows rows = new CountRows(locations.size());
    for (int i = 0; i < individuals; i++) {
      Parallel.checkInterrupt();
      groups[i] = group.sample();
      DiscreteSampler own = overdispersion == 0 ? location[groups[i]] : ownRates(groups[i], random);
      for (int left = detections.sample(); left > 0; left--) {
        rows.add(own.sample(), 1);
      }
      rows.endRow();
    }
    return new ClusterSimulation(
        Visits.of(Visits.numbered("", individuals), locations, rows.build()), groups, seed, this);
  }

  private DiscreteSampler ownRates(int group, RandomStream random) {
    double[] rates = visitation(group);
    Arrays.setAll(rates, at -> Math.max(1e-300, rates[at] * (1 / overdispersion - 1)));
    new LogVariates(random).dirichlet(rates, 0, rates.length);
    Arrays.setAll(rates, at -> Math.exp(rates[at]));
    return GuideTableDiscreteSampler.of(random.provider(), rates);
  }

  private static double[] normalised(String what, double[] values) {
    double sum = Arrays.stream(values).sum();
    if (!(sum > 0 && Double.isFinite(sum)) || Arrays.stream(values).anyMatch(v -> v < 0)) {
      throw new InputException(what + " must be finite, at least 0 and not all 0.");
    }
    return Arrays.stream(values).map(value -> value / sum).toArray();
  }
}
