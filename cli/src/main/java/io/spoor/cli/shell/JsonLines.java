package io.spoor.cli.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.spoor.ProgressListener;
import io.spoor.io.internal.json.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;

/** Progress and messages for a program to read: one JSON object on each line. */
final class JsonLines implements ProgressListener {
  static final int FORMAT_VERSION = 1;

  private static final long NANOS_BETWEEN_REPORTS = 100_000_000;

  private final PrintStream err;
  private String lastStage = "";
  private long lastReported;

  JsonLines(PrintStream err) {
    this.err = err;
  }

  @Override
  public synchronized void advanced(String stage, long done, long total) {
    long now = System.nanoTime();
    if (stage.equals(lastStage) && done < total && now - lastReported < NANOS_BETWEEN_REPORTS) {
      return;
    }
    lastStage = stage;
    lastReported = now;
    Map<String, Object> fields = new LinkedHashMap<>(Map.of("stage", stage));
    fields.put("done", done);
    fields.put("total", total);
    send("progress", fields);
  }

  /** Writes an event in ASCII, so that no locale misreads it and no character splits its line. */
  synchronized void send(String type, Map<String, ?> fields) {
    Map<String, Object> event = new LinkedHashMap<>(Map.of("type", type));
    event.putAll(fields);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      Json.write(bytes, event);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    String text = bytes.toString(UTF_8);
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      line.append(c < 127 ? String.valueOf(c) : "\\u" + HexFormat.of().toHexDigits(c));
    }
    err.print(line.append('\n'));
  }
}
