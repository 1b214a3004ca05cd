package io.spoor.cli.serve;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * A command's option or positional argument, as a field of a form.
 *
 * @param flag the option's long name, or empty for a positional argument
 * @param label what the help page shows in place of a value
 */
record Field(
    String name,
    String flag,
    String label,
    Class<?> type,
    boolean isRequired,
    boolean isRepeatable,
    String description) {

  static Field of(ArgSpec argument) {
    String flag = argument instanceof OptionSpec option ? option.longestName() : "";
    String label = argument.paramLabel();
    return new Field(
        flag.isEmpty()
            ? label.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-")
            : flag.replaceFirst("^-+", ""),
        flag,
        label,
        argument.auxiliaryTypes()[0],
        argument.required(),
        argument.isMultiValue(),
        String.join(" ", argument.description()));
  }

  boolean isPositional() {
    return flag.isEmpty();
  }

  /** Returns whether a value may name a file, and so must never reach the command as it came. */
  boolean takesFile() {
    return type == Path.class
        || type == File.class
        || label.contains("FILE")
        || label.contains("DIR")
        || label.contains(".csv");
  }

  /** Returns the words that stand in place of a file, as in {@code flock|uniform|FILE}. */
  List<String> words() {
    return Arrays.stream(label.split("\\|", -1))
        .filter(word -> word.matches("[a-z][a-z0-9-]*"))
        .toList();
  }
}
