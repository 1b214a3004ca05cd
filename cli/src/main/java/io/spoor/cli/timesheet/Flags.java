package io.spoor.cli.timesheet;

import io.spoor.InputException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** Checks on flags that go together. */
public final class Flags {
  /** What a saved model has already settled. */
  public static final List<String> OF_MODEL =
      List.of(
          "--outcome",
          "--covariates",
          "--standardize",
          "--prior-scale",
          "--evolution-scale",
          "--variance-prior");

  private Flags() {}

  /** Refuses flags that would have no effect; {@code when} is a phrase such as "with --like". */
  public static void refuse(CommandSpec command, List<String> flags, String when) {
    for (String flag : flags) {
      if (command.commandLine().getParseResult().hasMatchedOption(flag)) {
        throw new InputException(flag + " cannot be used " + when + ".");
      }
    }
  }

  /** Lists a command's data and, if it has one, its other input. */
  public static Path[] inputs(Path file, @Nullable Path other) {
    return other == null ? new Path[] {file} : new Path[] {file, other};
  }
}
