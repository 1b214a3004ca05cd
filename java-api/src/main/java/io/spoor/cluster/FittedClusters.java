package io.spoor.cluster;

import io.spoor.InputException;
import io.spoor.cluster.internal.MixturePrior;
import io.spoor.infer.RunInfo;
import io.spoor.internal.Checks;
import java.util.Arrays;
import java.util.List;

/**
 * The groups of a fit, without its draws or individuals. Immutable. A group's rates are taken to be
 * Dirichlet(epsilon + its members' total counts), with the totals at their posterior means. In an
 * overdispersed model, the totals leave out detections that only repeat an individual's own habit.
 */
public final class FittedClusters {
  private static final double LARGEST_TOTAL = 1e19;

  private final List<String> locations;
  private final double[] weights;
  private final double[][] totals;
  private final double epsilon;
  private final double overdispersion;
  private final RunInfo runInfo;
  private final PingMerging pingMerging;

  private FittedClusters(
      List<String> locations,
      double[] weights,
      double[][] totals,
      double epsilon,
      double overdispersion,
      RunInfo runInfo,
      PingMerging pingMerging) {
    this.locations = locations;
    this.weights = weights;
    this.totals = totals;
    this.epsilon = epsilon;
    this.overdispersion = overdispersion;
    this.runInfo = runInfo;
    this.pingMerging = pingMerging;
  }

  /**
   * Returns groups with given values.
   *
   * @param weights positive, with a sum of at most 1; the rest belongs to other groups
   * @param totals groups x locations
   */
  public static FittedClusters of(
      List<String> locations, double[] weights, double[][] totals, double epsilon) {
    Checks.atLeast("The number of groups", weights.length, 1);
    Checks.atLeast("The number of locations", locations.size(), 1);
    if (!Arrays.stream(weights).allMatch(w -> w > 0) || Arrays.stream(weights).sum() > 1 + 1e-9) {
      throw new InputException("The weights must be positive, with a sum of at most 1.");
    }
    Checks.inRange("The number of rows of totals", totals.length, weights.length, weights.length);
    for (double[] row : totals) {
      if (row.length != locations.size()
          || !Arrays.stream(row).allMatch(total -> total >= 0 && total <= LARGEST_TOTAL)) {
        throw new InputException("Each group needs a total from 0 to 1e19 for each location.");
      }
    }
    return new FittedClusters(
        Visits.distinct("location", locations),
        weights.clone(),
        Arrays.stream(totals).map(double[]::clone).toArray(double[][]::new),
        MixturePrior.checkConcentration("Epsilon", epsilon),
        0,
        RunInfo.of("given", "none", 0),
        PingMerging.none());
  }

  /** Returns a copy that records the run that made it. */
  public FittedClusters withRunInfo(RunInfo runInfo) {
    return new FittedClusters(
        locations, weights, totals, epsilon, overdispersion, runInfo, pingMerging);
  }

  /** Returns a copy that records how its detections were merged into visits. */
  public FittedClusters withPingMerging(PingMerging pingMerging) {
    return new FittedClusters(
        locations, weights, totals, epsilon, overdispersion, runInfo, pingMerging);
  }

  /** Returns a copy with this {@link #overdispersion()}, from 0 to below 1. */
  public FittedClusters withOverdispersion(double correlation) {
    MixturePrior.checkOverdispersion(correlation);
    return new FittedClusters(
        locations, weights, totals, epsilon, correlation, runInfo, pingMerging);
  }

  /**
   * Returns the correlation between two detections of one individual, given its group. The counts
   * of n detections vary 1 + (n - 1) times this as much as a multinomial's, for which it is 0.
   */
  public double overdispersion() {
    return overdispersion;
  }

  /** Returns the number of groups. */
  public int groups() {
    return weights.length;
  }

  /** Returns the locations' names. */
  public List<String> locations() {
    return locations;
  }

  /** Returns the groups' mean weights. */
  public double[] weights() {
    return weights.clone();
  }

  /** Returns the mean total count of a group's members at each location. */
  public double[] totals(int group) {
    return totals[group].clone();
  }

  /** Returns a group's mean visitation rates, which sum to 1. */
  public double[] visitation(int group) {
    double sum = Arrays.stream(totals[group]).sum() + epsilon * locations.size();
    return Arrays.stream(totals[group]).map(total -> (total + epsilon) / sum).toArray();
  }

  /** Returns the concentration of the rates' prior. */
  public double epsilon() {
    return epsilon;
  }

  /** Returns the record of the fit. */
  public RunInfo runInfo() {
    return runInfo;
  }

  /** Returns how the fit's detections were merged into visits. */
  public PingMerging pingMerging() {
    return pingMerging;
  }

  /**
   * Classifies new individuals, each on its own, with the rates integrated out. Locations are
   * matched by name; detections at others are left out, with a warning. Stops on interrupt.
   *
   * @throws InputException if no location is known to the fit
   */
  public Membership classify(Visits visits) {
    return new Classifier(this, visits).classify();
  }
}
