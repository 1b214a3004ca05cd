package io.spoor.validation.flow;

import io.spoor.timesheet.Sheet;
import io.spoor.timesheet.SheetBuilder;
import java.util.List;
import java.util.SplittableRandom;

/** Small sheets with two covariates. */
final class Sheets {
  private Sheets() {}

  /** Returns a sheet with these rows at each step. A longer one starts with the same rows. */
  static Sheet withRows(int... counts) {
    SplittableRandom random = new SplittableRandom(1);
    SheetBuilder builder = Sheet.builder("y", List.of("a", "b"));
    for (int step = 1; step <= counts.length; step++) {
      for (int i = 0; i < counts[step - 1]; i++) {
        double a = random.nextGaussian();
        builder.add("t" + i, step, a + 0.6 * random.nextGaussian(), a, random.nextGaussian());
      }
    }
    return builder.through(counts.length).build();
  }
}
