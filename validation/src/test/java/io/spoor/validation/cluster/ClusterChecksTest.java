package io.spoor.validation.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spoor.cluster.BlockedGibbs;
import io.spoor.cluster.ClusterFit;
import io.spoor.cluster.ClusterModel;
import io.spoor.cluster.ClusterSimulator;
import io.spoor.cluster.DetectionLog;
import io.spoor.cluster.PingMerging;
import io.spoor.cluster.Visits;
import io.spoor.infer.Check;
import io.spoor.io.cluster.VisitReader;
import io.spoor.io.internal.results.cluster.ClusterOutput;
import io.spoor.tracks.TimeKind;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The check of dispersion, its remedy, and the warnings that come before a fit. */
class ClusterChecksTest {
  private static final ClusterModel MODEL = ClusterModel.defaults();

  private static ClusterFit fit(ClusterModel model, Visits visits, int seed) {
    return model.sample(
        visits, BlockedGibbs.seed(seed).withChains(1).withWarmup(100).withDraws(100));
  }

  /** Counts the fits that fail, among studies of 1 to 4 groups and 10 to 90 detections each. */
  private static long failures(ClusterModel model, double overdispersion, int seeds) {
    return IntStream.rangeClosed(1, seeds)
        .filter(
            seed -> {
              double[] weights = IntStream.rangeClosed(1, 1 + seed % 4).asDoubleStream().toArray();
              Visits visits =
                  ClusterSimulator.ofRandomRates(weights, 12, 0.5, seed)
                      .withOverdispersion(overdispersion)
                      .simulate(100, 10 + 40 * (seed % 3), seed)
                      .visits();
              return !fit(model, visits, seed).checks().stream().allMatch(Check::passed);
            })
        .count();
  }

  /** At true rates of 1% and 97%, these limits give under one false alarm in 100 sets of seeds. */
  @Test
  void aFewStudiesGetTheRightVerdict() {
    assertThat(failures(MODEL, 0, 6)).isLessThanOrEqualTo(1);
    assertThat(failures(MODEL, 0.1, 6)).isGreaterThanOrEqualTo(4);
  }

  /** At the same true rates, under one false alarm in 500 sets of seeds. */
  @Test
  @Tag("long")
  void theCheckSeldomErrs() {
    long own = failures(MODEL, 0, 100);
    long varying = failures(MODEL, 0.1, 100);
    long remedied = failures(MODEL.overdispersed(true), 0.1, 100);
    System.out.printf(
        "dispersion fails of 100: own %d, overdispersed %d, remedied %d%n", own, varying, remedied);
    assertThat(own).isLessThanOrEqualTo(5);
    assertThat(varying).isGreaterThanOrEqualTo(90);
    assertThat(remedied).isLessThanOrEqualTo(5);
  }

  @Test
  void onePopulationFailsAndTheRemedyFindsOneGroup() {
    Visits visits = VisitReader.read(ClusterStudiesTest.shared("simulated/one_population.csv"));
    assertThat(fit(MODEL, visits, 1).checks().get(0).passed()).isFalse();
    ClusterFit remedy = fit(MODEL.overdispersed(true), visits, 1);
    assertThat(remedy.groups()).isEqualTo(1);
    assertThat(remedy.checks().get(0).passed()).isTrue();
  }

  @Test
  void thePapersVisitsPassAndKeepFourGroups() {
    Visits visits = VisitReader.read(ClusterStudiesTest.shared("simulated/visits.csv"));
    Check check = fit(MODEL, visits, 1).checks().get(0);
    assertThat(check.passed()).isTrue();
    assertThat(check.value()).isCloseTo(1, within(0.05));
    assertThat(fit(MODEL.overdispersed(true), visits, 1).groups()).isEqualTo(4);
  }

  @Test
  void quickReturnsMeanOverlappingReceivers() {
    assertThat(alternating(30).warnings())
        .singleElement()
        .asString()
        .contains("overlap", "38 of the 39 moves", "'A' and 'B' (38)");
    assertThat(alternating(600).warnings()).isEmpty();
  }

  private static Visits alternating(double seconds) {
    DetectionLog log = DetectionLog.of(TimeKind.CLOCK);
    IntStream.range(0, 40).forEach(i -> log.add("fish", i % 2 == 0 ? "A" : "B", i * seconds));
    return log.toVisits(PingMerging.none());
  }

  @Test
  void onlyALongFitSaysSoFirst() {
    Visits visits =
        ClusterSimulator.ofRandomRates(new double[] {1}, 20, 1, 1).simulate(2000, 10, 1).visits();
    List<String> notes = new ArrayList<>();
    ClusterOutput.warnOfTime(visits, MODEL, BlockedGibbs.seed(1), notes::add);
    assertThat(notes).isEmpty();
    ClusterOutput.warnOfTime(visits, MODEL, BlockedGibbs.seed(1).withDraws(1_000_000), notes::add);
    assertThat(notes).singleElement().asString().contains("minutes", "--draws");
  }
}
