package io.spoor.validation.dlm;

import static io.spoor.validation.dlm.DlmPosteriorTest.assertSame;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spoor.InputException;
import io.spoor.dlm.DlmFit;
import io.spoor.dlm.DlmPredictions;
import io.spoor.dlm.DynamicLinearModel;
import io.spoor.dlm.FittedDlm;
import io.spoor.dlm.Marginals;
import io.spoor.infer.Summary;
import io.spoor.io.dlm.DlmFile;
import io.spoor.timesheet.Sheet;
import io.spoor.timesheet.SheetBuilder;
import io.spoor.timesheet.Standardization;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DlmFitTest {
  private static final DynamicLinearModel MODEL =
      DynamicLinearModel.defaults().evolutionScale(0.3).standardization(Standardization.Mode.NONE);

  private final Sheet sheet = MODEL.simulate(Sheets.template(new Random(1), 6, 4, 9, 2), 1).sheet();

  @Test
  void leavingOneOutIsRefitting() {
    DlmPredictions all = MODEL.fit(sheet).leaveOneOut();
    assertThat(all.size()).isEqualTo(sheet.rows());
    for (int i = 0; i < all.size(); i++) {
      int hidden = all.row(i);
      Marginals refit =
          MODEL.fit(Sheets.part(sheet, row -> true, row -> row != hidden)).impute().marginals();
      assertThat(all.marginals().lower(i, 0.9)).isCloseTo(refit.lower(0, 0.9), within(1e-10));
      assertThat(all.marginals().mean(i)).isCloseTo(refit.mean(0), within(1e-10));
    }
  }

  @Test
  void aSavedFilterContinuesAndForecasts(@TempDir Path folder) throws IOException {
    Sheet early = Sheets.part(sheet, row -> sheet.step(row) <= 4, row -> true);
    Sheet late = Sheets.part(sheet, row -> sheet.step(row) >= 6, row -> true);
    Path file = folder.resolve("model.json");
    DlmFile.write(MODEL.fit(early).model(), file);
    FittedDlm saved = DlmFile.read(file);
    DlmFit blind =
        MODEL.fit(Sheets.part(sheet, row -> sheet.step(row) != 5, row -> sheet.step(row) <= 4));
    assertSame(saved.predict(late).marginals(), blind.impute().marginals());
    assertSame(saved.coefficientsThrough(9).get(8), blind.smoothed(9));

    DlmFit continued = DynamicLinearModel.continuing(saved).fit(late);
    DlmFit whole = MODEL.fit(Sheets.part(sheet, row -> sheet.step(row) != 5, row -> true));
    for (int step = 5; step <= 9; step++) {
      assertSame(continued.smoothed(step), whole.smoothed(step));
    }
    DlmFile.write(continued.model(), file);
    assertSame(
        DlmFile.read(file).predict(late).marginals(), whole.model().predict(late).marginals());
    assertThatThrownBy(() -> DynamicLinearModel.continuing(saved).fit(sheet))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("has passed step 4");
    assertThatThrownBy(() -> continued.model().predict(sheet))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("from step 5");
  }

  /** Two means, each within 4.5 standard errors: one false alarm in 70,000 seeds. */
  @Test
  void drawsAreNamedByStepAndColumn() {
    DlmFit fit = MODEL.fit(sheet);
    Summary beta = fit.sample(2, 2000, 1).get("beta[3,x1]");
    Summary variance = fit.sample(2, 2000, 1).get("sigma2");
    double errors = 4.5 / Math.sqrt(4000);
    assertThat(beta.mean())
        .isCloseTo(fit.smoothed(3).mean(2), within(errors * fit.smoothed(3).sd(2)));
    assertThat(variance.mean())
        .isCloseTo(fit.exact().varianceMean(), within(errors * fit.exact().varianceSd()));
  }

  @Test
  void warnsOfPriorsAndColumnsThatDoNotSuit() {
    assertThat(MODEL.fit(sheet).runInfo().warnings()).isEmpty();
    assertThat(warnings(MODEL, 1000, 1)).contains("far from the data for 'intercept'", "'same'");
    assertThat(warnings(MODEL.priorScale(1e8), 1000, 1)).doesNotContain("far from");
    assertThat(warnings(MODEL, 0, 0.001)).contains("--variance-prior");
  }

  private static String warnings(DynamicLinearModel model, double mean, double sd) {
    SheetBuilder builder = Sheet.builder("y", List.of("same"));
    Random random = new Random(1);
    for (int i = 0; i < 200; i++) {
      builder.add("s" + i, 1, mean + sd * random.nextGaussian(), 0);
    }
    return String.join(" ", model.fit(builder.build()).runInfo().warnings());
  }
}
