package io.spoor.kernels.internal.support;

import java.util.concurrent.CancellationException;

/**
 * How long loops in Java give way, to an interrupt and to the garbage collector. With the serial
 * collector, the JIT compiler leaves no safepoint in a counted loop, so a nest of them would hold
 * up every thread that allocates.
 */
public final class Interrupts {
  /** From a tenth of a millisecond to a few milliseconds, depending on the kind of work. */
  private static final long WORK_BETWEEN_CHECKS = 1 << 18;

  private Interrupts() {}

  /**
   * Calls {@link #check} once in so many turns of a loop, given the rough number of multiply-adds
   * in a turn. A short loop never checks, so the loop around it must count too.
   */
  public static void countTurn(long turn, long work) {
    if ((turn * work & (WORK_BETWEEN_CHECKS - 1)) + work >= WORK_BETWEEN_CHECKS) {
      check();
    }
  }

  /**
   * Returns where the piece of an array that starts at {@code from} ends, and checks before each
   * piece but the first. A scan of a piece is a plain loop, which the JIT compiler can unroll.
   */
  public static int endOfPiece(int from, int length) {
    if (from > 0) {
      check();
    }
    return (int) Math.min(length, from + WORK_BETWEEN_CHECKS);
  }

  /** Lets a waiting collection run, and throws if the thread is interrupted, which it stays. */
  public static void check() {
    // A native method is always a safepoint, and this one has no other effect.
    boolean unused = Thread.holdsLock(Interrupts.class);
    if (Thread.currentThread().isInterrupted()) {
      throw cancellation();
    }
  }

  public static CancellationException cancellation() {
    return new CancellationException("The work was interrupted.");
  }
}
