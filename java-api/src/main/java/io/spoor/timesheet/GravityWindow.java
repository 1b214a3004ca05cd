package io.spoor.timesheet;

import io.spoor.InputException;

/**
 * A running mean of each axis over [t - h, t + h), by time and not by count, so that gaps and
 * uneven rates need no special care. A sample is passed on once its window is complete.
 */
final class GravityWindow {
  /** Takes a sample, at a time in microseconds, and the mean of its window. */
  interface Receiver {
    void accept(long time, double x, double y, double z, double meanX, double meanY, double meanZ);
  }

  private static final int MAX_SAMPLES = 1 << 20;

  /** Microseconds by which rounding may move a sample that lies on the window's edge. */
  private static final long SLACK = 2;

  private final long half;
  private final Receiver receiver;

  // A ring whose size is a power of two. The counters may wrap.
  private long[] times = new long[256];
  private double[] values = new double[3 * 256];
  private int oldest;
  private int centre;
  private int next;
  private double sumX;
  private double sumY;
  private double sumZ;

  GravityWindow(double seconds, Receiver receiver) {
    half = Math.round(seconds * 500_000);
    this.receiver = receiver;
  }

  void add(long time, double x, double y, double z) {
    while (centre != next && time >= times[slot(centre)] + half - SLACK) {
      passOn();
    }
    if (next - oldest == times.length) {
      grow();
    }
    int slot = slot(next++);
    times[slot] = time;
    values[3 * slot] = x;
    values[3 * slot + 1] = y;
    values[3 * slot + 2] = z;
    sumX += x;
    sumY += y;
    sumZ += z;
  }

  void flush() {
    while (centre != next) {
      passOn();
    }
  }

  private void passOn() {
    int slot = slot(centre++);
    long time = times[slot];
    while (times[slot(oldest)] < time - half - SLACK) {
      int leaving = 3 * slot(oldest++);
      sumX -= values[leaving];
      sumY -= values[leaving + 1];
      sumZ -= values[leaving + 2];
    }
    double share = 1.0 / (next - oldest);
    int at = 3 * slot;
    receiver.accept(
        time, values[at], values[at + 1], values[at + 2], sumX * share, sumY * share, sumZ * share);
  }

  private int slot(int counter) {
    return counter & (times.length - 1);
  }

  private void grow() {
    if (times.length == MAX_SAMPLES) {
      throw new InputException(
          "Over a million samples lie within one gravity window. Check their times.");
    }
    long[] moreTimes = new long[2 * times.length];
    double[] moreValues = new double[2 * values.length];
    for (int i = oldest; i != next; i++) {
      int to = i & (moreTimes.length - 1);
      moreTimes[to] = times[slot(i)];
      System.arraycopy(values, 3 * slot(i), moreValues, 3 * to, 3);
    }
    times = moreTimes;
    values = moreValues;
  }
}
