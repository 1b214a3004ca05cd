package io.spoor.validation.group;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.spoor.group.GroupFit;
import io.spoor.group.GroupMovement;
import io.spoor.group.ModelScore;
import io.spoor.infer.Check;
import io.spoor.infer.MaximumLikelihood;
import io.spoor.infer.Nuts;
import io.spoor.infer.Summary;
import io.spoor.io.tracks.TrackReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Recovery of herds simulated elsewhere, and fits of real files. */
class SharedHerdsTest {
  private static final Path DATA = Path.of("../../shared/data");
  private static final Map<String, Double> TRUTH =
      Map.of("alpha", 0.2, "beta", 0.1, "rho", 0.86, "sigma", 0.2, "thetaX", 4.0, "thetaY", 4.0);

  @BeforeEach
  void needsTheData() {
    assumeTrue(Files.isDirectory(DATA), "the shared data are not at " + DATA);
  }

  private static GroupFit converged(String name) {
    GroupFit fit =
        GroupMovement.unseenLeader().sample(TrackReader.read(DATA.resolve(name)), Nuts.seed(1));
    assertThat(fit.posterior().summaries()).allMatch(each -> each.rhat().orElseThrow() < 1.01);
    return fit;
  }

  private static double dic(
      List<ModelScore> scores, String model, ModelScore.Likelihood likelihood) {
    return scores.stream()
        .filter(score -> score.model().equals(model) && score.likelihood() == likelihood)
        .findFirst()
        .orElseThrow()
        .criterion();
  }

  /** The files are fixed; of fresh ones, 3 posterior sds would miss one value in 370. */
  @ParameterizedTest
  @ValueSource(strings = {"herd.csv", "herd_gaps.csv"})
  void recoversTheTruthAndRanksModelsAsThePaperDoes(String name) {
    GroupFit fit = converged("simulated/" + name);
    TRUTH.forEach(
        (parameter, truth) -> {
          Summary summary = fit.posterior().get(parameter);
          assertThat(summary.mean()).as(parameter).isCloseTo(truth, within(3 * summary.sd()));
        });
    assertThat(fit.checks()).singleElement().matches(Check::passed);
    List<ModelScore> scores = fit.compare(Nuts.seed(1).withChains(2).withDraws(300));
    assertThat(scores.get(0).parameters()).isCloseTo(6, within(1.0));
    assertThat(
            Stream.of("unseen leader", "one-step-ahead mean", "independent")
                .map(model -> dic(scores, model, ModelScore.Likelihood.CONDITIONAL))
                .toList())
        .isSorted();
  }

  @Test
  void residentsHaveNoLeader() {
    MaximumLikelihood search = MaximumLikelihood.seed(1);
    GroupFit fit =
        GroupMovement.unseenLeader()
            .maximize(TrackReader.read(DATA.resolve("simulated/residents.csv")), search);
    assertThat(fit.checks()).singleElement().matches(check -> !check.passed());
    List<ModelScore> scores = fit.compare(search);
    assertThat(dic(scores, "independent home ranges", ModelScore.Likelihood.MARGINAL))
        .isLessThan(scores.get(0).criterion() - 100);
  }

  @Test
  void reindeerMoveTogether() {
    GroupFit fit = converged("real/reindeer_njaarke.csv");
    List<ModelScore> scores = fit.compare(Nuts.seed(1).withChains(2).withDraws(300));
    assertThat(dic(scores, "independent", ModelScore.Likelihood.MARGINAL))
        .isGreaterThan(scores.get(0).criterion() + 100);
    long gaps =
        fit.paths().animals().stream()
            .mapToLong(
                path ->
                    IntStream.range(0, path.size())
                        .filter(i -> path.covariance(i)[0][0] > 0)
                        .count())
            .sum();
    assertThat(gaps).isEqualTo(33);
  }

  @Test
  void goatsFitWithoutTheirBadRows(@TempDir Path out) throws IOException {
    String goats = DATA.resolve("real/goats_16.csv").toString();
    String log =
        GroupCommandsTest.run(
            0, out, "fit", goats, "--method=mle", "--skip-bad-rows", "--no-compare");
    assertThat(log).contains("no month 13").doesNotContain("stopped before");
    assertThat(GroupCommandsTest.estimate(out, "thetaX")).isCloseTo(15.764, within(0.01));
    assertThat(Files.readAllLines(out.resolve("leader.csv"))).hasSize(3601);
  }
}
