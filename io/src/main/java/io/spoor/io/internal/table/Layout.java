package io.spoor.io.internal.table;

import io.spoor.InputException;
import io.spoor.io.table.TableFormat;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;

/**
 * Where a table starts and how its columns are separated, as found from the head of the file.
 *
 * @param line the line of the column names, or of the first row if there are none
 * @param width the cells on that line, counting any empty ones after the last name
 * @param sample the first rows of data
 */
record Layout(
    char delimiter,
    long line,
    boolean hasHeader,
    int width,
    List<String> names,
    List<List<String>> sample) {

  /** In order of preference: commas and spaces also occur inside numbers and timestamps. */
  private static final String DELIMITERS = "\t;|, ";

  private static final int SAMPLE_CELLS = 20_000;

  private record Line(long number, List<String> cells, int extent, int filled, boolean quoted) {}

  static Layout detect(TextFile file, TableFormat format, Predicate<List<String>> isHeader) {
    String head = file.head();
    String candidates = DELIMITERS;
    if (format.delimiter().isPresent()) {
      candidates = format.delimiter().get().toString();
    }
    long firstLine = format.headerLine().orElse(1);
    boolean given = format.headerLine().isPresent();
    List<Line> best = List.of();
    char bestDelimiter = ',';
    double bestScore = -1;
    for (int i = 0; i < candidates.length(); i++) {
      char delimiter = candidates.charAt(i);
      if (head.indexOf(delimiter) < 0 && delimiter != ',' && candidates.length() > 1) {
        continue;
      }
      List<Line> lines = split(file, delimiter, firstLine);
      double score = score(lines, delimiter);
      // A line that the caller knows for a header outweighs any regularity.
      if (delimiter != ' ' || bestScore < 1) {
        score += recognise(lines, given, isHeader) >= 0 ? 2 : 0;
      }
      if (score > bestScore) {
        best = lines;
        bestDelimiter = delimiter;
        bestScore = score;
      }
    }
    if (best.isEmpty() || (given && best.get(0).number() != firstLine)) {
      throw new InputException(
          file.path()
              + (given
                  ? " has no column names on line " + firstLine + ". Check --header-line."
                  : " is empty. Check the export or download that made it."));
    }
    int header = given ? 0 : recognise(best, false, isHeader);
    boolean named = header >= 0;
    if (!named) {
      header = firstFullLine(best);
      named = !allNumbers(best.get(header));
    }
    return of(bestDelimiter, best.get(header), named, best.subList(header, best.size()));
  }

  private static Layout of(char delimiter, Line first, boolean named, List<Line> lines) {
    List<Line> data = lines.subList(named ? 1 : 0, lines.size());
    List<String> names = new ArrayList<>();
    if (named && startWithRowNames(data, first)) {
      names.add("");
    }
    for (int column = 0; column < first.extent(); column++) {
      names.add(named ? first.cells().get(column) : Integer.toString(column + 1));
    }
    List<List<String>> sample = new ArrayList<>();
    for (Line line : data) {
      if (line.cells().size() >= names.size()) {
        sample.add(List.copyOf(line.cells()));
      }
    }
    return new Layout(
        delimiter,
        first.number(),
        named,
        first.cells().size(),
        List.copyOf(names),
        List.copyOf(sample));
  }

  private static List<Line> split(TextFile file, char delimiter, long firstLine) {
    List<Line> lines = new ArrayList<>();
    int cellCount = 0;
    try (Records records = new Records(file, new StringReader(file.head()), delimiter)) {
      while ((cellCount < SAMPLE_CELLS || lines.size() < 30) && records.next()) {
        Cells cells = records.cells();
        if (cells.line() >= firstLine) {
          int filled = 0;
          for (int cell = 0; cell < cells.size(); cell++) {
            filled += cells.end(cell) > cells.start(cell) ? 1 : 0;
          }
          lines.add(
              new Line(cells.line(), cells.texts(), cells.extent(), filled, cells.firstIsQuoted()));
          cellCount += cells.size();
        }
      }
    } catch (InputException e) {
      // Quotes that make no sense with this delimiter may with another; reading reports the rest.
      if (lines.isEmpty() && (delimiter == ',' || file.head().indexOf('"') < 0)) {
        throw e;
      }
    }
    return lines;
  }

  /** The share of lines that have the usual number of cells, if that is more than one. */
  private static double score(List<Line> lines, char delimiter) {
    List<Line> split = new ArrayList<>();
    for (Line line : lines) {
      if (line.cells().size() > 1) {
        split.add(line);
      }
    }
    int usual = mode(split, line -> line.cells().size());
    int count = 0;
    for (Line line : split) {
      count += line.cells().size() == usual ? 1 : 0;
    }
    double share = (double) count / Math.max(1, lines.size());
    return delimiter == ' ' ? share / 4 : delimiter == ',' ? Math.max(0.9 * share, 1e-9) : share;
  }

  private static int recognise(List<Line> lines, boolean given, Predicate<List<String>> isHeader) {
    int usual = mode(lines, Line::extent);
    for (int i = 0; i < Math.min(lines.size(), given ? 1 : 100); i++) {
      Line line = lines.get(i);
      // A title or comment may mention the columns too, but seldom has as many cells as the data.
      boolean wideEnough = given || line.extent() + 1 >= usual || i == 0;
      boolean prose = line.cells().get(0).startsWith("#") && line.extent() != usual;
      if (wideEnough && !prose && isHeader.test(line.cells())) {
        return i;
      }
    }
    return -1;
  }

  /** The first line that is about as full as the usual one; titles and remarks are not. */
  private static int firstFullLine(List<Line> lines) {
    List<Line> split = new ArrayList<>(lines);
    split.removeIf(line -> line.extent() < 2);
    int extent = mode(split, Line::extent);
    int filled = mode(split, Line::filled);
    for (int i = 0; i < lines.size(); i++) {
      Line line = lines.get(i);
      boolean wide =
          line.extent() >= extent || startWithRowNames(lines.subList(i + 1, lines.size()), line);
      if (wide && line.filled() >= filled - 1 && 2 * line.filled() > filled) {
        return i;
      }
    }
    return 0;
  }

  /** R's write.table starts each row with a quoted name that has no heading. */
  private static boolean startWithRowNames(List<Line> data, Line header) {
    for (int i = 0; i < data.size(); i++) {
      Line line = data.get(i);
      boolean rowName = line.quoted() || line.cells().get(0).equals(Integer.toString(i + 1));
      if (!rowName || line.extent() != header.cells().size() + 1) {
        return false;
      }
    }
    return !data.isEmpty();
  }

  private static boolean allNumbers(Line line) {
    for (String cell : line.cells()) {
      if (!cell.isEmpty() && Numeral.of(cell) == null) {
        return false;
      }
    }
    return !line.cells().get(0).isEmpty();
  }

  /** The most common value, or of several the largest; 0 for no lines. */
  private static int mode(List<Line> lines, ToIntFunction<Line> measure) {
    Map<Integer, Integer> counts = new HashMap<>();
    int mode = 0;
    int most = 0;
    for (Line line : lines) {
      int value = measure.applyAsInt(line);
      int count = counts.getOrDefault(value, 0) + 1;
      counts.put(value, count);
      if (count > most || (count == most && value > mode)) {
        mode = value;
        most = count;
      }
    }
    return mode;
  }
}
