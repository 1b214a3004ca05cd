package io.spoor.io.internal.table;

import io.spoor.io.internal.dialect.Dialect.Role;
import io.spoor.io.internal.dialect.Dialect.Rule;
import io.spoor.io.table.TableFormat;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the column of times, and that of their dates if they are apart: by name, and failing that
 * by what the columns hold. Column -1 is none.
 */
public final class TimeSearch {
  private static final Pattern TIME_WORDS = Pattern.compile("date|time|stamp|utc|gmt");
  private static final Pattern MIDNIGHT = Pattern.compile(".*[ T]0?0:00(:00[.0]*)?Z?");
  private static final Pattern UTC_WORDS = Pattern.compile("utc|gmt");

  /** Row numbers have gaps too, once some rows have been filtered out. */
  private static final Pattern ROW_WORDS =
      Pattern.compile(
          "x?|v1|unnamed0|n[or]?|num|.*(id|idx|index|number)|(row|line|rec|obs|fix|event).{0,4}");

  /** What a column's first values look like. */
  private enum Content {
    TIMESTAMPS,
    DATES,
    TIMES_OF_DAY,
    NUMBERS,
    OTHER
  }

  private final Roles roles;
  private final Table table;
  private final ColumnNames names;
  private final int id;
  private final Set<Integer> taken;
  private final Map<Integer, Content> contents = new HashMap<>();
  private int time;
  private int date;

  /**
   * Searches a table.
   *
   * @param givenTime what --time-column says, if anything; likewise the date
   * @param taken the columns that have another use, which are not judged by their content
   */
  public TimeSearch(
      Roles roles,
      @Nullable String givenTime,
      @Nullable String givenDate,
      int id,
      Set<Integer> taken) {
    this.roles = roles;
    this.id = id;
    this.taken = taken;
    table = roles.table();
    names = table.columns();
    date = givenDate == null ? -1 : roles.given(givenDate, "--date-column");
    time = givenTime == null ? search(givenDate) : roles.given(givenTime, "--time-column");
    if (givenDate == null && time >= 0 && date < 0 && needsDate()) {
      date = dateOfTimes();
    }
    date = time < 0 || date == time ? -1 : date;
  }

  /** Returns the column of times. */
  public int time() {
    return time;
  }

  /** Returns the column of dates, where the times have none. */
  public int date() {
    return date;
  }

  /** Returns the names of the chosen columns, of which there must be one. */
  public String describe() {
    return (date < 0 ? "" : names.quoted(date) + " with ") + names.quoted(time);
  }

  /** Returns a reader of the times, under the dialect's rules, or null if there are none. */
  public @Nullable TimeColumn open() {
    if (time < 0) {
      return null;
    }
    TableFormat written = table.format();
    boolean own = roles.isDialects(Role.TIME, time);
    if (own && roles.dialect().has(Rule.ALWAYS_UTC)) {
      if (written.timeZone().isPresent()) {
        roles.note(
            "%s writes %s in UTC, so --time-zone does not apply to it."
                .formatted(roles.dialect().name(), names.quoted(time)));
      }
      written = written.withTimeZone(ZoneId.of("UTC"));
    }
    if (written.timeFormat().isEmpty() && date < 0 && content(time) == Content.NUMBERS) {
      boolean usual = !own && roles.named(Role.TIME).contains(time);
      if (own ? roles.dialect().has(Rule.SERIAL_DATES) : !usual && holdsSerialDates(time)) {
        roles.note(
            "Took " + names.quoted(time) + " for a spreadsheet's dates (see --time-format).");
        written = written.withTimeFormat("excel");
      } else if (own && roles.dialect().has(Rule.UNIX_TIMES)) {
        written = written.withTimeFormat("unix");
      }
    }
    return table.times(time, date, written);
  }

