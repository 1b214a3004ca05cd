package io.spoor.io.internal.table;

import io.spoor.InputException;
import io.spoor.io.internal.grid.Grid;
import io.spoor.tracks.internal.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/**
 * One worksheet of an .xlsx workbook. A formula gives its saved value, and a date is written out.
 */
final class WorkbookGrid implements Grid {
  private static final long FREE_BYTES = 1 << 24;

  /** Worksheets shrink about tenfold when zipped. */
  private static final int MOST_SHRINKING = 200;

  private static final int LAST_ROW = 1 << 20;
  private static final Pattern ADDRESS = Pattern.compile("(\\$?[A-Z]{1,3}\\$?\\d{1,7})?");
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+\\])[^\\]]*\\]|general");

  /** What a number stands for, by its cell's format. */
  private enum Shown {
    NUMBER,
    DATE,
    DATE_AND_TIME,
    TIME
  }

  private final ReadableWorkbook workbook;
  private final Sheet sheet;
  private final List<String> others = new ArrayList<>();
  private final Map<Integer, Shown> formats = new HashMap<>();

  private WorkbookGrid(String name, ReadableWorkbook workbook, @Nullable String wanted)
      throws IOException {
    this.workbook = workbook;
    Sheet chosen = null;
    for (Sheet candidate : workbook.getSheets().toList()) {
      boolean suits =
          wanted == null
              ? candidate.getVisibility() == SheetVisibility.VISIBLE && hasCells(candidate)
              : candidate.getName().equalsIgnoreCase(wanted);
      if (suits && chosen == null) {
        chosen = candidate;
      } else if (suits != (wanted != null)) {
        others.add(candidate.getName());
      }
    }
    if (chosen == null) {
      throw new InputException(
          wanted == null
              ? name + " is empty. Check the export or download that made it."
              : "%s has no worksheet %s for --worksheet. It has %s."
                  .formatted(name, Wording.quote(wanted), Wording.list(others)));
    }
    sheet = chosen;
    if (wanted != null) {
      others.clear();
    }
  }

  static Grid open(String name, Path file, @Nullable String worksheet) throws IOException {
    screen(name, file);
    ReadableWorkbook workbook = new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true));
    try {
      return new WorkbookGrid(name, workbook, worksheet);
    } catch (IOException | RuntimeException e) {
      workbook.close();
      throw e;
    }
  }

  private static boolean hasCells(Sheet sheet) throws IOException {
    try (Stream<org.dhatim.fastexcel.reader.Row> rows = sheet.openStream()) {
      return rows.anyMatch(row -> row.getFirstNonEmptyCell().isPresent());
    }
  }

  /**
   * The library sets no limits: it holds any text, and makes room for any cell's address. So every
   * part of the file is first measured, and its XML gone through under the limits of {@link Xml}.
   */
  private static void screen(String name, Path file) throws IOException {
    String refusal =
        " is a zip archive, or a damaged spreadsheet. Save or unpack it as CSV or .xlsx.";
    long room = FREE_BYTES + MOST_SHRINKING * Files.size(file);
    try (ZipFile zip = ZipFile.builder().setPath(file).get()) {
      if (zip.getEntry("[Content_Types].xml") == null) {
        throw new InputException(name + refusal);
      }
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        try (InputStream in = zip.getInputStream(entry)) {
          byte[] buffer = new byte[1 << 14];
          for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            room -= count;
            if (room < 0) {
              throw Grid.expandsTooFar(name);
            }
          }
        }
        if (entry.getName().matches("(?i).*\\.(xml|rels)")) {
          screenXml(name, zip.getInputStream(entry));
        }
      }
    } catch (IOException e) {
      Records.stopIfInterrupted(name);
      throw new InputException(name + refusal, e);
    }
  }

  private static void screenXml(String name, InputStream in) throws IOException {
    try (Xml xml = new Xml(name, in)) {
      int cells = 0;
      while (xml.next()) {
        if (xml.opens() && xml.tag().equals("row")) {
          Records.stopIfInterrupted(name);
          cells = 0;
        } else if (xml.opens()
            && xml.tag().equals("c")
            && xml.depth() > 2
            && (++cells > Cells.MAX_COLUMNS || !ADDRESS.matcher(xml.attribute("r")).matches())) {
          throw new InputException(name + " has a row " + Cells.BEYOND_LIMITS + ".");
        }
      }
    }
  }

  @Override
  public boolean startsWithNames() {
    return false;
  }

  @Override
  public Pass pass() throws IOException {
    Stream<org.dhatim.fastexcel.reader.Row> stream = sheet.openStream();
    Iterator<org.dhatim.fastexcel.reader.Row> rows = stream.iterator();
    return new Pass() {
      private org.dhatim.fastexcel.reader.@Nullable Row waiting;
      private int line;

      @Override
      public boolean next(Row row) {
        if (waiting == null) {
          if (!rows.hasNext()) {
            return false;
          }
          waiting = rows.next();
        }
        row.start(++line);
        // The file leaves out empty rows, which may stand for missing values.
        if (line >= waiting.getRowNum() || waiting.getRowNum() > LAST_ROW) {
          waiting.forEach(cell -> add(cell, row));
          waiting = null;
        }
        return true;
      }

      @Override
      public void close() {
        stream.close();
      }
    };
  }

  private void add(@Nullable Cell cell, Row row) {
    Object value = cell == null ? null : cell.getValue();
    if (cell == null || !(value instanceof BigDecimal number)) {
      row.text(value == null ? null : value.toString());
      return;
    }
    double days = number.doubleValue();
    Integer id = cell.getDataFormatId();
    Shown shown =
        id == null || !(days >= 0 && days < 3e6)
            ? Shown.NUMBER
            : formats.computeIfAbsent(id, key -> shown(key, cell.getDataFormatString()));
    long millis = Math.round(days * 86_400_000);
    if (shown == Shown.NUMBER) {
      row.number(days);
    } else if (days < (shown == Shown.TIME ? 40 : 1)) {
      row.text(
          String.format(
              Locale.ROOT,
              "%02d:%02d:%06.3f",
              millis / 3_600_000,
              millis / 60_000 % 60,
              millis % 60_000 / 1e3));
    } else {
      LocalDateTime time =
          (workbook.isDate1904()
                  ? LocalDateTime.of(1904, 1, 1, 0, 0)
                  : LocalDateTime.of(1899, 12, 30, 0, 0))
              .plus(millis, ChronoUnit.MILLIS);
      boolean dateOnly = shown == Shown.DATE && millis % 86_400_000 == 0;
      row.text(
          time.format(
              dateOnly ? DateTimeFormatter.ISO_LOCAL_DATE : DateTimeFormatter.ISO_LOCAL_DATE_TIME));
    }
  }

  /** Formats with small numbers are built in; others have a pattern such as yyyy-mm-dd. */
  private static Shown shown(int id, @Nullable String pattern) {
    if (id == 22) {
      return Shown.DATE_AND_TIME;
    } else if ((id >= 14 && id <= 17) || (id >= 27 && id <= 31) || (id >= 50 && id <= 58)) {
      return Shown.DATE;
    } else if ((id >= 18 && id <= 21) || id == 32 || id == 33 || (id >= 45 && id <= 47)) {
      return Shown.TIME;
    } else if (pattern == null || pattern.length() > 255) {
      return Shown.NUMBER;
    }
    String codes = LITERALS.matcher(pattern.toLowerCase(Locale.ROOT)).replaceAll("");
    boolean time = codes.contains("h") || codes.contains("s");
    if (codes.contains("y") || codes.contains("d")) {
      return time ? Shown.DATE_AND_TIME : Shown.DATE;
    }
    return time ? Shown.TIME : Shown.NUMBER;
  }

  @Override
  public void report(List<String> notes, List<String> warnings) {
    if (!others.isEmpty()) {
      warnings.add(
          "Read the worksheet %s, and not %s (see --worksheet)."
              .formatted(Wording.quote(sheet.getName()), Wording.list(others)));
    }
  }

  @Override
  public void close() throws IOException {
    workbook.close();
  }
}
