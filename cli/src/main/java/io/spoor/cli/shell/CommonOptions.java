package io.spoor.cli.shell;

import io.spoor.InputException;
import io.spoor.internal.Checks;
import io.spoor.internal.Parallel;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.kernels.Backend;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The mixin for the options of every command that writes an output folder. */
public final class CommonOptions {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Folder for the results (default: ${DEFAULT-VALUE}).")
  private Path out = Path.of("spoor-out");

  @Mixin private SeedOption seed;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Most threads to use (default: one for each processor).")
  private int threads = Parallel.defaultThreads();

  @Mixin private BackendOption backend;

  /** Returns the output folder's path. */
  public Path out() {
    // An unset shell variable would otherwise mean the current folder.
    if (out.toString().isEmpty()) {
      throw new InputException("--out is empty; name a folder, or . for the current one.");
    }
    return out;
  }

  /** Opens the output folder. Call this first, so that a bad one is refused before the work. */
  public OutputFolder openOutput(Path... inputs) throws IOException {
    OutputFolder folder = OutputFolder.open(out(), inputs);
    try {
      folder.useThreads(threads());
      folder.reserve("summary.json", "summary.csv", "report.html");
      return folder;
    } catch (IOException | RuntimeException e) {
      folder.close();
      throw e;
    }
  }

  /** Returns the seed. */
  public long seed() {
    return seed.seed();
  }

  /** Returns the most threads to use. */
  public int threads() {
    return Checks.atLeast("--threads", threads, 1);
  }

  /** Loads the back end. */
  public Backend backend() {
    return backend.backend();
  }
}
