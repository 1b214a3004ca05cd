package io.spoor.validation.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spoor.ProgressListener;
import io.spoor.dlm.DlmPredictions;
import io.spoor.dlm.DynamicLinearModel;
import io.spoor.flow.DlmFlow;
import io.spoor.flow.DlmFlowFit;
import io.spoor.flow.FlowBlock;
import io.spoor.flow.FlowCheck;
import io.spoor.flow.FlowPredictions;
import io.spoor.flow.FlowTrainer;
import io.spoor.flow.TrainedBlock;
import io.spoor.flow.TrainedDlmFlow;
import io.spoor.io.flow.FlowFile;
import io.spoor.kernels.Backend;
import io.spoor.kernels.dlm.DlmSystem;
import io.spoor.timesheet.Sheet;
import io.spoor.timesheet.SheetBuilder;
import io.spoor.timesheet.Standardization;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class DlmFlowTest {
  private static final FlowTrainer TINY =
      FlowTrainer.seed(1).withBatches(20).withPilot(500).withUnits(8).withCouplings(2);
  private static final FlowTrainer SMALL = FlowTrainer.seed(1).withBatches(1500).withUnits(32);

  /** Returns a sheet's rows, last first, with other outcomes. */
  private static Sheet reversed(Sheet sheet, IntToDoubleFunction outcome) {
    SheetBuilder builder = Sheet.builder("y", List.of("b", "a"));
    for (int row = sheet.rows() - 1; row >= 0; row--) {
      double[] values = {sheet.covariate(row, 1), sheet.covariate(row, 0)};
      builder.add(sheet.id(row), sheet.step(row), outcome.applyAsDouble(row), values);
    }
    return builder.build();
  }

  /**
   * The coverage's limits are over four standard errors away. A step of two rows is slow to learn:
   * with this much training, no divergence reached 40% of its limit in 20 seeds.
   */
  @Test
  void sparseStepsAndASingularGeneralSystemAreLearnt() {
    DlmSystem system =
        DlmSystem.of(3)
            .withPriorMean(new double[] {1, -2, 0})
            .withTransitions(new double[] {0.9, 0.3, 0, -0.3, 0.9, 0, 0, 0, 1})
            .withEvolutions(new double[] {0.5, 0.2, 0, 0.2, 0.5, 0, 0, 0, 0});
    TrainedDlmFlow model =
        DlmFlow.defaults()
            .system(system)
            .blockLengths(1, 1, 1, 3)
            .train(
                Sheets.withRows(15, 2, 0, 1, 0, 4),
                SMALL.withBatches(3000).withBatchSize(64).withLearningRate(0.003));
    assertThat(model.blocks()).extracting(TrainedBlock::dimension).containsExactly(4, 4, 4, 8);
    List<FlowCheck> checks = model.check(1000, 1);
    for (int b = 0; b < checks.size(); b++) {
      double limit = 0.02 * model.blocks().get(b).dimension();
      assertThat(checks.get(b).klDivergence().orElseThrow()).as("block %d", b).isLessThan(limit);
      assertThat(checks.get(b).coverage(0.95)).isBetween(0.92, 0.98);
    }
  }

  @Test
  void imputationAndPredictionMatchTheExactOnes() {
    Sheet full = Sheets.withRows(30);
    Sheet sheet = reversed(full, row -> row < 5 ? Double.NaN : full.outcome(row));
    DlmFlowFit fit = DlmFlow.defaults().train(sheet, SMALL).sample(sheet, 20_000, 1);
    DlmPredictions exact = DynamicLinearModel.defaults().fit(sheet).impute();
    FlowPredictions imputed = fit.impute();
    assertThat(imputed.size()).isEqualTo(5);
    for (int i = 0; i < 5; i++) {
      double sd = exact.marginals().sd(i);
      assertThat(imputed.row(i)).isEqualTo(exact.row(i));
      assertThat(imputed.mean(i)).isCloseTo(exact.marginals().mean(i), within(0.1 * sd));
      assertThat(imputed.sd(i)).isCloseTo(sd, within(0.1 * sd));
      assertThat(imputed.upper(i)).isCloseTo(exact.marginals().upper(i, 0.95), within(0.25 * sd));
    }
    assertThat(fit.predict(full).mean(0)).isCloseTo(imputed.mean(4), within(0.05));
    assertThat(fit.posterior().warnings()).isEmpty();
  }

  @Test
  void blocksTrainedApartGiveTheSameModel() {
    Sheet sheet = Sheets.withRows(12, 5, 5, 5, 1);
    DlmFlow scheme = DlmFlow.defaults();
    List<TrainedBlock> trained = new ArrayList<>();
    for (FlowBlock block : scheme.blocks(sheet, TINY)) {
      TrainedBlock done =
          FlowBlock.fromBytes(block.toBytes()).train(Backend.auto(), ProgressListener.NONE);
      trained.add(0, TrainedBlock.fromBytes(done.toBytes()));
    }
    assertThat(trained).extracting(TrainedBlock::lastStep).containsExactly(5, 4, 1);
    assertThat(scheme.assemble(sheet, trained).toBytes())
        .isEqualTo(scheme.train(sheet, TINY.withThreads(3)).toBytes());
    assertThatThrownBy(() -> scheme.assemble(sheet, trained.subList(1, 3)))
        .hasMessageContaining("No block starts at step 5");
    DlmFlow other = scheme.priorOf(DynamicLinearModel.defaults().evolutionScale(2));
    assertThatThrownBy(() -> other.assemble(sheet, trained)).hasMessageContaining("another prior");
  }

  @Test
  void laterBlocksLeaveEarlierOnesAlone() {
    for (Standardization.Mode mode : Standardization.Mode.values()) {
      Sheet early = Sheets.withRows(12, 12);
      Sheet late = Sheets.withRows(12, 12, 14, 3);
      TrainedDlmFlow first = DlmFlow.defaults().standardization(mode).train(early, TINY);
      assertThatThrownBy(() -> first.sample(late, 9, 1)).hasMessageContaining("Extend");
      assertThatThrownBy(() -> DlmFlow.extending(first).train(early, TINY))
          .hasMessageContaining("already covers");
      TrainedDlmFlow second =
          DlmFlow.extending(TrainedDlmFlow.fromBytes(first.toBytes())).train(late, TINY);
      assertThat(second.steps()).isEqualTo(4);
      assertThat(second.sample(late, 9, 1).posterior().draws("beta[2,a]"))
          .isEqualTo(first.sample(early, 9, 1).posterior().draws("beta[2,a]"));
    }
  }

  @Test
  void onlyTheTrainedDesignIsAccepted() {
    Sheet sheet = Sheets.withRows(12, 12);
    for (DlmFlow scheme : List.of(DlmFlow.defaults(), DlmFlow.defaults().plainSetup())) {
      TrainedDlmFlow model = scheme.train(sheet, TINY);
      assertThat(model.sample(reversed(sheet, sheet::outcome), 9, 1).posterior().draws("sigma2[2]"))
          .isEqualTo(model.sample(sheet, 9, 1).posterior().draws("sigma2[2]"));
      assertThatThrownBy(
              () -> model.sample(reversed(sheet, row -> row == 15 ? Double.NaN : 0), 9, 1))
          .hasMessageContainingAll("at step 2", "'t3' lacks its outcome");
      assertThatThrownBy(() -> model.sample(Sheets.withRows(13, 12), 9, 1))
          .hasMessageContainingAll("another design", "'t12' matches no row");
      assertThat(model.sample(reversed(sheet, row -> 1e3 * row), 9, 1).posterior().warnings())
          .anyMatch(text -> text.contains("far outside"));
    }
  }

  @Test
  void coefficientsThatThePriorFixesStayFixed() {
    Sheet sheet = Sheets.withRows(12);
    DynamicLinearModel fixed = DynamicLinearModel.defaults().priorScale(0).evolutionScale(0);
    TrainedDlmFlow model = DlmFlow.defaults().priorOf(fixed).train(sheet, TINY);
    assertThat(model.sample(sheet, 9, 1).posterior().get("beta[1,a]").sd()).isZero();
    assertThat(model.check(20, 1).get(0).names()).containsExactly("sigma2[1]");
  }

  @Test
  void readsTheFilesOfVersionOne() {
    Path folder = Path.of("src/test/resources/flow");
    TrainedDlmFlow model = FlowFile.readBlockwise(folder.resolve("blockwise-version-1.json"));
    assertThat(model.sample(Sheets.withRows(12, 1, 2), 2, 1).posterior().value(3, 0, 0))
        .isCloseTo(1.769609, within(1e-4));
    double density =
        FlowFile.readPosterior(folder.resolve("general-version-1.json"))
            .logDensity(new double[] {0.5}, new double[] {0.4});
    assertThat(density).isCloseTo(0.278290, within(1e-4));
  }
}
