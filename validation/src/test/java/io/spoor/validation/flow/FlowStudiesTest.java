package io.spoor.validation.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.spoor.dlm.DlmFit;
import io.spoor.dlm.DynamicLinearModel;
import io.spoor.flow.DlmFlow;
import io.spoor.flow.FlowCheck;
import io.spoor.flow.FlowTrainer;
import io.spoor.flow.TrainedDlmFlow;
import io.spoor.infer.Posterior;
import io.spoor.infer.Summary;
import io.spoor.io.timesheet.SheetReader;
import io.spoor.timesheet.Sheet;
import io.spoor.timesheet.Standardization;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The actigraph paper's studies, against the exact posterior. */
class FlowStudiesTest {
  private static Sheet read(String name) {
    Path file = Path.of("../../shared/data/simulated").resolve(name);
    assumeTrue(Files.exists(file), "the simulated studies are not at " + file);
    return SheetReader.read(file);
  }

  @Test
  void oneStepMatchesTheExactPosteriorVarianceIncluded() {
    Sheet sheet = read("timesheet_step1.csv");
    TrainedDlmFlow model = DlmFlow.defaults().train(sheet, FlowTrainer.seed(1));
    double divergence = model.check(2000, 1).get(0).klDivergence().orElseThrow();
    Posterior posterior = model.sample(sheet, 20_000, 1).posterior();
    DlmFit exact = DynamicLinearModel.defaults().fit(sheet);
    double shape = exact.exact().shape();
    double variance = exact.exact().rate() / (shape - 1);
    double worstMean = 0;
    double worstSd = 0;
    for (int i = 0; i < posterior.names().size(); i++) {
      Summary drawn = posterior.summaries().get(i);
      double mean = i == 0 ? variance : exact.smoothed(1).mean(i - 1);
      double sd = i == 0 ? variance / Math.sqrt(shape - 2) : exact.smoothed(1).sd(i - 1);
      worstMean = Math.max(worstMean, Math.abs(drawn.mean() - mean) / sd);
      worstSd = Math.max(worstSd, Math.abs(drawn.sd() / sd - 1));
    }
    System.out.printf(
        "KL %.4f, means within %.3f sd, sds within %.3f%n", divergence, worstMean, worstSd);
    assertThat(divergence).isLessThanOrEqualTo(0.1);
    assertThat(worstMean).isLessThanOrEqualTo(0.25);
    assertThat(worstSd).isLessThanOrEqualTo(0.15);
    assertThat(posterior.warnings()).isEmpty();
  }

  @Test
  @Tag("long")
  void thePlainSetUpIsFarWorse() {
    TrainedDlmFlow model =
        DlmFlow.defaults().plainSetup().train(read("timesheet_step1.csv"), FlowTrainer.seed(1));
    double divergence = model.check(500, 1).get(0).klDivergence().orElseThrow();
    System.out.printf("plain KL %.3f%n", divergence);
    assertThat(divergence).isGreaterThan(0.5);
  }

  /** A block's coverage has a standard error near 0.003, so false alarms are below 1 in 10,000. */
  @Test
  @Tag("long")
  void everyBlockOfThePapersStudyIsCloseAndCovers() {
    int[] lengths = new int[42];
    Arrays.fill(lengths, 1);
    lengths[41] = 5;
    TrainedDlmFlow model =
        DlmFlow.defaults()
            .standardization(Standardization.Mode.STEP)
            .blockLengths(lengths)
            .train(read("timesheet.csv"), FlowTrainer.seed(1));
    List<FlowCheck> checks = model.check(600, 1);
    assertThat(checks).hasSize(45);
    DoubleSummaryStatistics divergences = new DoubleSummaryStatistics();
    DoubleSummaryStatistics coverages = new DoubleSummaryStatistics();
    for (int b = 0; b < checks.size(); b++) {
      divergences.accept(
          checks.get(b).klDivergence().orElseThrow() / model.blocks().get(b).dimension());
      coverages.accept(checks.get(b).coverage(0.95));
    }
    System.out.println("KL per parameter " + divergences + "\ncoverage " + coverages);
    assertThat(divergences.getMax()).isLessThanOrEqualTo(0.02);
    assertThat(coverages.getMin()).isCloseTo(0.95, within(0.02));
    assertThat(coverages.getMax()).isCloseTo(0.95, within(0.02));
  }
}
