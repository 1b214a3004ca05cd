package io.spoor.io.internal.table;

import io.spoor.InputException;
import io.spoor.io.table.DateOrder;
import io.spoor.io.table.TableFormat;
import io.spoor.tracks.internal.Wording;
import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the dates of one column into days, with one order of day and month for all of them. */
final class Dates {
  /** Two-digit years from this one on are in the 1900s. */
  private static final int CENTURY_PIVOT = 70;

  private final Table table;
  private final int column;
  private final boolean given;
  private @Nullable DateOrder order;
  private String reason = "";
  private boolean shortYears;

  /** The last date, as the digits of its year, month and day, and its number. Rows share dates. */
  private long lastDate = -1;

  private long lastEpochDay;

  Dates(Table table, int column, TableFormat written) {
    this.table = table;
    this.column = column;
    order = written.dateOrder().orElse(null);
    given = order != null;
  }

  /** Returns the days since 1970-01-01. */
  long epochDay(Stamp stamp) {
    DateOrder used = orderOf(stamp);
    int year = used == DateOrder.YMD ? stamp.a : stamp.c;
    int month = used == DateOrder.MDY ? stamp.a : stamp.b;
    int day = used == DateOrder.YMD ? stamp.c : used == DateOrder.MDY ? stamp.b : stamp.a;
    if (stamp.shortYear) {
      shortYears = true;
      year += year < CENTURY_PIVOT ? 2000 : 1900;
    }
    long date = (100L * year + month) * 100 + day;
    if (date == lastDate) {
      return lastEpochDay;
    }
    boolean badMonth = month < 1 || month > 12;
    if (badMonth || day < 1 || day > Month.of(month).length(Year.isLeap(year))) {
      throw table.badCell(
          column,
          "is not a date: "
              + (badMonth ? "there is no month " + month : "its month has no day " + day),
          stamp.order == Stamp.Order.UNKNOWN ? "check --date-order" : "");
    }
    lastDate = date;
    lastEpochDay = LocalDate.of(year, month, day).toEpochDay();
    return lastEpochDay;
  }

  private DateOrder orderOf(Stamp stamp) {
    return switch (stamp.order) {
      case YEAR_FIRST, NO_DATE -> DateOrder.YMD;
      case MONTH_FIRST -> DateOrder.MDY;
      case DAY_FIRST -> stamp.shortYear && order == DateOrder.YMD ? DateOrder.YMD : DateOrder.DMY;
      case UNKNOWN ->
          order != null ? order : stamp.a == stamp.b ? DateOrder.DMY : settle(stamp.dotted);
    };
  }

  /** Looks through the file for a day beyond 12. */
  private DateOrder settle(boolean dotted) {
    Stamp other = new Stamp();
    table.lookAhead(
        row -> {
          if (other.parse(row.chars(), row.start(column), row.end(column))
              && other.order == Stamp.Order.UNKNOWN
              && (other.a > 12) != (other.b > 12)
              && Math.max(other.a, other.b) <= 31) {
            order = other.a > 12 ? DateOrder.DMY : DateOrder.MDY;
            reason = "as line " + row.line() + " shows";
          }
          return order == null;
        });
    if (order == null && dotted) {
      order = DateOrder.DMY;
      reason = "as is the custom with dots";
    }
    if (order == null) {
      throw new InputException(
          table.place(column)
              + ": the date "
              + Wording.quote(table.text(column))
              + " may have the day or the month first, and no other shows which. Give"
              + " --date-order dmy or --date-order mdy.");
    }
    return order;
  }

  void report(List<String> notes, List<String> warnings) {
    if (!reason.isEmpty()) {
      notes.add(
          "Dates have the "
              + (order == DateOrder.DMY ? "day" : "month")
              + " first, "
              + reason
              + ".");
    }
    if (shortYears && !given) {
      warnings.add(
          "Dates have two-digit years, taken to come last and to lie in 1970 to 2069. If the year"
              + " comes first, give --date-order ymd.");
    }
  }
}
