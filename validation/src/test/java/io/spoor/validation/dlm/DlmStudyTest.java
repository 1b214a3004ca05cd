package io.spoor.validation.dlm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spoor.dlm.DlmFit;
import io.spoor.dlm.DlmPredictions;
import io.spoor.dlm.DlmSimulation;
import io.spoor.dlm.DynamicLinearModel;
import io.spoor.dlm.Marginals;
import io.spoor.kernels.Backend;
import io.spoor.timesheet.Sheet;
import io.spoor.timesheet.Standardization;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Repeated simulations of Zhou and Banerjee's study, and the largest sizes. */
class DlmStudyTest {
  private static final DynamicLinearModel MODEL =
      DynamicLinearModel.defaults().standardization(Standardization.Mode.NONE);

  /**
   * 92 trajectories of 15 to 61 steps, with 17.4% gaps, and 8 more held out. A simulation's
   * coverages have standard deviations under 0.02, so the limits are over 7 standard errors away.
   */
  @Test
  void intervalsCoverCoefficientsAndOutcomes() {
    Random random = new Random(1);
    Map<String, DoubleSummaryStatistics> shares = new TreeMap<>();
    BiConsumer<String, Boolean> tally =
        (name, isCovered) ->
            shares
                .computeIfAbsent(name, key -> new DoubleSummaryStatistics())
                .accept(isCovered ? 1 : 0);
    Sheet template = Sheets.template(random, 100, 15, 61, 9);
    IntPredicate isFitted = row -> template.trajectory(row) < 92;
    for (int seed = 0; seed < 200; seed++) {
      DlmSimulation truth = MODEL.simulate(template, seed);
      Sheet full = truth.sheet();
      DlmFit fit = MODEL.fit(Sheets.part(full, isFitted, row -> random.nextDouble() >= 0.174));
      for (int step = 1; step <= 61; step++) {
        for (Map.Entry<String, Marginals> kind :
            Map.of("smoothed", fit.smoothed(step), "filtered", fit.filtered(step)).entrySet()) {
          for (int j = 0; j < 10; j++) {
            tally.accept(
                kind.getKey(), kind.getValue().covers(j, 0.95, truth.coefficient(step, j)));
          }
        }
      }
      Sheet hidden = Sheets.part(full, isFitted, row -> true);
      Sheet heldOut = Sheets.part(full, isFitted.negate(), row -> true);
      count(fit.impute(), hidden, "imputed", tally);
      count(fit.model().predict(heldOut), heldOut, "held out", tally);
    }
    assertThat(shares).hasSize(4);
    shares.forEach((name, share) -> assertThat(share.getAverage()).as(name).isBetween(0.94, 0.96));
  }

  private static void count(
      DlmPredictions predictions, Sheet truth, String name, BiConsumer<String, Boolean> tally) {
    for (int i = 0; i < predictions.size(); i++) {
      tally.accept(
          name, predictions.marginals().covers(i, 0.95, truth.outcome(predictions.row(i))));
    }
  }

  /** The log of W has a standard error of about 0.08 here: under one false alarm in 10,000. */
  @Test
  void marginalLikelihoodFindsTheEvolution() {
    Sheet template = Sheets.template(new Random(2), 92, 61, 61, 9);
    Sheet sheet = MODEL.evolutionScale(0.05).simulate(template, 1).sheet();
    DlmFit best = MODEL.bestEvolution().fit(sheet);
    double found = best.exact().evolutionFactor();
    assertThat(Math.log(found / 0.05)).isCloseTo(0, within(0.35));
    double[] around =
        IntStream.of(-1, 0, 1)
            .mapToObj(side -> MODEL.evolutionScale(found * (1 + 0.002 * side)).fit(sheet))
            .mapToDouble(fit -> fit.exact().logMarginalLikelihood())
            .toArray();
    assertThat(best.exact().logMarginalLikelihood())
        .isCloseTo(around[1], within(1e-8))
        .isGreaterThan(Math.max(around[0], around[2]));
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({"100000, 3", "2, 100000"})
  void theLargestSizesAgreeWithTheReference(int trajectories, int steps) {
    Sheet template = Sheets.template(new Random(3), trajectories, steps, steps, 4);
    DynamicLinearModel model = DynamicLinearModel.defaults().evolutionScale(1e-4);
    Sheet sheet = model.simulate(template, 1).sheet();
    DlmFit fast = model.fit(sheet);
    DlmFit reference = model.backend(Backend.reference()).fit(sheet);
    for (int step : new int[] {1, steps / 2, steps}) {
      DlmPosteriorTest.assertSame(fast.smoothed(step), reference.smoothed(step));
    }
    // Over 200,000 outcomes, the limits are 10 standard errors away.
    assertThat(fast.leaveOneOut().coverage(0.95).orElseThrow()).isBetween(0.945, 0.955);
  }
}
