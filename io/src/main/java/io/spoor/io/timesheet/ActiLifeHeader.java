package io.spoor.io.timesheet;

import io.spoor.InputException;
import io.spoor.io.table.DateOrder;
import io.spoor.tracks.internal.Wording;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The ten lines that ActiLife writes above an export, even if a spreadsheet has padded them. */
final class ActiLifeHeader {
  private static final String CLOCK = "(\\d{1,2})[:.](\\d\\d)[:.](\\d\\d)";
  private static final Pattern BANNER = pattern("Created By ActiGraph|ActiLife v\\d");
  private static final Pattern DATE_FORMAT = pattern("date format +([dMy][dMy./ -]*)");
  private static final Pattern RATE = pattern("at *(\\d{1,5}) *Hz");
  private static final Pattern PERIOD = pattern("(?:Epoch|Cycle) Period[^\\d\\n]*" + CLOCK);
  private static final Pattern TIME = pattern("Start Time[^\\d\\n]*" + CLOCK + " *([AP]M)?");
  private static final Pattern DATE =
      pattern("Start Date[^\\w\\n]*(\\w{1,9})[./ -]+(\\w{1,9})[./ -]+(\\w{1,9})");

  private final String file;
  private final String text;

  private ActiLifeHeader(String file, String text) {
    this.file = file;
    this.text = text;
  }

  private static Pattern pattern(String regex) {
    return Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
  }

  /** Returns the header among the lines above a table, or null if they are not ActiLife's. */
  static @Nullable ActiLifeHeader find(String file, List<String> preamble) {
    String text = String.join("\n", preamble).replaceAll("\\h", " ");
    return BANNER.matcher(text).find() ? new ActiLifeHeader(file, text) : null;
  }

  /** Returns the seconds that each row sums up, which is 0 in a raw export. */
  int epochSeconds() {
    Matcher period = PERIOD.matcher(text);
    return period.find() ? 3600 * group(period, 1) + 60 * group(period, 2) + group(period, 3) : 0;
  }

  /** Returns the samples a second, or NaN. */
  double rate() {
    Matcher rate = RATE.matcher(text);
    return rate.find() && group(rate, 1) > 0 ? group(rate, 1) : Double.NaN;
  }

  @Nullable DateOrder dateOrder() {
    Matcher format = DATE_FORMAT.matcher(text);
    if (!format.find()) {
      return null;
    }
    return switch (Character.toLowerCase(format.group(1).charAt(0))) {
      case 'd' -> DateOrder.DMY;
      case 'm' -> DateOrder.MDY;
      case 'y' -> DateOrder.YMD;
      default -> throw new IllegalStateException("No date format starts like " + format.group(1));
    };
  }

  /** Returns the time of the first sample on the device's clock. */
  LocalDateTime start(@Nullable DateOrder order) {
    Matcher date = DATE.matcher(text);
    Matcher time = TIME.matcher(text);
    if (!date.find() || !time.find()) {
      throw new InputException(
          file + ": the header has no readable start date and time. Give --start.");
    }
    DateOrder used = date.group(1).matches("\\d{4}") ? DateOrder.YMD : order;
    if (used == null) {
      throw new InputException(
          file + ": the header has no date format. Give --date-order or --start.");
    }
    try {
      int year = group(date, used == DateOrder.YMD ? 1 : 3);
      int month = month(date.group(used == DateOrder.MDY ? 1 : 2));
      int day = group(date, used == DateOrder.YMD ? 3 : used == DateOrder.MDY ? 2 : 1);
      int hour = group(time, 1);
      if (time.group(4) != null) {
        hour = hour % 12 + (time.group(4).equalsIgnoreCase("PM") ? 12 : 0);
      }
      return LocalDate.of(year < 100 ? 2000 + year : year, month, day)
          .atTime(LocalTime.of(hour, group(time, 2), group(time, 3)));
    } catch (DateTimeException | NumberFormatException e) {
      throw new InputException(
          file
              + ": "
              + Wording.quote(date.group())
              + " and "
              + Wording.quote(time.group().strip())
              + " are not a time in the header's date format. Correct them, or give --start.",
          e);
    }
  }

  private static int month(String part) {
    String name = part.toUpperCase(Locale.ROOT);
    return Arrays.stream(Month.values())
        .filter(month -> name.length() >= 3 && month.name().startsWith(name))
        .mapToInt(Month::getValue)
        .findFirst()
        .orElseGet(() -> Integer.parseInt(part));
  }

  private static int group(Matcher match, int group) {
    return Integer.parseInt(match.group(group));
  }
}
