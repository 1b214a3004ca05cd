package io.spoor.kernels.flow;

/** Makes a back end's coupling flow kernels. */
public interface FlowKernels {
  /** Returns a flow of this shape whose weights and moments are all zero: the identity. */
  FlowKernel bind(FlowLayout layout);
}
