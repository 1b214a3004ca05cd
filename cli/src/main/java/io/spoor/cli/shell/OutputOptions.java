package io.spoor.cli.shell;

import io.spoor.InputException;
import io.spoor.cli.input.TableOptions;
import io.spoor.data.DataTable;
import io.spoor.io.internal.output.OutputChoices;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.results.KeptColumns;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The mixin for where a command writes its results, which of them, and in what form. */
public final class OutputOptions {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Folder for the results (default: ${DEFAULT-VALUE}).")
  private Path out = Path.of("spoor-out");

  @Option(
      names = "--format",
      paramLabel = "csv|parquet",
      description = "Format of the tables and draws (default: csv).")
  private OutputChoices.Format format = OutputChoices.Format.CSV;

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

  @Option(
      names = "--keep",
      paramLabel = "COLUMN",
      split = ",",
      description =
          "Columns of the input, or all, to add to tables that have a row for each of its rows.")
  private @Nullable List<String> keep;

  @Option(names = "--geojson", description = "Also write tracks, states and paths as GeoJSON.")
  private boolean geoJson;

  private final CheckOptions judging = new CheckOptions();
  private @Nullable TableOptions reading;

  /**
   * Lets {@code --keep} read the data by the command's own flags, and gives every fit its checks'
   * flags.
   */
  public static void connect(CommandSpec command) {
    mixin(command, OutputOptions.class)
        .ifPresent(
            output -> {
              output.reading = mixin(command, TableOptions.class).orElse(null);
              if (command.name().equals("fit")) {
                command.addMixin("checks", CommandSpec.forAnnotatedObject(output.judging));
              }
            });
  }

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
            format,
            !noReport,
            tables == null ? OutputChoices.DEFAULT.tables() : tables,
            skipped == null ? List.of() : skipped,
            geoJson,
            keep == null ? null : keptColumns(keep, inputs),
            judging.runsChecks(),
            judging.truth());
    OutputFolder folder = OutputFolder.open(out(), inputs);
    folder.use(choices);
    return folder;
  }

  /** Reads the columns before the fit, so that a wrong name is refused at once. */
  private DataTable keptColumns(List<String> names, Path... inputs) {
    if (reading == null || inputs.length == 0) {
      throw new InputException("--keep needs a table of data, but this command reads none.");
    }
    Path file = inputs[0];
    if (file.toString().equals("-")
        || (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file))) {
      throw new InputException(
          "--keep reads the data a second time, which a pipe does not allow. Save it as a file.");
    }
    return KeptColumns.read(
        file, reading.format(), names.equals(List.of("all")) ? List.of() : names);
  }

  /** Finds a mixin at any depth. */
  private static <T> Optional<T> mixin(CommandSpec command, Class<T> type) {
    if (type.isInstance(command.userObject())) {
      return Optional.of(type.cast(command.userObject()));
    }
    return command.mixins().values().stream()
        .flatMap(each -> mixin(each, type).stream())
        .findFirst();
  }
}