  private int search(@Nullable String givenDate) {
    for (int column : roles.named(Role.TIME)) {
      boolean hasOwnDates = date >= 0 && content(column) == Content.TIMESTAMPS;
      if (!hasOwnDates && !roles.passOverIfEmpty(column)) {
        return roles.use(column);
      }
    }
    int counter = date >= 0 ? -1 : roles.find(Role.COUNTER);
    if (counter >= 0) {
      return counter;
    }
    int day = givenDate == null ? roles.find(Role.DATE) : date;
    if (day >= 0 && content(day) != Content.DATES) {
      return day;
    }
    List<Integer> found = date >= 0 ? List.of() : holding(Content.TIMESTAMPS, this::varies);
    if (found.isEmpty()) {
      found = holding(Content.TIMES_OF_DAY, this::behavesLikeClock);
    }
    if (found.isEmpty() && day >= 0) {
      return day;
    }
    found = found.isEmpty() ? holding(Content.DATES, this::varies) : found;
    found = found.isEmpty() ? holding(Content.NUMBERS, this::holdsSerialDates) : found;
    found = found.isEmpty() ? holding(Content.NUMBERS, this::countsTime) : found;
    found = found.isEmpty() ? holding(Content.NUMBERS, this::holdsUnixTimes) : found;
    return choose(found, "could each be the time", "--time-column");
  }

  /** Times of day need their dates; timestamps and counts of frames or seconds do not. */
  private boolean needsDate() {
    List<String> cells = table.sample(time);

    if (content(time) == Content.NUMBERS) {
      // Numbers may be parts of a day or be written as 1430, if the name says that they are times.
      return !roles.named(Role.COUNTER).contains(time)
          && (roles.named(Role.TIME).contains(time) || table.format().timeFormat().isPresent())
          && cells.stream().allMatch(cell -> !(number(cell) > 240_000));
    }
    return cells.stream().noneMatch(TimeColumn::isDate);
  }

  private int dateOfTimes() {
    // LMT_Time goes with LMT_Date, even beside UTC_Date.
    int sibling = names.first(names.get(time).replaceAll("(?i)time", "date"));
    if (sibling >= 0 && sibling != time && !table.isEmpty(sibling)) {
      return roles.use(sibling);
    }
    int named = roles.find(Role.DATE);
    return named >= 0 || content(time) != Content.TIMES_OF_DAY
        ? named
        : choose(holding(Content.DATES, column -> true), "could each be the date", "--date-column");
  }

  /** Of several, the one in UTC is taken, since the others are the same times on a local clock. */
  private int choose(List<Integer> found, String claim, String flag) {
    List<Integer> utc = found.stream().filter(column -> nameHas(column, UTC_WORDS)).toList();
    if (found.size() > 1 && utc.size() != 1) {
      throw roles.ambiguous(found, claim, flag);
    }
    return found.isEmpty() ? -1 : roles.use((utc.size() == 1 ? utc : found).get(0));
  }

  private List<Integer> holding(Content content, IntPredicate behaves) {
    return IntStream.range(0, names.all().size())
        .filter(column -> column != id && !taken.contains(column) && content(column) == content)
        .filter(behaves)
        .boxed()
        .toList();
  }

  private Content content(int column) {
    return contents.computeIfAbsent(column, this::classify);
  }

  private Content classify(int column) {
    List<String> cells = table.sample(column).stream().limit(30).toList();
    if (cells.isEmpty()) {
      return Content.OTHER;
    } else if (mostly(cells, TimeColumn::isDate)) {
      // Spreadsheets write a date as its midnight.
      boolean timed =
          cells.stream()
              .anyMatch(
                  cell ->
                      cell.contains(":")
                          ? !MIDNIGHT.matcher(cell).matches()
                          : cell.matches("\\d{8}.+"));
      return timed ? Content.TIMESTAMPS : Content.DATES;
    } else if (mostly(cells, TimeColumn::isTimeOfDay)) {
      return Content.TIMES_OF_DAY;
    }
    return mostly(cells, cell -> Numeral.of(cell) != null) ? Content.NUMBERS : Content.OTHER;
  }

  private static boolean mostly(List<String> cells, Predicate<String> test) {
    return 5 * cells.stream().filter(test).count() >= 4L * cells.size();
  }

  /** A time of capture or of export stays the same down an animal's rows. */
  private boolean varies(int column) {
    Map<String, String> previous = new HashMap<>();
    int pairs = 0;
    int changes = 0;
    for (List<String> row : table.sample()) {
      String before = previous.put(id < 0 ? "" : row.get(id), row.get(column));
      pairs += before == null ? 0 : 1;
      changes += before == null || before.equals(row.get(column)) ? 0 : 1;
    }
    return (content(column) == Content.DATES ? 2 : 20) * changes >= pairs;
  }

