package io.spoor.io.internal.results.dlm;

import io.spoor.dlm.DlmFit;
import io.spoor.io.dlm.DlmFile;
import io.spoor.io.internal.results.FitOutput;

/** What a fit of this family adds to the output folder. */
public final class DlmOutput {
  private DlmOutput() {}

  /** Returns the fit's summary, tables, report and files. */
  public static FitOutput of(DlmFit fit) {
    return FitOutput.of("Dynamic linear model", fit.runInfo())
        .tables(fit.tables())
        .file("model.json", out -> DlmFile.write(fit.model(), out));
  }
}
