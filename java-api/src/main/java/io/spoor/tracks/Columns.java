package io.spoor.tracks;

import java.util.ArrayList;
import java.util.List;

/** The per-row data of a {@link Tracks}. The arrays are never changed once it holds them. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never leaves the package.
record Columns(
    double[] time,
    double[] x,
    double[] y,
    int[] line,
    List<Covariate> covariates,
    FixErrors errors) {

  /** The given rows, in that order; a negative row has every value missing. */
  Columns gather(int[] rows) {
    List<Covariate> picked = new ArrayList<>();
    for (Covariate covariate : covariates) {
      picked.add(covariate.gather(rows));
    }
    return new Columns(
        Rows.gather(time, rows),
        Rows.gather(x, rows),
        Rows.gather(y, rows),
        Rows.gather(line, rows),
        picked,
        errors.gather(rows));
  }
}
