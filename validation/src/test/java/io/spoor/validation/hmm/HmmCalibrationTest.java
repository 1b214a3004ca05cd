package io.spoor.validation.hmm;

import io.spoor.hmm.FittedHmm;
import io.spoor.hmm.Hmm;
import io.spoor.hmm.HmmDesign;
import io.spoor.hmm.HmmParameters;
import io.spoor.hmm.HmmSimulation;
import io.spoor.hmm.HmmSimulator;
import io.spoor.hmm.MovementHmm;
import io.spoor.infer.Nuts;
import io.spoor.infer.Prior;
import io.spoor.internal.RandomStream;
import io.spoor.kernels.hmm.MovementLayout;
import io.spoor.kernels.hmm.StreamFamily;
import io.spoor.tracks.Tracks;
import io.spoor.tracks.TracksBuilder;
import io.spoor.validation.calibration.Calibration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Simulation-based calibration of two states; {@link Calibration} gives the false-alarm rate. */
@Tag("long")
class HmmCalibrationTest {
  private static final int ROWS = 150;
  private static final MovementHmm MODEL =
      MovementHmm.withStates(2)
          .prior("stepMean[1]", Prior.logNormal(0, 0.3))
          .prior("stepMean[2]", Prior.logNormal(1.5, 0.3))
          .prior("stepSd", Prior.logNormal(0, 0.3))
          .prior("angleX", Prior.normal(1, 1))
          .prior("angleY", Prior.normal(0, 1))
          .prior("beta", Prior.normal(-1.5, 0.5));

  @Test
  void ranksAreUniform() {
    Calibration.run(1000, 1, HmmCalibrationTest::replicate).assertCalibrated();
  }

  private static Calibration.Replicate replicate(RandomStream random) {
    double[] means = new double[2];
    do {
      Arrays.setAll(means, k -> Math.exp(random.nextGaussian(1.5 * k, 0.3)));
    } while (means[0] >= means[1]);
    HmmParameters parameters = HmmParameters.of(MovementLayout.of(2, 1));
    Map<String, Double> truth = new TreeMap<>();
    for (int k = 0; k < 2; k++) {
      double x = random.nextGaussian(1, 1);
      double y = random.nextGaussian();
      parameters =
          parameters
              .withStep(k, means[k], Math.exp(random.nextGaussian(0, 0.3)))
              .withAngle(k, Math.atan2(y, x), Math.hypot(x, y))
              .withBeta(0, k, 1 - k, random.nextGaussian(-1.5, 0.5));
      truth.put("stepMean[" + (k + 1) + "]", means[k]);
      truth.put("stepSd[" + (k + 1) + "]", parameters.stepSd(k));
      truth.put("angleConcentration[" + (k + 1) + "]", parameters.angleConcentration(k));
      truth.put("beta[" + (k + 1) + ">" + (2 - k) + ",intercept]", parameters.beta(0, k, 1 - k));
    }
    HmmSimulation simulation =
        HmmSimulator.of(
                FittedHmm.of(HmmDesign.of("", List.of()), parameters),
                Tracks.builder(new double[ROWS], new double[ROWS]).build())
            .simulate(0, random.nextLong());
    Tracks tracks = Tracks.builder(simulation.xs(), simulation.ys()).build();
    Nuts nuts = Nuts.seed(random.nextLong()).withChains(1).withDraws(500).withThreads(1);
    return new Calibration.Replicate(truth, MODEL.sample(tracks, nuts).posterior());
  }

  @Test
  void soAreThoseOfAModelWithARandomEffect() {
    Hmm model =
        Hmm.withStates(2).stream("y", StreamFamily.NORMAL)
            .formula("yMean ~ (1|id)")
            .formula("1>2 ~ (1|id)")
            .fix("ySd", 1)
            .prior("yMean[1]", Prior.normal(0, 0.5))
            .prior("yMean[2]", Prior.normal(6, 0.5))
            .prior("yMeanBetaSd", Prior.normal(0, 0.4))
            .prior("betaSd", Prior.normal(0, 0.7))
            .prior("beta", Prior.normal(-1.5, 0.5));
    Calibration.run(300, 2, random -> withRandomEffect(model, random)).assertCalibrated();
  }

  @Test
  void soAreThoseOfMixedFamilies() {
    Hmm model =
        Hmm.withStates(2).stream("count", StreamFamily.POISSON).stream("share", StreamFamily.BETA)
            .stream("seen", StreamFamily.BERNOULLI)
            .stream("depth", StreamFamily.LOG_NORMAL)
            .prior("countMean", Prior.logNormal(1, 0.8))
            .prior("shareMean", Prior.beta(4, 4))
            .prior("sharePrecision", Prior.logNormal(2.5, 0.3))
            .prior("seenMean", Prior.beta(3, 3))
            .prior("depthMean", Prior.logNormal(2, 0.7))
            .prior("depthSd", Prior.logNormal(1, 0.3))
            .prior("beta", Prior.normal(-1.5, 0.5));
    Calibration.run(300, 3, random -> withMixedFamilies(model, random)).assertCalibrated();
  }

