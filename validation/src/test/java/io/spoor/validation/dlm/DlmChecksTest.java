package io.spoor.validation.dlm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.spoor.dlm.DlmSimulation;
import io.spoor.dlm.DynamicLinearModel;
import io.spoor.infer.Check;
import io.spoor.internal.RandomStream;
import io.spoor.io.timesheet.SheetReader;
import io.spoor.timesheet.Sheet;
import io.spoor.timesheet.SheetBuilder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The check of independence within trajectories. */
class DlmChecksTest {
  private static final DynamicLinearModel MODEL = DynamicLinearModel.defaults();

  /** Simulates the model with gaps, and adds to each trajectory a level of so many noise sds. */
  private static Sheet simulate(
      DynamicLinearModel model, int trajectories, int steps, double level, int seed) {
    DlmSimulation truth =
        model.simulate(DlmSimulation.template(trajectories, steps, 2, seed), seed);
    Sheet sheet = truth.sheet();
    RandomStream random = RandomStream.of(seed, 99);
    double[] levels = new double[trajectories];
    random.fillGaussian(levels);
    SheetBuilder builder = Sheet.builder("y", sheet.covariateNames());
    for (int row = 0; row < sheet.rows(); row++) {
      double y =
          sheet.outcome(row) + level * Math.sqrt(truth.variance()) * levels[sheet.trajectory(row)];
      builder.add(
          sheet.id(row),
          sheet.step(row),
          random.nextDouble() < 0.1 ? Double.NaN : y,
          new double[] {sheet.covariate(row, 0), sheet.covariate(row, 1)});
    }
    return builder.build();
  }

  /** Counts the fits that fail, among studies of 20 to 60 trajectories and W from 1 to 0.001. */
  private static long failures(double level, int seeds) {
    return IntStream.rangeClosed(1, seeds)
        .filter(
            seed -> {
              DynamicLinearModel model = MODEL.evolutionScale(Math.pow(10, -(seed % 4)));
              Sheet sheet = simulate(model, 20 + 20 * (seed % 3), 30, level, seed);
              return !model.fit(sheet).checks().stream().allMatch(Check::passed);
            })
        .count();
  }

  /** At true rates of 1% and 97%, these limits give under one false alarm in 100 sets of seeds. */
  @Test
  void aFewStudiesGetTheRightVerdict() {
    assertThat(failures(0, 8)).isLessThanOrEqualTo(1);
    assertThat(failures(1, 8)).isGreaterThanOrEqualTo(6);
  }

  /** At the same true rates, under one false alarm in 500 sets of seeds. */
  @Test
  @Tag("long")
  void theCheckSeldomErrs() {
    long own = failures(0, 100);
    long subjects = failures(1, 100);
    System.out.printf("independence fails of 100: own %d, subjects %d%n", own, subjects);
    assertThat(own).isLessThanOrEqualTo(5);
    assertThat(subjects).isGreaterThanOrEqualTo(90);
  }

  /**
   * With fixed coefficients, 18 rows each and a correlation of 0.5, the design effect is 9.5. Both
   * limits are over three standard errors, for under one false alarm in 100 seeds.
   */
  @Test
  void theSizeIsTheRootOfTheDesignEffect() {
    DynamicLinearModel fixed = MODEL.evolutionScale(0);
    Check check = fixed.fit(simulate(fixed, 250, 20, 1, 1)).checks().get(0);
    assertThat(check.value()).isCloseTo(0.5, within(0.09));
    String factor = check.message().replaceAll(".*up to about (\\S+) times.*", "$1");
    assertThat(Double.parseDouble(factor)).isCloseTo(Math.sqrt(9.5), within(1.0));
  }

  @Test
  void oneStepAllowsNoCheck() {
    assertThat(MODEL.fit(simulate(MODEL, 20, 1, 1, 1)).checks()).isEmpty();
  }

  @Test
  void subjectsFailAndTheTimesheetPasses() {
    Path data = Path.of("../../shared/data/simulated");
    assumeTrue(Files.isDirectory(data), "the data are not at " + data);
    Sheet subjects = SheetReader.read(data.resolve("subjects.csv"));
    Sheet timesheet = SheetReader.read(data.resolve("timesheet.csv"));
    for (DynamicLinearModel model : List.of(MODEL, MODEL.priorScale(100).bestEvolution())) {
      assertThat(model.fit(subjects).checks().get(0).passed()).isFalse();
      assertThat(model.fit(timesheet).checks().get(0).passed()).isTrue();
    }
  }
}
