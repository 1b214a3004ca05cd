package io.spoor.io.internal.results.hmm;

import io.spoor.hmm.HmmFit;
import io.spoor.io.hmm.HmmFile;
import io.spoor.io.internal.results.FitOutput;
import io.spoor.io.internal.results.FitSummary;

/** What a fit of this family adds to the output folder. */
public final class HmmOutput {
  private HmmOutput() {}

  /** Returns the fit's summary, tables, report and files. */
  public static FitOutput of(HmmFit fit) {
    return FitOutput.of("Movement HMM", fit, FitSummary.of(fit.result()))
        .file("model.json", out -> HmmFile.write(fit.model(), out));
  }
}
