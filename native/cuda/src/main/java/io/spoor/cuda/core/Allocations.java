package io.spoor.cuda.core;

import java.util.HashSet;
import java.util.Set;
import org.bytedeco.cuda.global.cudart;

/** The device and host memory of one workspace. It refers to nothing that refers to its owner. */
final class Allocations implements Runnable {
  final HostMemory host = new HostMemory();

  private final Device device;
  private final Set<Long> addresses = new HashSet<>();

  Allocations(Device device) {
    this.device = device;
  }

  synchronized long allocate(long bytes) {
    long[] address = new long[1];
    device.enter();
    // The driver refuses to allocate nothing.
    int status = cudart.cuMemAlloc(address, Math.max(bytes, 1));
    if (status == cudart.CUDA_SUCCESS) {
      addresses.add(address[0]);
    }
    device.leave(status, "an array of " + (bytes + 999_999) / 1_000_000 + " MB");
    return address[0];
  }

  /** The driver waits for work that is under way before it frees anything. */
  synchronized void free(long address) {
    device.enter();
    int status = cudart.cuMemFree(address);
    addresses.remove(address);
    device.leave(status, "cuMemFree");
  }

  /** Frees everything, and only then reports a failure. */
  @Override
  public synchronized void run() {
    host.close();
    int status = cudart.CUDA_SUCCESS;
    device.enter();
    for (long address : addresses) {
      status = Math.max(status, cudart.cuMemFree(address));
    }
    addresses.clear();
    device.leave(status, "cuMemFree");
  }
}
