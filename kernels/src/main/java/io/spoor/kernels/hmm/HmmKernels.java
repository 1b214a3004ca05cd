package io.spoor.kernels.hmm;

/**
 * Makes a back end's HMM kernels. Bind once, evaluate many times, then close.
 *
 * <p>Kernels throw {@link IllegalArgumentException} for bad arguments and {@link
 * IllegalStateException} once closed. Calls on one kernel take turns, so give each thread its own.
 * Only Spoor implements the interfaces of this package.
 */
public interface HmmKernels {
  /** Binds sequences of these lengths, for any log-emission matrix with this many states. */
  HmmKernel bind(int states, int[] sequenceLengths);

  /** Binds tracks to a movement model. Steps of length zero need a model with zero mass. */
  MovementKernel bind(MovementLayout layout, MovementData data);

  /** Binds an HMM of any data streams. */
  StreamKernel bind(StreamData data);
}
