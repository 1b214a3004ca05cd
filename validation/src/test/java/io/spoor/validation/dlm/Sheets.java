package io.spoor.validation.dlm;

import io.spoor.timesheet.Sheet;
import io.spoor.timesheet.SheetBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Makes and cuts sheets. */
final class Sheets {
  private Sheets() {}

  /** Returns covariates of which half stay fixed and half wander. Trajectories may end early. */
  static Sheet template(Random random, int trajectories, int shortest, int steps, int covariates) {
    List<String> names = IntStream.range(0, covariates).mapToObj(j -> "x" + j).toList();
    SheetBuilder builder = Sheet.builder("y", names);
    double[] values = new double[covariates];
    for (int i = 0; i < trajectories; i++) {
      Arrays.setAll(values, j -> random.nextGaussian());
      int last = i == 0 ? steps : shortest + random.nextInt(steps - shortest + 1);
      for (int step = 1; step <= last; step++) {
        builder.add("s" + i, step, Double.NaN, values);
        for (int j = 0; j < covariates; j += 2) {
          values[j] += 0.2 * random.nextGaussian();
        }
      }
    }
    return builder.build();
  }

  /** Returns the kept rows, of which only those shown have outcomes. */
  static Sheet part(Sheet sheet, IntPredicate kept, IntPredicate shown) {
    SheetBuilder builder = Sheet.builder(sheet.outcomeName(), sheet.covariateNames());
    double[] values = new double[sheet.covariateNames().size()];
    IntStream.range(0, sheet.rows())
        .filter(kept)
        .forEach(
            row -> {
              Arrays.setAll(values, j -> sheet.covariate(row, j));
              double outcome = shown.test(row) ? sheet.outcome(row) : Double.NaN;
              builder.add(sheet.id(row), sheet.step(row), outcome, values);
            });
    return builder.build();
  }
}
