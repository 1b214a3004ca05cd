package io.spoor.kernels.cluster;

/**
 * Makes a back end's clustering kernels. Bind once, evaluate many times, then close.
 *
 * <p>Kernels throw {@link IllegalArgumentException} for bad arguments and {@link
 * IllegalStateException} once closed. Calls on one kernel take turns, so give each thread its own.
 * Only Spoor implements the interfaces of this package.
 */
public interface ClusterKernels {
  /** Binds counts to a mixture with this many groups. */
  ClusterKernel bind(SparseCounts counts, int groups);
}
