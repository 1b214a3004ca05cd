package io.spoor.cpu.core;

import io.spoor.kernels.internal.support.Engine;
import java.lang.ref.Cleaner;
import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongConsumer;
import java.util.function.ToIntFunction;

/**
 * An engine that owns a native handle, and frees it when released or forgotten. Pass the status of
 * every call on {@link #address} to {@link #check}, which keeps the handle alive until then.
 */
public abstract class Handle implements Engine {
  private static final Cleaner CLEANER = Cleaner.create();
  private static final Set<Claim> CLAIMS = ConcurrentHashMap.newKeySet();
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
    address = out[0];
    Claim claim = new Claim(this, free);
    CLAIMS.add(claim);
    cleanable = CLEANER.register(this, claim);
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
      // Left to the cleaner's thread, this could fall ever further behind a thread that binds.
      CLAIMS.stream().filter(claim -> claim.refersTo(null)).forEach(Claim::run);
      lowWater = CoreC.spoor_bytes_in_use();
    }
    lowWater = Math.min(lowWater, inUse);
  }

  /** Frees a native handle, once. */
  private static final class Claim extends PhantomReference<Handle> implements Runnable {
    private final long address;
    private final LongConsumer free;

    Claim(Handle owner, LongConsumer free) {
      super(owner, null);
      this.address = owner.address;
      this.free = free;
    }

    @Override
    public void run() {
      if (CLAIMS.remove(this)) {
        free.accept(address);
      }
    }
  }
}
