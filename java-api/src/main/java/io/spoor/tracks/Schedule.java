package io.spoor.tracks;

/**
 * Assigns a run of fixes to the slots of a grid.
 *
 * <p>Some tags aim at fixed clock times and miss by a little; others wait one interval after the
 * last fix, so their errors add up. Rounding to a fixed grid invents gaps and collisions for the
 * second kind, and rounding differences does so for the first. The grid here is therefore a
 * phase-locked loop, which moves by a share (the gain) of each fix's error, and the gain that fits
 * the run best is used.
 */
final class Schedule {
  /** Marks a fix that lost its slot to a nearer one. */
  static final int DROPPED = -1;

  private static final double[] GAINS = {1, 0.2, 0};
  private static final int FIXES_FOR_PHASE = 16;

  private final double[] times;
  private final double interval;
  private final double usualSpacing;

  /** Whether the interval is meant to leave fixes out, so that this is no fault. */
  private final boolean thinning;

  private final int[] advances;

  Schedule(double[] times, double interval, double usualSpacing) {
    this.times = times;
    this.interval = interval;
    this.usualSpacing = usualSpacing;
    thinning = interval > 1.4 * usualSpacing;
    advances = new int[times.length];
  }

  /** The slots from the previous kept fix to this one: 0 for a run's first, or {@link #DROPPED}. */
  int advance(int fix) {
    return advances[fix];
  }

  /** Places the fixes from {@code from} up to {@code to}. */
  void fit(int from, int to) {
    double bestGain = 1;
    double bestCost = Double.POSITIVE_INFINITY;
    for (double gain : GAINS) {
      double cost = place(from, to, gain);
      if (cost == 0) {
        return;
      }
      if (cost < bestCost) {
        bestCost = cost;
        bestGain = gain;
      }
    }
    place(from, to, bestGain);
  }

  /**
   * Returns the cost: empty slots, plus collisions, plus squared errors of the steps' durations.
   */
  private double place(int from, int to, double gain) {
    double slotTime = times[from] + (gain == 1 || thinning ? 0 : phase(from, to));
    double cost = 0;
    int previous = -1;
    int fix = from;
    while (fix < to) {
      double slots = previous < 0 ? 0 : slotsFrom(slotTime, fix);
      if (previous >= 0 && slots < 1) {
        advances[fix++] = DROPPED;
        cost += thinning ? 0 : 1;
        continue;
      }
      double target = slotTime + slots * interval;
      while (fix + 1 < to && Math.abs(times[fix + 1] - target) < Math.abs(times[fix] - target)) {
        advances[fix++] = DROPPED;
        cost += thinning ? 0 : 1;
      }
      if (thinning && previous >= 0 && fix + 1 == to && fallsShort(fix, target)) {
        advances[fix] = DROPPED;
        break;
      }
      advances[fix] = (int) slots;
      if (previous >= 0) {
        double error = (times[fix] - times[previous]) / interval - slots;
        cost += slots - 1 + error * error;
      }
      slotTime = target + gain * (times[fix] - target);
      previous = fix++;
    }
    return cost;
  }

  /** Whether one more fix would have been nearer the slot, so that this one makes a short step. */
  private boolean fallsShort(int fix, double target) {
    return target - times[fix] > usualSpacing / 2;
  }

  /** Halves round down: a fix midway between two slots does not open a gap or a new slot. */
  private double slotsFrom(double slotTime, int fix) {
    return Math.ceil((times[fix] - slotTime) / interval - 0.5);
  }

  /** The circular mean of the first fixes' offsets from a grid through the very first. */
  private double phase(int from, int to) {
    double sin = 0;
    double cos = 0;
    for (int fix = from; fix < Math.min(to, from + FIXES_FOR_PHASE); fix++) {
      double angle = 2 * Math.PI * (times[fix] - times[from]) / interval;
      sin += Math.sin(angle);
      cos += Math.cos(angle);
    }
    return Math.atan2(sin, cos) / (2 * Math.PI) * interval;
  }
}
