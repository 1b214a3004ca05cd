package io.spoor.kernels.flow;

/**
 * Makes a back end's coupling flow kernels. Bind once, evaluate many times, then close.
 *
 * <p>Kernels throw {@link IllegalArgumentException} for bad arguments and {@link
 * IllegalStateException} once closed. Calls on one kernel take turns, so give each thread its own.
 * Only Spoor implements the interfaces of this package.
 */
public interface FlowKernels {
  /** Returns a flow of this shape whose weights and moments are all zero: the identity. */
  FlowKernel bind(FlowLayout layout);
}
