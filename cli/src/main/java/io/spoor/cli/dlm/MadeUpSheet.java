package io.spoor.cli.dlm;

import io.spoor.internal.Checks;
import io.spoor.internal.Parallel;
import io.spoor.internal.RandomStream;
import io.spoor.timesheet.Sheet;
import io.spoor.timesheet.SheetBuilder;
import java.util.List;
import java.util.stream.IntStream;

/** Made-up covariates for a simulation, and made-up gaps in its outcomes. */
final class MadeUpSheet {
  /** The correlation of a place's covariate from one step to the next. */
  private static final double PERSISTENCE = 0.95;

  private MadeUpSheet() {}

  /** Of the covariates x1, x2 and so on, the odd ones are a subject's and the even ones wander. */
  static Sheet covariates(int trajectories, int steps, int count, long seed) {
    Checks.atLeast("--trajectories", trajectories, 1);
    Checks.inRange("--steps", steps, 1, Sheet.MAX_STEPS);
    Checks.inRange("--covariate-count", count, 0, 4095);
    double rows = (double) trajectories * steps;
    Checks.fitsInMemory("The simulation", 12 * rows * (count + 3), "Ask for fewer rows");
    List<String> names = IntStream.rangeClosed(1, count).mapToObj(j -> "x" + j).toList();
    SheetBuilder builder = Sheet.builder("y", names);
    RandomStream random = RandomStream.of(seed, 1);
    double[] values = new double[count];
    double renewal = Math.sqrt(1 - PERSISTENCE * PERSISTENCE);
    for (int i = 1; i <= trajectories; i++) {
      Parallel.checkInterrupt();
      random.fillGaussian(values);
      String id = "s" + i;
      for (int step = 1; step <= steps; step++) {
        builder.add(id, step, Double.NaN, values);
        for (int j = 1; j < count; j += 2) {
          values[j] = PERSISTENCE * values[j] + renewal * random.nextGaussian();
        }
      }
    }
    return builder.build();
  }

  /** Returns a sheet without a random share of its outcomes. */
  static Sheet withGaps(Sheet sheet, double share, long seed) {
    SheetBuilder builder = Sheet.builder(sheet.outcomeName(), sheet.covariateNames());
    RandomStream random = RandomStream.of(seed, 2);
    double[] values = new double[sheet.covariateNames().size()];
    for (int row = 0; row < sheet.rows(); row++) {
      for (int j = 0; j < values.length; j++) {
        values[j] = sheet.covariate(row, j);
      }
      double outcome = random.nextDouble() < share ? Double.NaN : sheet.outcome(row);
      builder.add(sheet.id(row), sheet.step(row), outcome, values);
      builder.at(sheet.longitude(row), sheet.latitude(row));
    }
    return builder.build();
  }
}
