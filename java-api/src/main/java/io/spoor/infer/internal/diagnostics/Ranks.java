package io.spoor.infer.internal.diagnostics;

import io.spoor.internal.Vectors;

/** Finite draws in increasing order, each with the position it came from. */
public final class Ranks {
  final double[] sorted;
  final int[] positions;

  /** Sorts a copy of the draws. */
  public Ranks(double[] draws) {
    sorted = draws.clone();
    positions = new int[draws.length];
    for (int i = 0; i < positions.length; i++) {
      positions[i] = i;
    }
    BucketSort.sort(sorted, positions);
  }

  private Ranks(double[] sorted, int[] positions) {
    this.sorted = sorted;
    this.positions = positions;
  }

  /** Returns a quantile of the draws. */
  public double quantile(double probability) {
    return Vectors.quantile(sorted, probability);
  }

  /** Returns the ranks of the distances from the median, by merging outwards from it. */
  Ranks folded() {
    int count = sorted.length;
    double median = quantile(0.5);
    Ranks folded = new Ranks(new double[count], new int[count]);
    int right = count / 2;
    int left = right - 1;
    for (int i = 0; i < count; i++) {
      boolean takeLeft =
          right == count || (left >= 0 && median - sorted[left] <= sorted[right] - median);
      int taken = takeLeft ? left-- : right++;
      folded.sorted[i] = Math.abs(sorted[taken] - median);
      folded.positions[i] = positions[taken];
    }
    return folded;
  }

  /** Returns the ranks without the middle draw of each chain of this odd length. */
  Ranks withoutMiddles(int chainLength) {
    int count = sorted.length - sorted.length / chainLength;
    Ranks rest = new Ranks(new double[count], new int[count]);
    int next = 0;
    for (int i = 0; i < sorted.length; i++) {
      if (positions[i] % chainLength != chainLength / 2) {
        rest.sorted[next] = sorted[i];
        rest.positions[next++] = positions[i];
      }
    }
    return rest;
  }

  /**
   * Sorts finite keys together with their positions, which the JDK cannot do for primitives. Keys
   * are dealt into as many equal buckets as there are keys, which for smooth posteriors takes
   * linear time. A bucket that stays crowded, as with heavy tails, is merge-sorted.
   */
  private static final class BucketSort {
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
      // If the range is zero or overflows, products are NaN or infinite; their casts keep the
      // order.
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
}
