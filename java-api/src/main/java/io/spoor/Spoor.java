package io.spoor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/** Facts about this release. */
public final class Spoor {
  private static final String VERSION = readVersion();

  private Spoor() {}

  /** Returns the release's version, such as {@code 0.2.0}. */
  public static String version() {
    return VERSION;
  }

  private static String readVersion() {
    try (InputStream in = Spoor.class.getResourceAsStream("version.txt")) {
      Objects.requireNonNull(in, "io/spoor/version.txt is missing from the Spoor jar");
      return new String(in.readAllBytes(), UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
