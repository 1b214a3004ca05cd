package io.spoor.cli.hmm;

import io.spoor.cli.input.GridOptions;
import io.spoor.cli.input.TrackOptions;
import io.spoor.cli.shell.CommonOptions;
import io.spoor.cli.shell.InferenceOptions;
import io.spoor.cli.shell.SpoorCommand;
import io.spoor.cli.shell.Terminal;
import io.spoor.hmm.Decoding;
import io.spoor.hmm.FittedHmm;
import io.spoor.hmm.HmmFit;
import io.spoor.hmm.MovementHmm;
import io.spoor.infer.MaximumLikelihood;
import io.spoor.io.hmm.HmmFile;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.Table;
import io.spoor.io.internal.results.FitOutput;
import io.spoor.tracks.Tracks;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code spoor hmm fit}. */
@Command(name = "fit", description = "Fit a movement HMM to tracks, decode them and check the fit.")
final class FitCommand implements SpoorCommand {
  @Parameters(paramLabel = "TRACKS", description = "Table of fixes, such as a Movebank export.")
  private Path file;

  @Mixin private ModelOptions model;
  @Mixin private GridOptions grid;
  @Mixin private InferenceOptions inference;
  @Mixin private CommonOptions common;
  @Mixin private TrackOptions input;

  @Override
  public void run(Terminal terminal) throws IOException {
    List<MovementHmm> models =
        model.models().stream().map(each -> each.backend(common.backend())).toList();
    try (OutputFolder folder = common.openOutput(file)) {
      folder.reserve(TrackTables.STATES_FILE, HmmCommands.MODEL_FILE);
      Tracks tracks = input.read(file, models.get(0).covariates()).regularize(grid.grid());
      tracks.notes().forEach(terminal::note);
      tracks.warnings().forEach(terminal::warn);

      StateComparison comparison =
          models.size() > 1 ? new StateComparison(models, tracks, search(terminal)) : null;
      HmmFit fit = fit(comparison == null ? models.get(0) : comparison.best(), tracks, terminal);
      fit.notes().stream().skip(tracks.notes().size()).forEach(terminal::note);

      FitOutput output =
          FitOutput.of("Movement HMM: " + file.getFileName(), fit.result())
              .notes(fit.notes())
              .warnings(tracks.warnings())
              .warnings(fit.runInfo().warnings());
      if (comparison != null) {
        comparison.addTo(output, folder, terminal);
      }
      addAnalysis(fit, output, folder);
      output.publish(folder, terminal);
    }
  }

  private HmmFit fit(MovementHmm chosen, Tracks tracks, Terminal terminal) {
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

  private void addAnalysis(HmmFit fit, FitOutput output, OutputFolder folder) throws IOException {
    Decoding decoding = fit.decode();
    FittedHmm fitted = fit.model();
    StateSummary states = new StateSummary(fitted, decoding);
    TrackTables.writeStates(decoding, folder);
    folder.write(HmmCommands.MODEL_FILE, out -> HmmFile.write(fitted, out));

    Map<String, String> priors = new LinkedHashMap<>();
    fit.priors().forEach((name, prior) -> priors.put(name, prior.toString()));
    output
        .warnings(decoding.warnings())
        .warnings(states.warnings())
        .field("states", states.fields())
        .field("priors", priors);
    HmmSections.of(fitted, decoding, states, common).forEach(output::section);
    if (!priors.isEmpty()) {
      Table table = Table.of("parameter", "prior");
      priors.forEach(table::row);
      output.section(Section.titled("Priors").table(table));
    }
  }
}
