package io.spoor.cli.hmm;

import io.spoor.cli.input.GridOptions;
import io.spoor.cli.input.TrackOptions;
import io.spoor.cli.shell.CommonOptions;
import io.spoor.cli.shell.InferenceOptions;
import io.spoor.cli.shell.SpoorCommand;
import io.spoor.cli.shell.Terminal;
import io.spoor.hmm.Hmm;
import io.spoor.hmm.HmmFit;
import io.spoor.infer.MaximumLikelihood;
import io.spoor.internal.Checks;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.output.OutputSize;
import io.spoor.io.internal.results.FitOutput;
import io.spoor.io.internal.results.hmm.HmmOutput;
import io.spoor.io.tracks.TrackFormat;
import io.spoor.io.tracks.TrackReader;
import io.spoor.tracks.TimeKind;
import io.spoor.tracks.Tracks;
import io.spoor.tracks.internal.Wording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.SortedMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code spoor hmm fit}. */
@Command(
    name = "fit",
    description = "Fit an HMM to tracks or other data streams, decode them and check the fit.")
final class FitCommand implements SpoorCommand {
  /** Roughly the moves and densities that one core computes, with their gradients, in that time. */
  private static final double TERMS_IN_TWO_MINUTES = 1e11;

  @Parameters(
      paramLabel = "TRACKS",
      description =
          "Table of fixes, such as a Movebank export, or of any columns that --stream names.")
  private Path file;

  @Option(
      names = "--replicates",
      paramLabel = "N",
      description = "Data sets simulated for the predictive checks (default: ${DEFAULT-VALUE}).")
  private int replicates = 19;

  @Option(
      names = "--replicate-rows",
      paramLabel = "N",
      description =
          "Rows of each, beyond which only some tracks are simulated (default: ${DEFAULT-VALUE}).")
  private int replicateRows = 50_000;

  @Mixin private ModelOptions model;
  @Mixin private GridOptions grid;
  @Mixin private InferenceOptions inference;
  @Mixin private CommonOptions common;
  @Mixin private TrackOptions input;

  @Override
  public void run(Terminal terminal) throws IOException {
    Checks.inRange("--replicates", replicates, 1, 10_000);
    Checks.atLeast("--replicate-rows", replicateRows, 1);
    SortedMap<Integer, Hmm> models = model.models();
    models.replaceAll((states, each) -> each.backend(common.backend()));
    Hmm simplest = models.values().iterator().next();
    try (OutputFolder folder = common.openOutput(file)) {
      folder.reserveTables("states");
      folder.reserve(HmmOutput.MODEL_FILE);
      TrackFormat format =
          NewTrackOptions.format(
                  input.format(), simplest.covariates(), simplest.streams(), model.needsPositions())
              .withMoreCategorical(model.labelledColumns());
      Tracks tracks = TrackReader.read(file, format).regularize(grid.grid());
      tracks.notes().forEach(terminal::note);
      tracks.warnings().forEach(terminal::warn);
      if (!tracks.hasPositions()
          && tracks.timeKind() != TimeKind.NONE
          && !tracks.warnings().isEmpty()) {
        terminal.note(
            "If the rows are events, such as dives, --time-column none takes them all, in order.");
      }
      int columns = 10 + models.lastKey() + 2 * simplest.streams().size();
      OutputSize.in(folder)
          .table("states", tracks.rows(), columns)
          .warn(
              "The grid has "
                  + Wording.count(tracks.rows(), "row")
                  + "; a longer --interval gives fewer.",
              terminal::warn);

      noteIfLong(tracks.rows(), models.lastKey(), simplest.streams().size(), terminal);
      StateComparison comparison =
          models.size() > 1 ? new StateComparison(models, tracks, search(terminal)) : null;
      HmmFit fit;
      if (comparison == null) {
        fit = fit(simplest, tracks, terminal);
      } else {
        boolean isDone = inference.method() == InferenceOptions.Method.MLE;
        fit = isDone ? comparison.bestFit() : fit(comparison.bestModel(), tracks, terminal);
      }
      fit.notes().stream().skip(tracks.notes().size()).forEach(terminal::note);
      FitOutput output =
          HmmOutput.of(
                  fit,
                  fit.tables()
                      .withFigure(
                          "predictiveChecks",
                          () -> fit.decode().predictiveChecks(replicates, replicateRows)))
              .source(file);
      if (comparison != null) {
        comparison.addTo(output, file, folder, terminal);
      }
      output.publish(folder, terminal);
    }
  }

  /**
   * A gradient's cost grows with the moves and the densities, and their number with the method and
   * the states.
   */
  private void noteIfLong(int rows, int states, int columns, Terminal terminal) {
    boolean isSampled = inference.method() != InferenceOptions.Method.MLE;
    double terms =
        (double) rows * states * (states + 2 + columns) * (isSampled ? 30_000.0 : 600.0) * states;
    if (terms / Math.min(4, common.threads()) > TERMS_IN_TWO_MINUTES) {
      terminal.note(
          "With %s and %s, this fit may take minutes. %s"
              .formatted(
                  Wording.count(rows, "row"),
                  Wording.count(states, "state"),
                  isSampled
                      ? "--method mle takes about a fiftieth as long."
                      : "Fewer --starts or a longer --interval would be quicker."));
    }
  }

  private HmmFit fit(Hmm chosen, Tracks tracks, Terminal terminal) {
    return switch (inference.method()) {
      case NUTS -> chosen.sample(tracks, inference.nuts(common, terminal));
      case ADVI -> chosen.approximate(tracks, inference.advi(common, terminal));
      case MLE -> chosen.maximize(tracks, inference.maximumLikelihood(common, terminal));
    };
  }

  /** Numbers of states are compared by maximum likelihood, whatever the method. */
  private MaximumLikelihood search(Terminal terminal) {
    return inference.method() == InferenceOptions.Method.MLE
        ? inference.maximumLikelihood(common, terminal)
        : MaximumLikelihood.seed(common.seed())
            .withThreads(common.threads())
            .withProgress(terminal.progress());
  }
}
