package io.spoor.validation.group;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spoor.group.EstimatedPath;
import io.spoor.group.GroupFit;
import io.spoor.group.GroupMovement;
import io.spoor.group.GroupSimulation;
import io.spoor.group.GroupSimulator;
import io.spoor.infer.Nuts;
import io.spoor.infer.Prior;
import io.spoor.internal.RandomStream;
import io.spoor.tracks.Tracks;
import io.spoor.validation.calibration.Calibration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The paper's study, repeated: 6 followers for 50 steps, with parameters drawn about its own. */
@Tag("long")
class GroupCalibrationTest {
  private static final double[] TIMES = IntStream.range(0, 50).asDoubleStream().toArray();
  private static final int REPLICATES = 1000;
  private static final double CHI_SQUARE_95 = 5.991464547107979;
  private static final Map<String, Double> MEDIANS =
      new TreeMap<>(Map.of("alpha", 0.2, "beta", 0.1, "rho", 0.86, "sigma", 0.2));

  /**
   * {@link Calibration} gives the ranks' false-alarm rate. Coverage and the squared errors are
   * means over independent replicates, held to 4 standard errors: one false alarm in 15,000 seeds.
   */
  @ParameterizedTest
  @CsvSource({"0, false", "0.25, true"})
  void ranksAreUniformAndRegionsCover(double missing, boolean hasError) {
    List<double[]> scores = Collections.synchronizedList(new ArrayList<>());
    int count = hasError ? REPLICATES / 4 : REPLICATES;
    Calibration.run(count, 1, random -> replicate(random, missing, hasError, scores))
        .assertCalibrated();
    double coverage = mean(scores, score -> score[0]);
    double se = Math.sqrt(mean(scores, score -> Math.pow(score[0] - coverage, 2)) / count);
    double estimated = Math.sqrt(mean(scores, score -> score[1]));
    double ahead = Math.sqrt(mean(scores, score -> score[2]));
    System.out.printf(
        "coverage %.4f (se %.4f); error %.3f, one step ahead %.3f%n",
        coverage, se, estimated, ahead);
    assertThat(coverage).isCloseTo(0.95, within(4 * se));
    assertThat(estimated).isLessThan(0.75 * ahead);
  }

  private static double mean(List<double[]> scores, ToDoubleFunction<double[]> value) {
    return scores.stream().mapToDouble(value).average().orElseThrow();
  }

  private static Calibration.Replicate replicate(
      RandomStream random, double missing, boolean hasError, List<double[]> scores) {
    GroupMovement model = GroupMovement.unseenLeader().start(4, 4, 1);
    Map<String, Double> medians = new TreeMap<>(MEDIANS);
    if (hasError) {
      model = model.estimatedLocationError();
      medians.put("errorSd", 0.15);
    }
    Map<String, Double> truth = new TreeMap<>();
    for (Map.Entry<String, Double> median : medians.entrySet()) {
      model = model.prior(median.getKey(), Prior.logNormal(Math.log(median.getValue()), 0.5));
      truth.put(median.getKey(), median.getValue() * Math.exp(random.nextGaussian(0, 0.5)));
    }
    for (String name : List.of("thetaX", "thetaY")) {
      model = model.prior(name, Prior.normal(4, 2));
      truth.put(name, random.nextGaussian(4, 2));
    }
    GroupSimulation simulation =
        GroupSimulator.of(
                truth.get("alpha"), truth.get("beta"), truth.get("rho"), truth.get("sigma"))
            .theta(truth.get("thetaX"), truth.get("thetaY"))
            .start(4, 4, 1)
            .locationError(truth.getOrDefault("errorSd", 0.0))
            .missing(missing)
            .simulate(6, TIMES, random.nextLong());
    Nuts nuts =
        Nuts.seed(random.nextLong())
            .withChains(1)
            .withWarmup(200)
            .withDraws(300)
            .withStarts(1)
            .withThreads(1);
    GroupFit fit = model.sample(simulation.followers(), nuts);
    scores.add(score(fit.paths().withThreads(1).leaders().get(0), simulation.leader()));
    return new Calibration.Replicate(truth, fit.posterior());
  }

  /** The share of times covered, and the mean squared errors of the estimate and the next mean. */
  private static double[] score(EstimatedPath path, Tracks leader) {
    double[] score = new double[3];
    int steps = path.size() - 1;
    for (int t = 0; t < steps; t++) {
      double dx = path.mean(t)[0] - leader.x(t);
      double dy = path.mean(t)[1] - leader.y(t);
      double[][] c = path.covariance(t);
      double form = c[1][1] * dx * dx - 2 * c[0][1] * dx * dy + c[0][0] * dy * dy;
      score[0] += form < CHI_SQUARE_95 * (c[0][0] * c[1][1] - c[0][1] * c[0][1]) ? 1.0 / steps : 0;
      List<double[]> next = path.groupFixes(t + 1);
      if (!next.isEmpty()) {
        score[1] += (dx * dx + dy * dy) / steps;
        double aheadX = mean(next, fix -> fix[0]) - leader.x(t);
        double aheadY = mean(next, fix -> fix[1]) - leader.y(t);
        score[2] += (aheadX * aheadX + aheadY * aheadY) / steps;
      }
    }
    return score;
  }
}
