package io.spoor.validation.hmm;

import io.spoor.hmm.FittedHmm;
import io.spoor.hmm.HmmDesign;
import io.spoor.hmm.HmmParameters;
import io.spoor.hmm.HmmSimulation;
import io.spoor.hmm.HmmSimulator;
import io.spoor.hmm.MovementHmm;
import io.spoor.infer.Nuts;
import io.spoor.infer.Prior;
import io.spoor.internal.RandomStream;
import io.spoor.kernels.hmm.MovementLayout;
import io.spoor.tracks.Tracks;
import io.spoor.validation.calibration.Calibration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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
}
