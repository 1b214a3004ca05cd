package io.spoor.kernels.internal.flow;

import io.spoor.kernels.flow.FlowLayout;

/** The coupling flow kernels in plain Java. */
public final class ReferenceFlowEngines implements FlowEngines {
  /** Weights, gradient and two moments, in single precision. */
  private static final long BYTES_PER_WEIGHT = 16;

  @Override
  public FlowEngine bind(FlowLayout layout) {
    if (layout.weights() * BYTES_PER_WEIGHT > Runtime.getRuntime().maxMemory()) {
      throw new IllegalArgumentException(
          "a flow of " + layout.weights() + " weights does not fit in Java's memory");
    }
    return new ReferenceFlow(layout);
  }
}
