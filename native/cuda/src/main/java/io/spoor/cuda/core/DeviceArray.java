package io.spoor.cuda.core;

import static io.spoor.cuda.core.Driver.check;

import java.lang.ref.Reference;
import java.lang.reflect.Array;
import java.util.Objects;
import org.bytedeco.cuda.global.cudart;

/**
 * An array of doubles, floats, ints or longs in device memory, or the tail of one. New elements are
 * undefined. Transfers take a Java array of the same type, start at this array's first element, and
 * allocate nothing.
 */
public final class DeviceArray {
  private final Workspace workspace;
  private final Class<?> type;
  private final int width;
  private final boolean isView;
  private long address;
  private long length;

  DeviceArray(Workspace workspace, Class<?> type, long length) {
    this(workspace, type, false);
    reserve(length);
  }

  private DeviceArray(Workspace workspace, Class<?> type, boolean isView) {
    this.workspace = workspace;
    this.type = type;
    this.width = type == double[].class || type == long[].class ? Long.BYTES : Integer.BYTES;
    this.isView = isView;
  }

  public long length() {
    return length;
  }

  /**
   * Makes room for at least this many elements. If it must grow, its contents and views are lost.
   */
  public DeviceArray reserve(long count) {
    if (isView || count < 0) {
      throw new IllegalStateException("this array cannot be given " + count + " elements");
    }
    if (count > length || address == 0) {
      long old = address;
      address = 0;
      length = 0;
      if (old != 0) {
        workspace.allocations.free(old);
      }
      if (count > Long.MAX_VALUE / (2L * width)) {
        throw Driver.full("an array of " + count + " numbers");
      }
      address = workspace.allocations.allocate(count * width);
      length = count;
    }
    return this;
  }

  /** Returns a view of the elements from this one on. */
  public DeviceArray from(long first) {
    Objects.checkFromToIndex(first, length, length);
    DeviceArray view = new DeviceArray(workspace, type, true);
    view.address = address + first * width;
    view.length = length - first;
    return view;
  }

  public DeviceArray upload(Object values) {
    return upload(values, 0, Array.getLength(values));
  }

  public DeviceArray upload(Object values, int offset, int count) {
    transfer(values, offset, count, true);
    return this;
  }

  /** Waits for the device, and fills {@code values}. */
  public void download(Object values) {
    download(values, 0, Array.getLength(values));
  }

  public void download(Object values, int offset, int count) {
    transfer(values, offset, count, false);
  }

  /** Sets the first {@code count} elements to zero. */
  public DeviceArray clear(long count) {
    long start = checkedAddress(type, count);
    if (count > 0) {
      try {
        workspace.device.enter();
        workspace.device.leave(cudart.cuMemsetD8(start, (byte) 0, count * width), "cuMemsetD8");
      } finally {
        Reference.reachabilityFence(workspace);
      }
    }
    return this;
  }

  /** Copies the first {@code count} elements of another array, which must not overlap these. */
  public void copyFrom(DeviceArray source, long count) {
    long to = checkedAddress(type, count);
    long from = source.checkedAddress(type, count);
    if (count > 0) {
      try {
        workspace.device.enter();
        workspace.device.leave(cudart.cuMemcpyDtoD(to, from, count * width), "cuMemcpyDtoD");
      } finally {
        Reference.reachabilityFence(workspace);
      }
    }
  }

  long address() {
    return address;
  }

  boolean holdsDoubles() {
    return type == double[].class;
  }

  long checkedAddress(Class<?> expected, long count) {
    if (expected != type) {
      throw new IllegalStateException("a device " + type.getSimpleName() + " met another type");
    }
    Objects.checkFromIndexSize(0, count, length);
    return address;
  }

  private void transfer(Object values, int offset, int count, boolean up) {
    long start = checkedAddress(values.getClass(), count);
    Objects.checkFromIndexSize(offset, count, Array.getLength(values));
    Staging staging = workspace.staging;
    workspace.device.enter();
    try {
      for (int done = 0, part; done < count; done += part) {
        part = Math.min(count - done, Staging.BYTES / width);
        long at = start + (long) done * width;
        if (up) {
          staging.fill(values, offset + done, part);
          check(cudart.cuMemcpyHtoD(at, staging.pointer, (long) part * width), "an upload");
        } else {
          check(
              cudart.cuMemcpyDtoH(staging.pointer, at, (long) part * width),
              "a kernel or download");
          staging.drain(values, offset + done, part);
        }
      }
    } finally {
      workspace.device.leave();
      Reference.reachabilityFence(workspace);
    }
  }
}
