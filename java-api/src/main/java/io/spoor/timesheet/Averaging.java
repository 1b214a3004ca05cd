package io.spoor.timesheet;

import io.spoor.InputException;
import java.time.Duration;
import java.time.ZoneId;

/**
 * Says how samples become {@link Epochs}: how gravity is removed, and how long an epoch is.
 * Immutable.
 */
public final class Averaging {
  final int epochSeconds;
  final Gravity gravity;
  final double windowSeconds;

  private Averaging(int epochSeconds, Gravity gravity, double windowSeconds) {
    this.epochSeconds = epochSeconds;
    this.gravity = gravity;
    this.windowSeconds = windowSeconds;
  }

  /** Returns epochs of 20 s, with gravity taken to be each axis's mean over 2 s. */
  public static Averaging defaults() {
    return new Averaging(20, Gravity.MEAN, 2);
  }

  /**
   * Sets the length of an epoch.
   *
   * @throws InputException unless it is a whole number of seconds, up to an hour
   */
  public Averaging withEpoch(Duration epoch) {
    double seconds = Spans.seconds("The epoch", epoch, 1, 3600);
    if (seconds != Math.rint(seconds)) {
      throw new InputException(
          "The epoch must be a whole number of seconds, but is " + seconds + ".");
    }
    return new Averaging((int) seconds, gravity, windowSeconds);
  }

  /** Sets how gravity is removed. */
  public Averaging withGravity(Gravity gravity) {
    return new Averaging(epochSeconds, gravity, windowSeconds);
  }

  /**
   * Sets the whole width of the window of {@link Gravity#MEAN}.
   *
   * @throws InputException unless it is from half a second to a minute
   */
  public Averaging withWindow(Duration window) {
    return new Averaging(
        epochSeconds, gravity, Spans.seconds("The gravity window", window, 0.5, 60));
  }

  /** Returns how gravity is removed. */
  public Gravity gravity() {
    return gravity;
  }

  /** Starts a subject's recording. Its times of day are those of the given zone. */
  public EpochBuilder start(String subject, ZoneId zone) {
    return new EpochBuilder(this, subject, zone);
  }

  String describe() {
    String magnitude =
        switch (gravity) {
          case MEAN -> "after subtracting each axis's mean over " + Spans.words(windowSeconds);
          case ENMO -> "less 1 g, and at least 0";
          case NONE -> "as recorded";
        };
    return "MAG is the length of the acceleration "
        + magnitude
        + ", averaged over epochs of "
        + Spans.words(epochSeconds)
        + ".";
  }
}
