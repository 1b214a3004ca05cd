package io.spoor.timesheet;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;

/** A bout of activity that {@link Preprocessing} kept: one row of the timesheet. Immutable. */
public final class Trajectory {
  final Epochs recording;

  /** The epochs that are kept, in order. */
  final int[] epochs;

  Trajectory(Epochs recording, int[] epochs) {
    this.recording = recording;
    this.epochs = epochs;
  }

  /** Returns its id in the sheet: the subject and the start, as in P01/2024-06-03T07:15:20Z. */
  public String id() {
    return subject() + "/" + DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(start());
  }

  /** Returns the subject. */
  public String subject() {
    return recording.subject();
  }

  /** Returns the start of step 1, on the subject's clock. */
  public OffsetDateTime start() {
    return OffsetDateTime.ofInstant(
        Instant.ofEpochSecond(recording.start(epochs[0])), recording.zone());
  }

  /** Returns the number of its last step. */
  public int steps() {
    return step(epochs[epochs.length - 1]);
  }

  /** Returns the number of steps that have an outcome. */
  public int outcomes() {
    return epochs.length;
  }

  int step(int epoch) {
    return (int) ((recording.start(epoch) - recording.start(epochs[0])) / recording.seconds()) + 1;
  }
}