  /** Durations are written like times of day, but go with no date or run in no order. */
  private boolean behavesLikeClock(int column) {
    if (ColumnNames.key(names.get(column)).matches(".*(dur|length|tofix|ttf).*")
        || !varies(column)) {
      return false;
    }
    if (!holding(Content.DATES, other -> true).isEmpty()) {
      return true;
    }
    List<String> cells =
        table.sample(column).stream()
            .map(cell -> cell.indexOf(':') == 1 ? "0" + cell : cell)
            .toList();
    long back =
        IntStream.range(1, cells.size())
            .filter(i -> cells.get(i).compareTo(cells.get(i - 1)) < 0)
            .count();
    return 10 * back < cells.size();
  }

  /** Days since 1900, from 1982 to 2064, under a name that speaks of time. */
  private boolean holdsSerialDates(int column) {
    List<String> cells = table.sample(column);
    return nameHas(column, TIME_WORDS)
        && !roles.named(Role.COUNTER).contains(column)
        && !roles.named(Role.DATE).contains(column)
        && mostly(cells, cell -> number(cell) > 30_000 && number(cell) < 60_000)
        && cells.stream().anyMatch(cell -> number(cell) != Math.rint(number(cell)))
        && varies(column);
  }

  /**
   * Whether a column rises down each animal's rows, and either is seconds since 1970 or mostly
   * rises by one same step. A column that always rises by 1 says no more than the rows' order.
   */
  private boolean countsTime(int column) {
    if (ROW_WORDS.matcher(ColumnNames.key(names.get(column))).matches()) {
      return false;
    }
    Map<String, Double> previous = new HashMap<>();
    List<Double> rises = new ArrayList<>();
    Predicate<List<String>> rising =
        row -> {
          double value = number(row.get(0));
          Double before = previous.put(row.get(1), value);
          if (before != null) {
            rises.add(value - before);
          }
          return before == null || value > before;
        };
    if (!table.sample().stream()
        .allMatch(row -> rising.test(List.of(row.get(column), id < 0 ? "" : row.get(id))))) {
      return false;
    }
    previous.clear();
    rises.clear();
    table.lookAhead(
        row ->
            rising.test(List.of(row.text(column), id < 0 ? "" : row.text(id)))
                && rises.size() < Roles.JUDGED_ROWS);
    if (rises.size() < 10 || !rises.stream().allMatch(rise -> rise > 0)) {
      return false;
    }
    double usual = rises.stream().sorted().toList().get(rises.size() / 2);
    long regular = rises.stream().filter(rise -> Math.abs(rise - usual) < 0.05 * usual).count();
    double last = previous.values().iterator().next();
    boolean unix = isUnixTime(last);
    boolean rowNumbers = usual == 1 && regular == rises.size();
    // A covariate may drift steadily too, but seldom in round numbers.
    boolean round = table.sample(column).stream().noneMatch(cell -> cell.matches(".*[.,]\\d{4,}"));
    return !rowNumbers
        && (unix || ((round || nameHas(column, TIME_WORDS)) && 2 * regular > rises.size()));
  }

  /**
   * Seconds since 1970 that run mostly one way. They may repeat, come newest first, or start again
   * for an animal whose column is not yet known.
   */
  private boolean holdsUnixTimes(int column) {
    double[] values = table.sample(column).stream().mapToDouble(TimeSearch::number).toArray();
    if (ROW_WORDS.matcher(ColumnNames.key(names.get(column))).matches()
        || !Arrays.stream(values).allMatch(TimeSearch::isUnixTime)) {
      return false;
    }
    int rises = 0;
    int falls = 0;
    int ones = 0;
    for (int i = 1; i < values.length; i++) {
      rises += values[i] > values[i - 1] ? 1 : 0;
      falls += values[i] < values[i - 1] ? 1 : 0;
      ones += Math.abs(values[i] - values[i - 1]) == 1 ? 1 : 0;
    }
    int most = Math.max(rises, falls);
    // Serial numbers are as large, but seldom change, or change by 1.
    return most >= Math.max(10, values.length / 5)
        && 10 * Math.min(rises, falls) <= most
        && ones < most;
  }

  private static boolean isUnixTime(double value) {
    return (value > 5e8 && value < 4e9) || (value > 5e11 && value < 4e12);
  }

  private boolean nameHas(int column, Pattern words) {
    return words.matcher(ColumnNames.key(names.get(column))).find();
  }

  private static double number(String cell) {
    Numeral numeral = Numeral.of(cell);
    return numeral == null
        ? Double.NaN
        : Double.isNaN(numeral.withPoint()) ? numeral.withComma() : numeral.withPoint();
  }
}
