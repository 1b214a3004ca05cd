package io.spoor.io.internal.results.flow;

import io.spoor.flow.DlmFlowFit;
import io.spoor.io.internal.results.FitOutput;
import io.spoor.io.internal.results.FitSummary;

/** What a fit of this family adds to the output folder. */
public final class FlowOutput {
  private FlowOutput() {}

  /** Returns the fit's summary, tables, report and files. */
  public static FitOutput of(DlmFlowFit fit) {
    return FitOutput.of("Amortized posterior", fit, FitSummary.of(fit.posterior()));
  }
}
