package io.spoor.infer.internal.diagnostics;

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

  /** Returns a quantile by linear interpolation: Hyndman and Fan's type 7. */
  public double quantile(double probability) {
    double rank = 1 + (sorted.length - 1) * probability;
    double weight = rank - Math.floor(rank);
    double below = sorted[(int) rank - 1];
    double above = sorted[(int) Math.ceil(rank) - 1];
    return below == above ? below : (1 - weight) * below + weight * above;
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
}
