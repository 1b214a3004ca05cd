package io.spoor.flow;

import io.spoor.infer.RunInfo;

/** What training gives, and a model file holds. A later release may add kinds. */
public sealed interface TrainedFlow permits AmortizedPosterior, TrainedDlmFlow {
  /** Returns the record of the training. Its time is zero once the flow has been saved and read. */
  RunInfo runInfo();

  /** Returns a versioned, checksummed form that every back end can load. */
  byte[] toBytes();
}
