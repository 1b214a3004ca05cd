package io.spoor.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;

/** The lines that a job printed on one stream, or the latest of them if there are very many. */
final class Transcript extends OutputStream {
  private static final int MAX_BYTES = 1 << 16;

  private final UnaryOperator<String> clean;
  private final ByteArrayOutputStream line = new ByteArrayOutputStream();
  private final Deque<String> lines = new ArrayDeque<>();
  private int size;
  private boolean isCut;

  Transcript(UnaryOperator<String> clean) {
    this.clean = clean;
  }

  @Override
  public synchronized void write(int b) {
    if (b != '\n') {
      if (line.size() < MAX_BYTES / 2) {
        line.write(b);
      }
      return;
    }
    lines.add(clean.apply(line.toString(UTF_8)));
    line.reset();
    size += lines.getLast().length() + 1;
    while (size > MAX_BYTES) {
      size -= lines.removeFirst().length() + 1;
      isCut = true;
    }
  }

  @Override
  public synchronized void write(byte[] bytes, int offset, int length) {
    for (int i = 0; i < length; i++) {
      write(bytes[offset + i]);
    }
  }

  synchronized List<String> lines() {
    Deque<String> shown = new ArrayDeque<>(lines);
    if (isCut) {
      shown.addFirst("(earlier lines were dropped)");
    }
    return List.copyOf(shown);
  }
}
