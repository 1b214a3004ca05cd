package io.spoor.io.internal.results.cluster;

import io.spoor.cluster.ClusterFit;
import io.spoor.io.cluster.ClusterFile;
import io.spoor.io.internal.results.FitOutput;
import io.spoor.io.internal.results.FitSummary;

/** What a fit of this family adds to the output folder. */
public final class ClusterOutput {
  private ClusterOutput() {}

  /** Returns the fit's summary, tables, report and files. */
  public static FitOutput of(ClusterFit fit) {
    return FitOutput.of("Clusters of visits", fit, FitSummary.of(fit.posterior()))
        .file("model.json", out -> ClusterFile.write(fit.model(), out));
  }
}
