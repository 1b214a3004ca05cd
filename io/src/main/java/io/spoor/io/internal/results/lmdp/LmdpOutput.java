package io.spoor.io.internal.results.lmdp;

import io.spoor.io.internal.results.FitOutput;
import io.spoor.io.internal.results.FitSummary;
import io.spoor.io.lmdp.LmdpFile;
import io.spoor.lmdp.LmdpFit;

/** What a fit of this family adds to the output folder. */
public final class LmdpOutput {
  private LmdpOutput() {}

  /** Returns the fit's summary, tables, report and files. */
  public static FitOutput of(LmdpFit fit) {
    return FitOutput.of("Inverse LMDP", fit, FitSummary.of(fit.posterior()))
        .file("model.json", out -> LmdpFile.write(fit.model(), out));
  }
}
