package io.spoor.kernels.lmdp;

/**
 * Makes a back end's kernels for linearly solvable Markov decision processes. Bind once, evaluate
 * many times, then close.
 *
 * <p>Kernels throw {@link IllegalArgumentException} for bad arguments and {@link
 * IllegalStateException} once closed. Calls on one kernel take turns, so give each thread its own.
 * Only Spoor implements the interfaces of this package. A discount is above 0 and at most 1.
 */
public interface LmdpKernels {
  /** Binds a forward problem: first-exit if any state is terminal, and otherwise unending. */
  ForwardKernel bindForward(StateMatrix passive, double discount, int... terminalStates);

  /** Binds observed moves, none of which the passive dynamics may forbid. */
  InverseKernel bindInverse(
      StateMatrix passive, double discount, MoveCounts moves, StateMatrix basis);
}
