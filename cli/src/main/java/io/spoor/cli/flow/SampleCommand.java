package io.spoor.cli.flow;

import io.spoor.InputException;
import io.spoor.cli.shell.CommonOptions;
import io.spoor.cli.shell.SpoorCommand;
import io.spoor.cli.shell.Terminal;
import io.spoor.cli.timesheet.SheetOptions;
import io.spoor.flow.AmortizedPosterior;
import io.spoor.flow.DlmFlowFit;
import io.spoor.flow.FlowPredictions;
import io.spoor.flow.TrainedDlmFlow;
import io.spoor.flow.TrainedFlow;
import io.spoor.infer.Posterior;
import io.spoor.infer.RunInfo;
import io.spoor.io.flow.FlowFile;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.results.FitOutput;
import io.spoor.timesheet.Sheet;
import io.spoor.tracks.internal.Wording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code spoor flow sample}. */
@Command(name = "sample", description = "Draw from a trained flow's posterior, impute and predict.")
final class SampleCommand implements SpoorCommand {
  private static final String IMPUTED_FILE = "imputed.csv";
  private static final String PREDICTIONS_FILE = "predictions.csv";

  @Parameters(
      paramLabel = "SHEET",
      description = "A sheet or, for a flow trained on simulations, a row for each data set.")
  private Path file;

  @Mixin private ModelOption model;

  @Option(names = "--draws", paramLabel = "N", description = "Number of draws (default: 4000).")
  private int draws = 4000;

  @Option(
      names = "--predict",
      paramLabel = "SHEET",
      description = "Also predict the rows of this sheet, such as new trajectories.")
  private @Nullable Path others;

  @Mixin private CommonOptions common;
  @Mixin private SheetOptions input;

  @Override
  public void run(Terminal terminal) throws IOException {
    Path[] inputs =
        Stream.of(file, model.path(common), others).filter(Objects::nonNull).toArray(Path[]::new);
    try (OutputFolder folder = common.openOutput(inputs)) {
      TrainedFlow flow = FlowFile.read(model.path(common));
      Remarks remarks = new Remarks(terminal);
      FitOutput output =
          flow instanceof TrainedDlmFlow blocks
              ? onSheet(blocks, remarks, folder, terminal)
              : onRows((AmortizedPosterior) flow, remarks, terminal);
      output.section(TrainingOutput.losses(flow)).notes(remarks.notes).warnings(remarks.warnings);
      output.publish(folder, terminal);
    }
  }

  private FitOutput onSheet(
      TrainedDlmFlow flow, Remarks remarks, OutputFolder folder, Terminal terminal)
      throws IOException {
    folder.reserve(IMPUTED_FILE);
    List<String> covariates = flow.standardization().covariateNames();
    Sheet sheet = remarks.of(input.readFor(file, flow.outcomeName(), covariates));
    DlmFlowFit fit =
        flow.withBackend(common.backend())
            .withThreads(common.threads())
            .withProgress(terminal.progress())
            .sample(sheet, draws, common.seed());
    PredictionOutput.write(fit.impute(), IMPUTED_FILE, folder);
    long unfilled =
        IntStream.range(0, sheet.rows())
            .filter(row -> Double.isNaN(sheet.outcome(row)) && !sheet.hasCovariates(row))
            .count();
    if (unfilled > 0) {
      remarks.note(
          "A missing covariate keeps " + Wording.count(unfilled, "row") + " from being imputed.");
    }
    FitOutput output = FitOutput.of(title(), fit.posterior());
    ComparisonSections.addTo(output, flow, sheet, fit, common.backend());
    if (others != null) {
      Sheet target = remarks.of(input.readFor(others, flow.outcomeName(), covariates));
      FlowPredictions predictions = fit.predict(target);
      if (predictions.size() < target.rows()) {
        remarks.warn(
            "%s of the %s rows of %s lack a covariate, and have no prediction."
                .formatted(target.rows() - predictions.size(), target.rows(), others));
      }
      PredictionOutput.write(predictions, PREDICTIONS_FILE, folder);
      PredictionOutput.addTo(output, predictions);
    }
    return output;
  }

  /** With several data sets, each parameter's name takes the number of the row. */
  private FitOutput onRows(AmortizedPosterior flow, Remarks remarks, Terminal terminal) {
    if (others != null) {
      throw new InputException("--predict needs a flow that was trained on a sheet.");
    }
    double[][] rows = remarks.read(input, reader -> reader.observations(file, flow.dataNames()));
    AmortizedPosterior bound =
        flow.withBackend(common.backend())
            .withThreads(common.threads())
            .withProgress(terminal.progress());
    long start = System.nanoTime();
    List<Posterior> each = bound.sample(rows, draws, common.seed());
    if (each.size() == 1) {
      return FitOutput.of(title(), each.get(0));
    }
    List<String> warnings = new ArrayList<>(flow.runInfo().warnings());
    for (int i = 0; i < rows.length; i++) {
      for (String warning : flow.warnings(rows[i])) {
        warnings.add("Data set " + (i + 1) + ": " + warning);
      }
    }
    RunInfo run =
        each.get(0).runInfo().withSeconds((System.nanoTime() - start) / 1e9).withWarnings(warnings);
    Posterior.Builder all = Posterior.builder(run).independent().threads(common.threads());
    for (int i = 0; i < rows.length; i++) {
      for (String name : each.get(i).names()) {
        all.add(name + "[" + (i + 1) + "]", each.get(i).draws(name));
      }
    }
    return FitOutput.of(title(), all.build());
  }

  private String title() {
    return "Flow posterior: " + file.getFileName();
  }
}
