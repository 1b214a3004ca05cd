package io.spoor.cli.shell;

import io.spoor.InputException;
import io.spoor.io.internal.output.OutputChoices;
import io.spoor.io.internal.output.OutputFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin for where a command writes its results, which of them, and in what form. */
public final class OutputOptions {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Folder for the results (default: ${DEFAULT-VALUE}).")
  private Path out = Path.of("spoor-out");

  @Option(names = "--no-report", description = "Do not build report.html.")
  private boolean noReport;

  @Option(
      names = "--tables",
      paramLabel = "NAME",
      split = ",",
      description =
          "Tables to write: names, or default, figures (the report's curves), all or none."
              + " summary.json lists them.")
  private @Nullable List<String> tables;

  @Option(
      names = "--skip-tables",
      paramLabel = "NAME",
      split = ",",
      description = "Tables to leave out, such as draws.")
  private @Nullable List<String> skipped;

  /** Returns the output folder's path. */
  public Path out() {
    // An unset shell variable would otherwise mean the current folder.
    if (out.toString().isEmpty()) {
      throw new InputException("--out is empty; name a folder, or . for the current one.");
    }
    return out;
  }

  /**
   * Opens the output folder. Call this first, so that a bad one is refused before the work.
   *
   * @param inputs the files that the command reads, with its table of data first
   */
  public OutputFolder open(Path... inputs) throws IOException {
    OutputChoices choices =
        new OutputChoices(
            OutputChoices.Format.CSV,
            !noReport,
            tables == null ? OutputChoices.DEFAULT.tables() : tables,
            skipped == null ? List.of() : skipped,
            false,
            null);
    OutputFolder folder = OutputFolder.open(out(), inputs);
    folder.use(choices);
    return folder;
  }
}
