package io.spoor.io.timesheet;

import io.spoor.io.internal.output.AtomicFile;
import io.spoor.io.internal.output.CsvTable;
import io.spoor.timesheet.Sheet;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

/** Writes a sheet as CSV that {@link SheetReader} reads back, one trajectory after another. */
public final class SheetWriter {
  private SheetWriter() {}

  /** Saves a sheet. A failure leaves an earlier file as it was. */
  public static void write(Sheet sheet, Path file) throws IOException {
    AtomicFile.write(file, out -> write(sheet, out));
  }

  /** Writes a sheet to a stream, and closes it. */
  public static void write(Sheet sheet, OutputStream out) throws IOException {
    CsvTable.write(sheet.table(), out, 1);
  }
}
