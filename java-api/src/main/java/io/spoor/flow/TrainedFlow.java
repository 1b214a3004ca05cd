package io.spoor.flow;

import io.spoor.data.ResultTables;
import io.spoor.infer.Fit;
import io.spoor.infer.RunInfo;

/** What training gives, and a model file holds. A later release may add kinds. */
public sealed interface TrainedFlow extends Fit permits AmortizedPosterior, TrainedDlmFlow {
  /** Returns the record of the training. Its time is zero once the flow has been saved and read. */
  @Override
  RunInfo runInfo();

  /** Returns a versioned, checksummed form that every back end can load. */
  byte[] toBytes();

  /**
   * Returns the tables {@code summary}, with each block's size and last losses, and {@code losses}.
   */
  @Override
  default ResultTables tables() {
    return ResultTables.none()
        .with("summary", () -> FlowTables.trainingSummary(this))
        .with("losses", () -> FlowTables.losses(this));
  }
}
