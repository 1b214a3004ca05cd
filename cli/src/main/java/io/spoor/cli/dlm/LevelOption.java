package io.spoor.cli.dlm;

import io.spoor.internal.Checks;
import picocli.CommandLine.Option;

/** The mixin for {@code --level}. */
final class LevelOption {
  @Option(
      names = "--level",
      paramLabel = "P",
      description = "Probability of the intervals in tables and figures (default: 0.95).")
  private double level = 0.95;

  double level() {
    return Checks.fraction("--level", level);
  }
}
