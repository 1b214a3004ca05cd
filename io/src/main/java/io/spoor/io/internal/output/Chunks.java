package io.spoor.io.internal.output;

import io.spoor.internal.Parallel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;

/** Turns the rows of a large file into text on several threads, and writes them in order. */
final class Chunks {
  private static final int CELLS_IN_CHUNK = 1 << 16;
  private static final int CHUNKS_FOR_THREAD = 4;

  /** Writes the rows from {@code first} up to, but not including, {@code end}. */
  interface Rows {
    void write(OutputStream out, int first, int end) throws IOException;
  }

  interface Task {
    void run(int index) throws IOException;
  }

  private Chunks() {}

  /** As {@link Parallel#run}, for tasks that write. */
  static void run(int threads, int count, Task task) throws IOException {
    try {
      Parallel.run(
          threads,
          count,
          i -> {
            try {
              task.run(i);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  static void write(OutputStream out, int rows, int columns, int threads, Rows writer)
      throws IOException {
    int size = Math.max(1, CELLS_IN_CHUNK / Math.max(1, columns));
    int chunks = (int) ((rows + size - 1L) / size);
    int round = (int) Math.min(chunks, (long) threads * CHUNKS_FOR_THREAD);
    ByteArrayOutputStream[] texts = new ByteArrayOutputStream[round];
    Arrays.setAll(texts, i -> new ByteArrayOutputStream());
    for (int done = 0; done < chunks; done += round) {
      int count = Math.min(round, chunks - done);
      int start = done * size;
      run(
          threads,
          count,
          i -> {
            int first = start + i * size;
            texts[i].reset();
            writer.write(texts[i], first, first + Math.min(size, rows - first));
          });
      for (int i = 0; i < count; i++) {
        texts[i].writeTo(out);
      }
    }
  }
}
