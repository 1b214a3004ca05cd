package io.spoor.kernels.dlm;

/**
 * Makes a back end's dynamic linear model kernels. Bind once, evaluate many times, then close.
 *
 * <p>Kernels throw {@link IllegalArgumentException} for bad arguments and for results that
 * overflow, and {@link IllegalStateException} once closed. Calls on one kernel take turns, so give
 * each thread its own. Only Spoor implements the interfaces of this package.
 */
public interface DlmKernels {
  /** Binds a design to a system with as many coefficients, for any outcomes. */
  DlmKernel bind(DlmSystem system, DlmDesign design);
}
