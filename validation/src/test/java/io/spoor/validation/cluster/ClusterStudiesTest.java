package io.spoor.validation.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.spoor.cluster.BlockedGibbs;
import io.spoor.cluster.ClusterFit;
import io.spoor.cluster.ClusterModel;
import io.spoor.cluster.ClusterSimulator;
import io.spoor.cluster.Visits;
import io.spoor.infer.Summary;
import io.spoor.internal.RandomStream;
import io.spoor.internal.Vectors;
import io.spoor.io.cluster.VisitFormat;
import io.spoor.io.cluster.VisitReader;
import io.spoor.kernels.Backend;
import io.spoor.kernels.cluster.ClusterKernel;
import io.spoor.validation.calibration.Calibration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The paper's simulation, real detections, and simulation-based calibration. */
class ClusterStudiesTest {
  private static final Path DATA = Path.of("../../shared/data");
  private static final ClusterModel MODEL = ClusterModel.defaults();

  static Path shared(String name) {
    assumeTrue(Files.isDirectory(DATA), "the data are not at " + DATA);
    return DATA.resolve(name);
  }

  @Test
  @Tag("long")
  void tenSeedsFindThePapersFourGroups() throws IOException {
    Visits visits = VisitReader.read(shared("simulated/visits.csv"));
    ObjectMapper json = new ObjectMapper();
    JsonNode known = json.readTree(shared("simulated/truth.json").toFile());
    double[][] truth = json.treeToValue(known.at("/visits/visitation"), double[][].class);
    for (int seed = 1; seed <= 10; seed++) {
      ClusterFit fit = MODEL.sample(visits, BlockedGibbs.seed(seed));
      assertThat(Arrays.stream(fit.model().weights()).filter(w -> w > 0.01)).hasSize(4);
      assertThat(fit.majorGroupProbabilities()[4]).isGreaterThan(0.99);
      for (double[] rates : truth) {
        assertThat(IntStream.range(0, 4).filter(k -> correlation(rates, means(fit, k)) > 0.99))
            .as("seed %s", seed)
            .hasSize(1);
      }
    }
  }

  /** The matrix also has a receiver that heard nothing, which the log cannot mention. */
  @Test
  void bothActelFilesGiveOneFit() {
    Visits log = VisitReader.read(shared("real/actel_detections.csv"));
    VisitFormat heard = VisitFormat.detect().withIgnoredColumns(List.of("Station -1"));
    Visits matrix = VisitReader.read(shared("real/actel_matrix.csv"), heard);
    assertThat(matrix.individuals()).hasSize(54).isEqualTo(log.individuals());
    assertThat(matrix.locations()).hasSize(16).isEqualTo(log.locations());
    BlockedGibbs sampler = BlockedGibbs.seed(1).withWarmup(50).withDraws(50);
    assertThat(MODEL.sample(matrix, sampler).model().weights())
        .isEqualTo(MODEL.sample(log, sampler).model().weights());
  }

  @Test
  @Tag("long")
  void theSilentReceiverChangesLittle() {
    ClusterModel roomy = MODEL.maxGroups(60);
    ClusterFit a =
        roomy.sample(VisitReader.read(shared("real/actel_detections.csv")), BlockedGibbs.seed(1));
    ClusterFit b =
        roomy.sample(VisitReader.read(shared("real/actel_matrix.csv")), BlockedGibbs.seed(2));
    for (String name : List.of("weight[1]", "majorGroups", "effectiveGroups")) {
      Summary first = a.posterior().get(name);
      assertThat(b.posterior().get(name).mean()).isCloseTo(first.mean(), within(first.sd()));
    }
    int[] one = a.membership().partition();
    int[] two = b.membership().partition();
    int disputed = 0;
    for (int i = 0; i < one.length; i++) {
      for (int j = 0; j < i; j++) {
        disputed += (one[i] == one[j]) == (two[i] == two[j]) ? 0 : 1;
      }
    }
    assertThat(disputed).as("pairs, of 1,431").isLessThan(15);
  }

  /** {@link Calibration} gives the false-alarm rate. */
  @Test
  @Tag("long")
  void ranksAreUniform() {
    Calibration.run(1000, 1, ClusterStudiesTest::replicate).assertCalibrated();
  }

  private static Calibration.Replicate replicate(RandomStream random) {
    double[] weights = new double[5];
    double left = 1;
    for (int k = 0; k < weights.length; k++) {
      weights[k] = left * (k + 1 < weights.length ? random.nextDouble() : 1);
      left -= weights[k];
    }
    ClusterSimulator truth = ClusterSimulator.ofRandomRates(weights, 6, 0.5, random.nextLong());
    Visits visits = truth.simulate(16, 5, random.nextLong()).visits();
    double[] logRates =
        IntStream.range(0, 30)
            .mapToDouble(at -> Math.log(truth.visitation(at / 6)[at % 6]))
            .toArray();
    double logLikelihood;
    try (ClusterKernel kernel = Backend.reference().cluster().bind(visits.counts(), 5)) {
      double[] logWeights = Arrays.stream(weights).map(Math::log).toArray();
      logLikelihood = kernel.membership(logWeights, logRates, new double[16 * 5]);
    }
    BlockedGibbs sampler =
        BlockedGibbs.seed(random.nextLong())
            .withChains(1)
            .withWarmup(50)
            .withDraws(250)
            .withThreads(1);
    double effective = 1 / Arrays.stream(weights).map(w -> w * w).sum();
    return new Calibration.Replicate(
        new TreeMap<>(Map.of("effectiveGroups", effective, "logLikelihood", logLikelihood)),
        MODEL.maxGroups(5).alpha(1).epsilon(0.5).sample(visits, sampler).posterior());
  }

  private static double[] means(ClusterFit fit, int group) {
    return fit.model().locations().stream()
        .mapToDouble(location -> fit.visitation(group, location).mean())
        .toArray();
  }

  private static double correlation(double[] x, double[] y) {
    return covariance(x, y) / Math.sqrt(covariance(x, x) * covariance(y, y));
  }

  private static double covariance(double[] x, double[] y) {
    double products = IntStream.range(0, x.length).mapToDouble(i -> x[i] * y[i]).sum();
    return products / x.length - Vectors.mean(x) * Vectors.mean(y);
  }
}
