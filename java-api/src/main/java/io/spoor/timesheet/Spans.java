package io.spoor.timesheet;

import io.spoor.InputException;
import io.spoor.tracks.internal.Wording;
import java.time.Duration;

/** Lengths of time in settings and messages. */
final class Spans {
  private Spans() {}

  /** Returns a setting in seconds, once it is known to lie within inclusive limits. */
  static double seconds(String what, Duration span, double min, double max) {
    double seconds = (double) span.toSeconds() + span.toNanosPart() / 1e9;
    if (seconds < min || seconds > max) {
      throw new InputException(
          what
              + " must be from "
              + words(min)
              + " to "
              + words(max)
              + ", but is "
              + words(seconds)
              + ".");
    }
    return seconds;
  }

  /** Returns "20 s", "4 min 40 s", "3 h" and the like. */
  static String words(double seconds) {
    if (seconds >= 86_400 && seconds % 86_400 == 0) {
      return Wording.number(seconds / 86_400) + " d";
    }
    if (seconds >= 3600 && seconds % 3600 == 0) {
      return Wording.number(seconds / 3600) + " h";
    }
    if (seconds < 60) {
      return Wording.rounded(seconds) + " s";
    }
    String minutes = Wording.number(Math.floor(seconds / 60)) + " min";
    return seconds % 60 == 0 ? minutes : minutes + " " + words(seconds % 60);
  }
}
