package io.spoor.cli.timesheet;

import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a length of time. It needs a unit, since a bare 3 might be seconds or minutes. */
final class SpanConverter implements ITypeConverter<Duration> {
  private static final Pattern SPAN =
      Pattern.compile(
          "(\\d{1,7}(?:\\.\\d+)?|\\.\\d+) ?(s|secs?|seconds?|m|mins?|minutes?|h|hrs?|hours?|d|days?)");

  @Override
  public Duration convert(String text) {
    if (text.equals("0")) {
      return Duration.ZERO;
    }
    Matcher span = SPAN.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!span.matches()) {
      throw new TypeConversionException(
          "'" + text + "' is not a length of time such as 20s, 2.5min, 1h or 7d");
    }
    int unit =
        switch (span.group(2).charAt(0)) {
          case 's' -> 1;
          case 'm' -> 60;
          case 'h' -> 3600;
          case 'd' -> 86_400;
          default ->
              throw new IllegalStateException("The pattern matched the unit " + span.group(2));
        };
    return Duration.ofMillis(Math.round(Double.parseDouble(span.group(1)) * unit * 1000));
  }
}
