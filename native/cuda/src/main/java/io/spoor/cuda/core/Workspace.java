package io.spoor.cuda.core;

import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import org.jspecify.annotations.Nullable;

/**
 * One engine's arrays and kernels on a device, for one thread at a time. They are freed together,
 * when it is closed or forgotten.
 */
public final class Workspace implements AutoCloseable {
  private static final Cleaner CLEANER = Cleaner.create();

  final Device device;
  final Allocations allocations;
  final Staging staging;

  private final Cleaner.Cleanable cleanable;
  private @Nullable Kernel sumRows;

  Workspace(Device device) {
    this.device = device;
    allocations = new Allocations(device);
    staging = new Staging(allocations.host);
    cleanable = CLEANER.register(this, allocations);
  }

  public DeviceArray doubles(long length) {
    return new DeviceArray(this, double[].class, length);
  }

  public DeviceArray floats(long length) {
    return new DeviceArray(this, float[].class, length);
  }

  public DeviceArray ints(long length) {
    return new DeviceArray(this, int[].class, length);
  }

  public DeviceArray longs(long length) {
    return new DeviceArray(this, long[].class, length);
  }

  public DeviceArray copyOf(double[] values) {
    return doubles(values.length).upload(values);
  }

  public DeviceArray copyOf(float[] values) {
    return floats(values.length).upload(values);
  }

  public DeviceArray copyOf(int[] values) {
    return ints(values.length).upload(values);
  }

  public DeviceArray copyOf(long[] values) {
    return longs(values.length).upload(values);
  }

  /** Returns a kernel of a source such as {@code hmm/movement.cu}, compiling that if need be. */
  public Kernel kernel(String source, String name) {
    return new Kernel(this, device.programs.entry(source, name), allocations.host);
  }

  /** Sets C = alpha op(A) op(B) + beta C through cuBLAS, on doubles or floats. */
  public void multiply(
      Product shape, double alpha, DeviceArray a, DeviceArray b, double beta, DeviceArray c) {
    try {
      device.cublas.multiply(shape, alpha, a, b, beta, c);
    } finally {
      Reference.reachabilityFence(this);
    }
  }

  /** Writes the sum of each row of a rows x columns matrix of doubles, added in a fixed order. */
  public void sumRows(DeviceArray matrix, long rows, long columns, DeviceArray sums) {
    if (sumRows == null) {
      sumRows = kernel("core/sums.cu", "core_sum_rows");
    }
    sumRows.with(matrix).with(columns).with(sums).launchBlocks(rows);
  }

  @Override
  public void close() {
    cleanable.clean();
  }
}
