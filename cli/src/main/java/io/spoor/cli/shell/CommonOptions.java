package io.spoor.cli.shell;

import io.spoor.internal.Checks;
import io.spoor.internal.Parallel;
import io.spoor.io.internal.output.OutputChoices;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.kernels.Backend;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The mixin for the options of every command that writes an output folder. */
public final class CommonOptions {
  @Mixin private OutputOptions output;
  @Mixin private SeedOption seed;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Most threads to use (default: one for each processor).")
  private int threads = Parallel.defaultThreads();

  @Mixin private BackendOption backend;

  /** Returns the output folder's path. */
  public Path out() {
    return output.out();
  }

  /** As {@link OutputOptions#open}, on the chosen threads and with room for the summaries. */
  public OutputFolder openOutput(Path... inputs) throws IOException {
    OutputFolder folder = output.open(inputs);
    try {
      folder.useThreads(threads());
      folder.reserve("summary.json", "report.html");
      folder.reserveTables(OutputChoices.PARAMETERS);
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
