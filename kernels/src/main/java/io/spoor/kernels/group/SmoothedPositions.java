package io.spoor.kernels.group;

/** Normal laws of positions, whose coordinates are independent and have equal variances. */
public interface SmoothedPositions {
  /** Returns the number of positions. */
  int size();

  /** Returns a position's mean in coordinate 0 or 1. */
  double mean(int index, int coordinate);

  /** Returns a position's standard deviation in each coordinate. */
  double sd(int index);
}
