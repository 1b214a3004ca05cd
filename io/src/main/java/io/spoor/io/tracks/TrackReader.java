package io.spoor.io.tracks;

import io.spoor.tracks.Tracks;
import java.nio.file.Path;

/** Reads tracks from a delimited text file. */
public final class TrackReader {
  private TrackReader() {}

  /** Reads a file, detecting its format. */
  public static Tracks read(Path file) {
    return read(file, TrackFormat.detect());
  }

  /** Reads a file in the given format. */
  public static Tracks read(Path file, TrackFormat format) {
    throw new UnsupportedOperationException("Reading is not built yet");
  }
}
