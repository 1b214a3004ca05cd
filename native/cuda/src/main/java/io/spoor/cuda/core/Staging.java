package io.spoor.cuda.core;

import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.LongPointer;
import org.bytedeco.javacpp.Pointer;

/**
 * The host buffer through which Java arrays reach the driver. It is pageable, so the driver has
 * finished with it when a copy returns.
 */
final class Staging {
  static final int BYTES = 1 << 22;

  final Pointer pointer;

  private final DoublePointer doubles;
  private final FloatPointer floats;
  private final IntPointer ints;
  private final LongPointer longs;

  Staging(HostMemory memory) {
    pointer = memory.bytes(BYTES);
    doubles = new DoublePointer(pointer);
    floats = new FloatPointer(pointer);
    ints = new IntPointer(pointer);
    longs = new LongPointer(pointer);
  }

  void fill(Object values, int offset, int count) {
    if (values instanceof double[] array) {
      doubles.put(array, offset, count);
    } else if (values instanceof float[] array) {
      floats.put(array, offset, count);
    } else if (values instanceof int[] array) {
      ints.put(array, offset, count);
    } else {
      longs.put((long[]) values, offset, count);
    }
  }

  void drain(Object values, int offset, int count) {
    if (values instanceof double[] array) {
      doubles.get(array, offset, count);
    } else if (values instanceof float[] array) {
      floats.get(array, offset, count);
    } else if (values instanceof int[] array) {
      ints.get(array, offset, count);
    } else {
      longs.get((long[]) values, offset, count);
    }
  }
}
