package io.spoor.io.timesheet;

import io.spoor.InputException;
import io.spoor.ProgressListener;
import io.spoor.internal.Checks;
import io.spoor.internal.Parallel;
import io.spoor.internal.Progress;
import io.spoor.io.internal.table.Table;
import io.spoor.io.table.TableSource;
import io.spoor.timesheet.Epochs;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * Streams ActiLife raw exports, or plain tables of time, x, y and z, into epochs. Memory follows
 * the number of epochs, not of rows.
 *
 * <p>A file with a subject column gives a recording for each subject. Any other is one recording,
 * of the subject that the file is named after.
 */
public final class RawReader {
  private RawReader() {}

  /**
   * Reads a file, detecting its format.
   *
   * @throws InputException if the file is unreadable or ambiguous, or holds counts
   */
  public static List<Epochs> read(Path file) {
    return read(TableSource.of(file));
  }

  /** As {@link #read(Path)}, from a file, a stream or columns in memory. */
  public static List<Epochs> read(TableSource source) {
    return read(source, RawFormat.detect());
  }

  /**
   * Reads a file in the given format.
   *
   * @throws InputException if the file is unreadable or ambiguous, or holds counts
   */
  public static List<Epochs> read(Path file, RawFormat format) {
    return read(TableSource.of(file), format);
  }

  /** As {@link #read(Path, RawFormat)}, from a file, a stream or columns in memory. */
  public static List<Epochs> read(TableSource source, RawFormat format) {
    return read(source, format, bytes -> {});
  }

  /**
   * Reads several files at once, and returns their recordings in the files' order.
   *
   * @throws InputException if a file is unreadable or ambiguous, or holds counts
   */
  public static List<Epochs> read(
      List<Path> files, RawFormat format, int threads, ProgressListener listener) {
    long bytes = files.stream().mapToLong(file -> file.toFile().length()).sum();
    Progress progress = new Progress(listener, "Reading", Math.max(1, bytes));
    List<List<Epochs>> recordings =
        Parallel.map(
            Checks.threads(threads),
            files.size(),
            i -> read(TableSource.of(files.get(i)), format, progress::advance));
    progress.finish();
    return recordings.stream().flatMap(List::stream).toList();
  }

  private static List<Epochs> read(TableSource source, RawFormat format, LongConsumer progress) {
    try (Table table = Table.open(source, format.table, cells -> Axes.isHeader(cells, format))) {
      return new RawFile(table, format).read(progress);
    }
  }
}
