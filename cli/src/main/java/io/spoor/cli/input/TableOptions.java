package io.spoor.cli.input;

import io.spoor.InputException;
import io.spoor.io.table.DateOrder;
import io.spoor.io.table.TableFormat;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Mixin with the flags for reading any table. */
public final class TableOptions {
  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      description = "Between columns: one character, or comma, semicolon, tab or space.")
  private @Nullable String delimiter;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The file's encoding, such as UTF-8 or windows-1250.")
  private @Nullable String encoding;

  @Option(names = "--decimal", paramLabel = "point|comma", description = "The decimal mark.")
  private @Nullable String decimal;

  @Option(names = "--header-line", paramLabel = "N", description = "The line of column names.")
  private @Nullable Integer headerLine;

  @Option(
      names = "--missing",
      paramLabel = "TEXT",
      description = "A further spelling of a missing value, such as -9999. May be repeated.")
  private List<String> missing = new ArrayList<>();

  @Option(
      names = "--date-order",
      paramLabel = "dmy|mdy|ymd",
      description = "The order of day, month and year in dates such as 01/02/2024.")
  private @Nullable String dateOrder;

  @Option(
      names = "--time-format",
      paramLabel = "PATTERN",
      description = "unix, unix-ms, excel, number, or a pattern such as 'yyyy-DDD HHmm'.")
  private @Nullable String timeFormat;

  @Option(
      names = "--time-zone",
      paramLabel = "ZONE",
      description = "The zone of times that name none, such as Europe/Oslo (default: UTC).")
  private @Nullable String timeZone;

  @Option(
      names = "--worksheet",
      paramLabel = "NAME",
      description = "The worksheet of an .xlsx file (default: the first).")
  private @Nullable String worksheet;

  @Option(names = "--skip-bad-rows", description = "Skip unreadable rows, and list them.")
  private boolean skipBadRows;

  /** Returns the format that the flags describe. */
  public TableFormat format() {
    TableFormat format =
        TableFormat.detect().withMissingValues(missing).withSkipBadRows(skipBadRows);
    if (delimiter != null) {
      format = format.withDelimiter(character("--delimiter", delimiter));
    }
    if (encoding != null) {
      format = format.withEncoding(charset(encoding));
    }
    if (decimal != null) {
      format = format.withDecimalMark(character("--decimal", decimal));
    }
    if (headerLine != null) {
      format = format.withHeaderLine(headerLine);
    }
    if (dateOrder != null) {
      format = format.withDateOrder(order(dateOrder));
    }
    if (timeFormat != null) {
      format = format.withTimeFormat(timeFormat);
    }
    if (worksheet != null) {
      format = format.withWorksheet(worksheet);
    }
    return timeZone == null ? format : format.withTimeZone(zone(timeZone));
  }

  private static char character(String flag, String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "comma" -> ',';
      case "point", "dot" -> '.';
      case "semicolon" -> ';';
      case "tab", "\\t" -> '\t';
      case "space" -> ' ';
      default -> {
        if (name.length() != 1) {
          throw new InputException(
              flag
                  + " '"
                  + name
                  + "' is neither one character nor point, comma, semicolon, tab or space.");
        }
        yield name.charAt(0);
      }
    };
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "--encoding '" + name + "' is unknown. Try UTF-8, UTF-16 or windows-1252.", e);
    }
  }

  private static DateOrder order(String name) {
    try {
      return DateOrder.valueOf(name.toUpperCase(Locale.ROOT));
    } catch (IllegalArgumentException e) {
      throw new InputException("--date-order must be dmy, mdy or ymd, not '" + name + "'.", e);
    }
  }

  private static ZoneId zone(String name) {
    try {
      return ZoneId.of(name);
    } catch (DateTimeException e) {
      throw new InputException(
          "--time-zone '" + name + "' is unknown. Write it like UTC, +02:00 or Europe/Oslo.", e);
    }
  }
}
