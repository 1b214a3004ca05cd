package io.spoor.kernels.internal.flow;

import io.spoor.kernels.flow.FlowLayout;

/** A back end's unchecked coupling flow kernels. */
public interface FlowEngines {
  FlowEngine bind(FlowLayout layout);
}
