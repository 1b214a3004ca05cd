package io.spoor.cli.flow;

import io.spoor.InputException;
import io.spoor.flow.FlowParameter;
import io.spoor.timesheet.Sheet;
import io.spoor.tracks.internal.Wording;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads the items of {@code --blocks} and {@code --parameters}. */
final class Lists {
  private Lists() {}

  /** Reads items such as {@code 41x1} and {@code 5}. */
  static int[] blockLengths(List<String> items) {
    Pattern form = Pattern.compile("(?:([1-9][0-9]{0,6})x)?([1-9][0-9]{0,6})");
    IntStream.Builder lengths = IntStream.builder();
    int total = 0;
    for (String item : items) {
      Matcher parts = form.matcher(item.strip());
      if (!parts.matches()) {
        throw new InputException(
            "--blocks has "
                + Wording.quote(item)
                + ". Give lengths in steps, or counts and lengths, such as 41x1,4x5.");
      }
      int count = parts.group(1) == null ? 1 : Integer.parseInt(parts.group(1));
      for (; count > 0 && total < Sheet.MAX_STEPS; count--, total++) {
        lengths.add(Integer.parseInt(parts.group(2)));
      }
    }
    return lengths.build().toArray();
  }

  /** Reads {@code name}, {@code name:positive} or {@code name:LOWER:UPPER}. */
  static FlowParameter parameter(String item) {
    String[] parts = item.strip().split(":", -1);
    try {
      if (parts.length == 1) {
        return FlowParameter.real(parts[0]);
      }
      if (parts.length == 2 && parts[1].equals("positive")) {
        return FlowParameter.positive(parts[0]);
      }
      if (parts.length == 3) {
        return FlowParameter.between(
            parts[0],
            parts[1].isEmpty() ? Double.NEGATIVE_INFINITY : Double.parseDouble(parts[1]),
            parts[2].isEmpty() ? Double.POSITIVE_INFINITY : Double.parseDouble(parts[2]));
      }
    } catch (NumberFormatException e) {
      throw badParameter(item);
    }
    throw badParameter(item);
  }

  private static InputException badParameter(String item) {
    return new InputException(
        "--parameters has "
            + Wording.quote(item)
            + ". Write NAME, NAME:positive or NAME:LOWER:UPPER, where a bound may be empty.");
  }
}
