package io.spoor.timesheet;

import io.spoor.InputException;
import io.spoor.tracks.internal.Wording;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;

/** Averages a stream of samples into {@link Epochs}. It keeps only one window of samples. */
public final class EpochBuilder {
  /** The largest acceleration along an axis, in g; far beyond the range of any wearable. */
  public static final double MAX_ACCELERATION = 100;

  /** The largest size of a time, in seconds since 1970. */
  public static final double MAX_TIME = 1e11;

  private static final long SECOND = 1_000_000;

  /** Walking has two steps a second, which slower sampling cannot see. */
  private static final double LOWEST_RATE = 3.9;

  private final Averaging averaging;
  private final String subject;
  private final ZoneId zone;
  private final GravityWindow window;
  private final List<Epochs.Sums> epochs = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private Epochs.Sums current = new Epochs.Sums(0);
  private long currentEnd = Long.MIN_VALUE;
  private double first = Double.NaN;
  private double last = Double.NEGATIVE_INFINITY;
  private long previous;
  private long samples;
  private long repeats;
  private long gaps;
  private double gravities;
  private boolean built;

  EpochBuilder(Averaging averaging, String subject, ZoneId zone) {
    this.averaging = averaging;
    this.subject = subject;
    this.zone = zone;
    window = new GravityWindow(averaging.windowSeconds, this::accumulate);
    notes.add(averaging.describe());
  }

  /**
   * Takes a time in seconds since 1970 in UTC, and the acceleration along each axis in g. Leave out
   * missing samples.
   *
   * @throws InputException if a value is NaN or beyond its limit, or the time is before the last
   */
  public void add(double time, double x, double y, double z) {
    if (built) {
      throw new IllegalStateException("The epochs are built already");
    }
    if (!(Math.abs(time) <= MAX_TIME && time >= last)) {
      throw new InputException(
          "The time " + Wording.number(time) + " is out of order, or is not seconds since 1970.");
    }
    if (!(Math.abs(x) <= MAX_ACCELERATION
        && Math.abs(y) <= MAX_ACCELERATION
        && Math.abs(z) <= MAX_ACCELERATION)) {
      throw new InputException(
          "The sample ("
              + x
              + ", "
              + y
              + ", "
              + z
              + ") at "
              + Wording.instant(time)
              + " is not an acceleration in g.");
    }
    first = Double.isNaN(first) ? time : first;
    last = time;
    window.add(Math.round(time * SECOND), x, y, z);
  }

  /** Returns the time of the latest sample, or minus infinity before the first. */
  public double lastTime() {
    return last;
  }

  /** Adds a sentence to {@link Epochs#notes}. */
  public EpochBuilder note(String note) {
    notes.add(note);
    return this;
  }

  /** Adds a sentence to {@link Epochs#warnings}. */
  public EpochBuilder warning(String warning) {
    warnings.add(warning);
    return this;
  }

  private void accumulate(
      long time, double x, double y, double z, double meanX, double meanY, double meanZ) {
    if (samples++ > 0) {
      long interval = time - previous;
      repeats += interval == 0 ? 1 : 0;
      if (interval <= SECOND) {
        current.covered += interval;
      } else {
        gaps++;
      }
    }
    previous = time;
    if (time >= currentEnd) {
      long length = averaging.epochSeconds;
      current = new Epochs.Sums(Math.floorDiv(time, length * SECOND) * length);
      currentEnd = (current.start + length) * SECOND;
      epochs.add(current);
    }
    current.samples++;
    current.magnitudes +=
        switch (averaging.gravity) {
          case MEAN -> length(x - meanX, y - meanY, z - meanZ);
          case ENMO -> Math.max(0, length(x, y, z) - 1);
          case NONE -> length(x, y, z);
        };
    gravities += length(meanX, meanY, meanZ);
  }

  private static double length(double x, double y, double z) {
    return Math.sqrt(x * x + y * y + z * z);
  }

  /**
   * Ends the recording, and returns its epochs.
   *
   * @throws InputException if the samples come at under 4 Hz, or do not show about 1 g of gravity
   *     that should be removed
   */
  public Epochs build() {
    built = true;
    window.flush();
    String whose = "The recording of " + Wording.quote(subject);
    if (samples < 2) {
      throw new InputException(
          whose
              + " has "
              + Wording.count(samples, "sample")
              + " with three axes, not all zero. It needs at least two.");
    }
    double covered = epochs.stream().mapToLong(epoch -> epoch.covered).sum() / 1e6;
    if (covered == 0 || (samples - 1 - gaps) / covered < LOWEST_RATE) {
      throw new InputException(
          whose
              + " has a new time every "
              + Spans.words((last - first) / Math.max(1, samples - 1 - repeats))
              + " on average, but raw accelerations come at 4 Hz or more. Counts and other summaries of"
              + " epochs cannot be used. If the times are in milliseconds, give --time-format unix-ms;"
              + " if they are rounded, give --time-column none with --rate and --start.");
    }
    List<String> doubts = new ArrayList<>(warnings);
    checkGravity(whose, doubts);
    if (repeats > 0) {
      doubts.add(
          whose
              + " has "
              + Wording.count(repeats, "sample")
              + " with the time of the one before. All were used.");
    }
    List<String> remarks = new ArrayList<>(notes);
    if (gaps > 0) {
      remarks.add(whose + " has " + Wording.count(gaps, "gap") + " of over a second.");
    }
    return new Epochs(subject, zone, averaging.epochSeconds, epochs, first, last, remarks, doubts);
  }

  private void checkGravity(String whose, List<String> doubts) {
    double gravity = gravities / samples;
    String shows =
        whose
            + " shows a steady acceleration of "
            + Wording.number(Math.rint(100 * gravity) / 100)
            + " g";
    if (averaging.gravity == Gravity.NONE) {
      if (gravity > 0.5) {
        doubts.add(shows + ", which looks like gravity and counts as activity. Check --gravity.");
      }
    } else if (gravity < 0.3) {
      throw new InputException(
          shows
              + " where gravity gives 1. Check --unit, or give --gravity none if the device has removed it.");
    } else if (gravity > 3) {
      throw new InputException(
          shows + " where gravity gives 1. Give --unit m/s2 or --unit mg. Counts cannot be used.");
    }
  }
}
