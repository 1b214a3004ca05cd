package io.spoor.cuda.core;

import io.spoor.kernels.internal.support.Checks;
import java.lang.ref.Reference;
import org.bytedeco.cuda.global.cudart;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.LongPointer;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.javacpp.PointerPointer;
import org.jspecify.annotations.Nullable;

/**
 * A function of a {@code .cu} file. Give its arguments in order with {@code with}, then launch it.
 * Their number and sizes are checked against the compiled kernel. Nothing is allocated.
 */
public final class Kernel {
  /** The threads of a block; {@code kBlock} in {@code core/kernel.hpp}. */
  public static final int BLOCK = 128;

  private final Workspace workspace;
  private final Programs.Entry entry;
  // The driver copies each argument from the address in the table, before the launch returns.
  private final PointerPointer<Pointer> table;
  private final LongPointer longs;
  private final IntPointer ints;
  private int given;

  Kernel(Workspace workspace, Programs.Entry entry, HostMemory memory) {
    this.workspace = workspace;
    this.entry = entry;
    long count = entry.sizes().size();
    Pointer values = memory.bytes(Long.BYTES * count);
    longs = new LongPointer(values);
    ints = new IntPointer(values);
    table = new PointerPointer<>(memory.bytes(Long.BYTES * count));
    LongPointer addresses = new LongPointer(table);
    for (long slot = 0; slot < count; slot++) {
      addresses.put(slot, values.address() + Long.BYTES * slot);
    }
  }

  /** Gives an {@code int}. */
  public Kernel with(int value) {
    ints.put(2L * slot(Integer.BYTES), value);
    return this;
  }

  /** Gives an {@code int} that is 1 or 0. */
  public Kernel with(boolean value) {
    return with(value ? 1 : 0);
  }

  /** Gives an {@code Index} or a {@code Word64}. */
  public Kernel with(long value) {
    longs.put(slot(Long.BYTES), value);
    return this;
  }

  public Kernel with(float value) {
    return with(Float.floatToRawIntBits(value));
  }

  public Kernel with(double value) {
    return with(Double.doubleToRawLongBits(value));
  }

  /** Gives a pointer to an array's first element, or a null pointer. */
  public Kernel with(@Nullable DeviceArray array) {
    return with(array == null ? 0L : array.address());
  }

  /** Starts whole blocks that hold at least this many threads. */
  public void launchThreads(long threads) {
    launchBlocks((threads + BLOCK - 1) / BLOCK);
  }

  /** Starts this many blocks of {@link #BLOCK} threads, and does not wait for them. */
  public void launchBlocks(long blocks) {
    int arguments = given;
    given = 0;
    if (arguments != entry.sizes().size()) {
      throw new IllegalStateException(entry.name() + " was given only " + arguments + " arguments");
    }
    int grid = Checks.size("the grid of blocks", blocks, 1);
    if (grid > 0) {
      try {
        workspace.device.enter();
        workspace.device.leave(
            cudart.cuLaunchKernel(entry.function(), grid, 1, 1, BLOCK, 1, 1, 0, null, table, null),
            entry.name());
      } finally {
        Reference.reachabilityFence(workspace);
      }
    }
  }

  private int slot(int bytes) {
    int slot = given++;
    if (slot >= entry.sizes().size() || entry.sizes().get(slot) != bytes) {
      given = 0;
      throw new IllegalStateException(
          "argument " + slot + " of " + entry.name() + " is not one of " + bytes + " bytes");
    }
    return slot;
  }
}
