package io.spoor.io.internal.table;

import io.spoor.InputException;
import io.spoor.io.internal.dialect.Dialect;
import io.spoor.io.internal.dialect.Dialect.Rule;
import io.spoor.io.internal.dialect.Dialects;
import io.spoor.io.table.TableFormat;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * Where a table starts and how its columns are separated, as found from the head of the file.
 *
 * @param line the line of the column names, or of the first row if there are none
 * @param width the cells on that line, counting any empty ones after the last name
 * @param recordType what the first cell of a row of data holds, if other records lie among them
 * @param firstDataLine the line after the names, which may take several
 * @param sample the first rows of data, each with a cell for every column
 */
record Layout(
    char delimiter,
    long line,
    long firstDataLine,
    String recordType,
    boolean hasHeader,
    int width,
    List<String> names,
    List<List<String>> sample) {

  private static final int SAMPLE_CELLS = 20_000;

  private record Line(long number, List<String> cells, int extent, int filled, boolean quoted) {}

  static Layout detect(Input input, TableFormat format, Predicate<List<String>> isHeader) {
    boolean given = format.headerLine().isPresent() || input.startsWithNames();
    long firstLine = input.startsWithNames() ? 1 : format.headerLine().orElse(1);
    List<Line> best = List.of();
    char bestDelimiter = ',';
    double bestScore = -1;
    for (char delimiter : input.delimiters().toCharArray()) {
      List<Line> lines = split(input, delimiter, firstLine);
      double score = score(lines, delimiter);
      // A line that the caller knows for a header outweighs any regularity. But names split at
      // their spaces can look like one, and then the true delimiter is left among the pieces.
      int header = delimiter != ' ' || bestScore < 1 ? recognise(lines, given, isHeader) : -1;
      if (header >= 0
          && (delimiter != ' '
              || bestScore < 0.5
              || String.join("", lines.get(header).cells()).indexOf(bestDelimiter) < 0)) {
        score += 2;
      }
      if (score > bestScore) {
        best = lines;
        bestDelimiter = delimiter;
        bestScore = score;
      }
    }
    if (best.isEmpty() || (given && best.get(0).number() != firstLine)) {
      throw new InputException(
          input.name
              + (given
                  ? " has no column names on line " + firstLine + ". Check --header-line."
                  : " is empty. Check the export or download that made it."));
    }
    Dialect dialect = given ? Dialect.PLAIN : Dialects.startingWith(best.get(0).cells());
    if (dialect.has(Rule.STACKED_NAMES)) {
      return withStackedNames(bestDelimiter, best);
    } else if (!dialect.recordType().isEmpty()) {
      return ofOneRecordType(input, bestDelimiter, best, dialect.recordType());
    }
    int header = given ? 0 : recognise(best, false, isHeader);
    boolean named = header >= 0;
    if (!named) {
      header = dialect.has(Rule.STARTS_AT_FIRST_TIME) ? firstTimedLine(best) : firstFullLine(best);
      named = !isData(best.get(header));
    }
    Line first = best.get(header);
    List<Line> data = best.subList(named ? header + 1 : header, best.size());
    List<String> names = new ArrayList<>();
    if (named && !input.isGrid() && startWithRowNames(data, first)) {
      names.add("");
    }
    for (int column = 0; column < first.extent(); column++) {
      names.add(named ? Cells.unguarded(first.cells().get(column)) : Integer.toString(column + 1));
    }
    long next = first.number() + (named ? 1 : 0);
    return new Layout(
        bestDelimiter,
        first.number(),
        next,
        "",
        named,
        first.cells().size(),
        List.copyOf(names),
        sample(data, names.size()));
  }

  /** Joins the lines of names below a title, as in mouse/nose/x. The first column counts frames. */
  private static Layout withStackedNames(char delimiter, List<Line> lines) {
    int end = 1;
    while (end < lines.size() && Numeral.of(lines.get(end).cells().get(0)) == null && end < 4) {
      end++;
    }
    int width = lines.get(end - 1).extent();
    List<List<String>> stack = sample(lines.subList(1, end), width);
    List<String> names = new ArrayList<>(List.of("frame"));
    for (int column = 1; column < width; column++) {
      StringJoiner name = new StringJoiner("/");
      for (List<String> level : stack) {
        name.add(level.get(column).replace('/', ' '));
      }
      names.add(name.toString());
    }
    long last = lines.get(end - 1).number();
    return new Layout(
        delimiter,
        lines.get(0).number(),
        last + 1,
        "",
        true,
        width,
        List.copyOf(names),
        sample(lines.subList(end, lines.size()), width));
  }

  /** Records of the type DET have their names in a record of the type DET_DESC, and so on. */
  private static Layout ofOneRecordType(
      Input input, char delimiter, List<Line> lines, String type) {
    Line header =
        lines.stream()
            .filter(line -> line.cells().get(0).equals(type + "_DESC"))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        input.name + " has no " + type + "_DESC line. Export it again."));
    List<Line> data = lines.stream().filter(line -> line.cells().get(0).equals(type)).toList();
    List<String> names = List.copyOf(header.cells().subList(0, header.extent()));
    return new Layout(
        delimiter,
        header.number(),
        header.number() + 1,
        type,
        true,
        header.cells().size(),
        names,
        sample(data, names.size()));
  }

  /** Pads short lines, but leaves out those of one cell, which are remarks. */
  private static List<List<String>> sample(List<Line> lines, int width) {
    List<List<String>> sample = new ArrayList<>();
    long padding = 0;
    for (Line line : lines) {
      int lacking = Math.max(0, width - line.cells().size());
      if ((line.cells().size() > 1 || width == 1) && (padding += lacking) < 50L * SAMPLE_CELLS) {
        List<String> row = new ArrayList<>(line.cells());
        row.addAll(Collections.nCopies(lacking, ""));
        sample.add(List.copyOf(row));
      }
    }
    return List.copyOf(sample);
  }

  private static List<Line> split(Input input, char delimiter, long firstLine) {
    List<Line> lines = new ArrayList<>();
    int cellCount = 0;
    try (Records records = input.head(delimiter)) {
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
      if (input.isGrid()
          || (lines.isEmpty() && (delimiter == ',' || input.delimiters().length() == 1))) {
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

  private static int firstTimedLine(List<Line> lines) {
    return IntStream.range(0, lines.size())
        .filter(i -> lines.get(i).extent() > 2 && isData(lines.get(i)))
        .findFirst()
        .orElse(0);
  }

  /** Whether a line holds only numbers, perhaps after a timestamp. */
  private static boolean isData(Line line) {
    String first = line.cells().get(0);
    return (Numeral.of(first) != null || (first.contains(":") && TimeColumn.isDate(first)))
        && line.cells().stream()
            .skip(1)
            .allMatch(cell -> cell.isEmpty() || Numeral.of(cell) != null);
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