  /** The means are over eight prior sds apart, so the order of the states removes no prior mass. */
  private static Calibration.Replicate withRandomEffect(Hmm model, RandomStream random) {
    int animals = 6;
    int length = 40;
    double[] means = {random.nextGaussian(0, 0.5), random.nextGaussian(6, 0.5)};
    double[] sds = {0.4 * Math.abs(random.nextGaussian()), 0.4 * Math.abs(random.nextGaussian())};
    double[] logOdds = {random.nextGaussian(-1.5, 0.5), random.nextGaussian(-1.5, 0.5)};
    double moveSd = 0.7 * Math.abs(random.nextGaussian());
    double[] y = new double[animals * length];
    String[] ids = new String[y.length];
    for (int animal = 0; animal < animals; animal++) {
      double[] own = {random.nextGaussian(means[0], sds[0]), random.nextGaussian(means[1], sds[1])};
      int[] states = states(length, random.nextGaussian(logOdds[0], moveSd), logOdds[1], random);
      for (int row = 0; row < length; row++) {
        ids[animal * length + row] = "animal " + animal;
        y[animal * length + row] = random.nextGaussian(own[states[row]], 1);
      }
    }
    Map<String, Double> truth =
        Map.of(
            "yMean[1]", means[0],
            "yMean[2]", means[1],
            "yMeanBetaSd[1,id]", sds[0],
            "yMeanBetaSd[2,id]", sds[1],
            "beta[1>2,intercept]", logOdds[0],
            "betaSd[1>2,id]", moveSd);
    return fit(model, Tracks.builder(y.length).ids(ids).covariate("y", y).build(), truth, random);
  }

  /** The data come from Commons Statistics, and so do not lean on Spoor's own distributions. */
  private static Calibration.Replicate withMixedFamilies(Hmm model, RandomStream random) {
    UniformRandomProvider source = random.provider();
    double[] counts = {
      Math.exp(random.nextGaussian(1, 0.8)), Math.exp(random.nextGaussian(1, 0.8))
    };
    Arrays.sort(counts);
    double[] logOdds = {random.nextGaussian(-1.5, 0.5), random.nextGaussian(-1.5, 0.5)};
    int[] states = states(ROWS, logOdds[0], logOdds[1], random);
    double[][] columns = new double[4][ROWS];
    Map<String, Double> truth = new TreeMap<>(Map.of("beta[1>2,intercept]", logOdds[0]));
    for (int k = 0; k < 2; k++) {
      double share = BetaDistribution.of(4, 4).createSampler(source).sample();
      double precision = Math.exp(random.nextGaussian(2.5, 0.3));
      double seen = BetaDistribution.of(3, 3).createSampler(source).sample();
      double depth = Math.exp(random.nextGaussian(2, 0.7));
      double depthSd = Math.exp(random.nextGaussian(1, 0.3));
      double variance = Math.log1p(Math.pow(depthSd / depth, 2));
      var countSampler = PoissonDistribution.of(counts[k]).createSampler(source);
      var shareSampler =
          BetaDistribution.of(share * precision, (1 - share) * precision).createSampler(source);
      for (int row = 0; row < ROWS; row++) {
        if (states[row] == k) {
          columns[0][row] = countSampler.sample();
          columns[1][row] = row % 7 == 0 ? Double.NaN : shareSampler.sample();
          columns[2][row] = random.nextDouble() < seen ? 1 : 0;
          columns[3][row] =
              Math.exp(random.nextGaussian(Math.log(depth) - variance / 2, Math.sqrt(variance)));
        }
      }
      String state = "[" + (k + 1) + "]";
      truth.putAll(
          Map.of(
              "countMean" + state,
              counts[k],
              "shareMean" + state,
              share,
              "sharePrecision" + state,
              precision));
      truth.putAll(
          Map.of("seenMean" + state, seen, "depthMean" + state, depth, "depthSd" + state, depthSd));
    }
    TracksBuilder tracks = Tracks.builder(ROWS);
    IntStream.range(0, columns.length)
        .forEach(i -> tracks.covariate(model.streams().get(i), columns[i]));
    return fit(model, tracks.build(), truth, random);
  }

  private static int[] states(
      int length, double leaveFirst, double leaveSecond, RandomStream random) {
    int[] states = new int[length];
    states[0] = random.nextInt(2);
    for (int row = 1; row < length; row++) {
      double odds = Math.exp(states[row - 1] == 0 ? leaveFirst : leaveSecond);
      states[row] = random.nextDouble() < odds / (1 + odds) ? 1 - states[row - 1] : states[row - 1];
    }
    return states;
  }

  private static Calibration.Replicate fit(
      Hmm model, Tracks tracks, Map<String, Double> truth, RandomStream random) {
    Nuts nuts = Nuts.seed(random.nextLong()).withChains(1).withDraws(500).withThreads(1);
    return new Calibration.Replicate(truth, model.sample(tracks, nuts).posterior());
  }
}
