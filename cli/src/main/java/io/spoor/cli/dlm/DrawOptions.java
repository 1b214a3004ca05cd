package io.spoor.cli.dlm;

import io.spoor.InputException;
import io.spoor.cli.shell.Terminal;
import io.spoor.internal.Checks;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Mixin with the flags for the path draws that a fit writes. */
final class DrawOptions {
  private static final int USUAL_DRAWS = 1000;
  private static final int FEWEST_DRAWS = 10;

  /** Unless asked, the draws hold no more numbers than this. */
  private static final long USUAL_VALUES = 2_000_000;

  @Option(
      names = "--draws",
      paramLabel = "N",
      description = "Path draws in each file, or 0 (default: 1000, fewer for long paths).")
  private @Nullable Integer draws;

  @Option(names = "--chains", paramLabel = "N", description = "Files of draws (default: 1).")
  private int chains = 1;

  @Option(names = "--warmup", paramLabel = "N", description = "Ignored, as the draws are exact.")
  private int warmup;

  void check() {
    Checks.inRange("--chains", chains, 1, 1000);
    Checks.atLeast("--warmup", warmup, 0);
    if (draws != null && (draws < 0 || draws == 1)) {
      throw new InputException("--draws must be 0, or at least 2, but is " + draws + ".");
    }
  }

  int chains() {
    return chains;
  }

  /** Returns the draws in each chain, for paths of so many coefficients. */
  int count(double coefficients, Terminal terminal) {
    if (draws != null) {
      return draws;
    }
    long fitting = (long) (USUAL_VALUES / (chains * coefficients));
    int count = fitting < FEWEST_DRAWS ? 0 : (int) Math.min(USUAL_DRAWS, fitting);
    if (count < USUAL_DRAWS) {
      terminal.note(
          "The paths are long, so "
              + count
              + " draws are written unless --draws asks for more. The summaries are exact.");
    }
    return count;
  }
}
