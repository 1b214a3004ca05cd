package io.spoor.io.timesheet;

import io.spoor.io.internal.output.AtomicFile;
import io.spoor.io.internal.output.CsvTable;
import io.spoor.timesheet.Sheet;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Writes a sheet as CSV that {@link SheetReader} reads back, one trajectory after another. */
public final class SheetWriter {
  private SheetWriter() {}

  /** Saves a sheet. A failure leaves an earlier file as it was. */
  public static void write(Sheet sheet, Path file) throws IOException {
    AtomicFile.write(file, out -> write(sheet, out));
  }

  /** Writes a sheet to a stream, and closes it. */
  public static void write(Sheet sheet, OutputStream out) throws IOException {
    List<String> header = new ArrayList<>(List.of("id", "step", sheet.outcomeName()));
    header.addAll(sheet.covariateNames());
    boolean positions = sheet.hasPositions() && !header.contains("longitude");
    if (positions) {
      header.addAll(List.of("longitude", "latitude"));
    }
    long[] order = new long[sheet.rows()];
    Arrays.setAll(order, row -> (long) sheet.trajectory(row) << 32 | row);
    Arrays.sort(order);
    try (CsvTable table = new CsvTable(out, header)) {
      for (long key : order) {
        int row = (int) key;
        table.text(sheet.id(row)).integer(sheet.step(row)).number(sheet.outcome(row));
        for (int j = 0; j < sheet.covariateNames().size(); j++) {
          table.number(sheet.covariate(row, j));
        }
        if (positions) {
          table.number(sheet.longitude(row)).number(sheet.latitude(row));
        }
        table.endRow();
      }
    }
  }
}
