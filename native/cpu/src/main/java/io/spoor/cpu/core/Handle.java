package io.spoor.cpu.core;

import io.spoor.kernels.internal.support.Engine;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.util.function.LongConsumer;
import java.util.function.ToIntFunction;

/**
 * An engine that owns a native handle, and frees it when released or forgotten. Pass the status of
 * every call on {@link #address} to {@link #check}, which keeps the handle alive until then.
 */
public abstract class Handle implements Engine {
  private static final Cleaner CLEANER = Cleaner.create();
  private static final long SPARE_BYTES = 64L << 20;

  /** The least native memory in use since the latest collection. */
  private static long lowWater;

  protected final long address;
  private final Cleaner.Cleanable cleanable;

  /** Takes the C functions that write a new handle to an array, and that free it. */
  protected Handle(ToIntFunction<long[]> bind, LongConsumer free) {
    collectForgottenHandles();
    long[] out = new long[1];
    Library.call(() -> bind.applyAsInt(out));
    long bound = out[0];
    address = bound;
    cleanable = CLEANER.register(this, () -> free.accept(bound));
  }

  protected final void check(int status) {
    try {
      Library.check(status);
    } finally {
      Reference.reachabilityFence(this);
    }
  }

  @Override
  public final void release() {
    cleanable.clean();
  }

  /** The collector cannot see native memory, so it is called when that has doubled. */
  private static synchronized void collectForgottenHandles() {
    long inUse = CoreC.spoor_bytes_in_use();
    if (inUse > 2 * lowWater + SPARE_BYTES) {
      System.gc();
      lowWater = inUse;
    }
    lowWater = Math.min(lowWater, inUse);
  }
}
