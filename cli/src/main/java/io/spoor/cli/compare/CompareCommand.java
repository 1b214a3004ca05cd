package io.spoor.cli.compare;

import io.spoor.InputException;
import io.spoor.cli.shell.SpoorCommand;
import io.spoor.cli.shell.Terminal;
import io.spoor.infer.Comparison;
import io.spoor.infer.FitScore;
import io.spoor.io.compare.ScoreFile;
import io.spoor.io.internal.output.OutputChoices;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.results.ComparisonOutput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code spoor compare}. It has no default output folder, as that one may well hold a fit. */
@Command(
    name = "compare",
    description = "Rank saved fits of the same data, by AIC and BIC or by leave-one-out.")
final class CompareCommand implements SpoorCommand {
  @Parameters(
      paramLabel = "FOLDER",
      arity = "1..*",
      description = "The output folders of two or more fits.")
  private List<Path> folders = List.of();

  @Option(
      names = "--criterion",
      paramLabel = "NAME",
      description = "aic (default) or bic for maximum-likelihood fits; loo for posteriors.")
  private Comparison.@Nullable Criterion criterion;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Folder for the table and a report (default: only print the table).")
  private @Nullable Path out;

  @Option(
      names = "--format",
      paramLabel = "csv|parquet",
      description = "Format of the table in --out (default: csv).")
  private OutputChoices.Format format = OutputChoices.Format.CSV;

  @Option(names = "--no-report", description = "Do not build report.html.")
  private boolean noReport;

  @Override
  public void run(Terminal terminal) throws IOException {
    if (folders.size() < 2) {
      throw new InputException("Name the folders of at least two fits.");
    }
    Map<String, FitScore> scores = new LinkedHashMap<>();
    for (Path folder : folders) {
      if (scores.put(folder.toString(), ScoreFile.read(folder)) != null) {
        throw new InputException(folder + " is named twice.");
      }
    }
    Comparison comparison =
        criterion == null ? Comparison.of(scores) : Comparison.of(scores, criterion);
    if (out == null) {
      ComparisonOutput.table(comparison).lines(scores.size()).forEach(terminal::println);
      terminal.println("");
      terminal.println(ComparisonOutput.verdict(comparison));
      comparison.warnings().forEach(terminal::warn);
      return;
    }
    if (out.toString().isEmpty()) {
      throw new InputException("--out is empty; name a folder, or . for the current one.");
    }
    if (Files.exists(out.resolve(ScoreFile.NAME))) {
      throw new InputException(
          "--out " + out + " holds a fit, which this would replace. Name another folder.");
    }
    try (OutputFolder folder = OutputFolder.open(out)) {
      folder.use(OutputChoices.DEFAULT.withFormat(format).withReport(!noReport));
      ComparisonOutput.of(comparison).publish(folder, terminal);
    }
  }
}
