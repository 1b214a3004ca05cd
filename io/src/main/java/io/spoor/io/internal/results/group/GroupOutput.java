package io.spoor.io.internal.results.group;

import io.spoor.group.GroupFit;
import io.spoor.io.internal.results.FitOutput;
import io.spoor.io.internal.results.FitSummary;

/** What a fit of this family adds to the output folder. */
public final class GroupOutput {
  private GroupOutput() {}

  /** Returns the fit's summary, tables, report and files. */
  public static FitOutput of(GroupFit fit) {
    return FitOutput.of("Group movement", fit, FitSummary.of(fit.result()));
  }
}
