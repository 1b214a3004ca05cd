package io.spoor.infer.internal.diagnostics;

/**
 * Sorts finite keys together with their positions, which the JDK cannot do for primitives. Keys are
 * dealt into as many equal buckets as there are keys, which for smooth posteriors takes linear
 * time. A bucket that stays crowded, as with heavy tails, is merge-sorted.
 */
final class BucketSort {
  private static final int FEW = 24;

  private final double[] keys;
  private final int[] positions;
  private final double[] spareKeys;
  private final int[] sparePositions;

  private BucketSort(double[] keys, int[] positions) {
    this.keys = keys;
    this.positions = positions;
    spareKeys = keys.clone();
    sparePositions = positions.clone();
  }

  /** Sorts both arrays in place, by the keys. */
  static void sort(double[] keys, int[] positions) {
    BucketSort sorter = new BucketSort(keys, positions);
    int start = 0;
    for (int end : sorter.deal()) {
      if (end - start > FEW) {
        sorter.mergeSort(start, end);
      }
      start = end;
    }
    sorter.insertionSort(0, keys.length);
  }

  /** Orders the keys by bucket, and returns where each bucket ends. */
  private int[] deal() {
    int count = keys.length;
    double low = keys[0];
    double high = keys[0];
    for (double key : keys) {
      if (key < low) {
        low = key;
      } else if (key > high) {
        high = key;
      }
    }
    // If the range is zero or overflows, products are NaN or infinite; their casts keep the order.
    double scale = count / (high - low);
    int[] buckets = new int[count];
    int[] next = new int[count + 1];
    for (int i = 0; i < count; i++) {
      buckets[i] = Math.min(count - 1, (int) ((keys[i] - low) * scale));
      next[buckets[i] + 1]++;
    }
    for (int bucket = 0; bucket < count; bucket++) {
      next[bucket + 1] += next[bucket];
    }
    for (int i = 0; i < count; i++) {
      int place = next[buckets[i]]++;
      keys[place] = spareKeys[i];
      positions[place] = sparePositions[i];
    }
    return next;
  }

  private void mergeSort(int start, int end) {
    if (end - start <= FEW) {
      insertionSort(start, end);
      return;
    }
    int middle = (start + end) >>> 1;
    mergeSort(start, middle);
    mergeSort(middle, end);
    System.arraycopy(keys, start, spareKeys, start, middle - start);
    System.arraycopy(positions, start, sparePositions, start, middle - start);
    int left = start;
    int right = middle;
    for (int i = start; left < middle; i++) {
      if (right == end || spareKeys[left] <= keys[right]) {
        keys[i] = spareKeys[left];
        positions[i] = sparePositions[left++];
      } else {
        keys[i] = keys[right];
        positions[i] = positions[right++];
      }
    }
  }

  private void insertionSort(int start, int end) {
    for (int i = start + 1; i < end; i++) {
      double key = keys[i];
      int position = positions[i];
      int place = i;
      for (; place > start && keys[place - 1] > key; place--) {
        keys[place] = keys[place - 1];
        positions[place] = positions[place - 1];
      }
      keys[place] = key;
      positions[place] = position;
    }
  }
}
