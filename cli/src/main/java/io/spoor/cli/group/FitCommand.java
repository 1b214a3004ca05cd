package io.spoor.cli.group;

import io.spoor.InputException;
import io.spoor.cli.input.TrackOptions;
import io.spoor.cli.shell.CommonOptions;
import io.spoor.cli.shell.InferenceOptions;
import io.spoor.cli.shell.SpoorCommand;
import io.spoor.cli.shell.Terminal;
import io.spoor.group.EstimatedPath;
import io.spoor.group.GroupFit;
import io.spoor.group.GroupMovement;
import io.spoor.group.LeaderCandidate;
import io.spoor.group.ModelScore;
import io.spoor.group.PathEstimator;
import io.spoor.infer.MaximumLikelihood;
import io.spoor.infer.Nuts;
import io.spoor.internal.Checks;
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
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code spoor group fit}. */
@Command(
    name = "fit",
    description =
        "Fit the leader-follower model, estimate the leader's path and compare rival models.")
final class FitCommand implements SpoorCommand {
  private static final int RIVAL_CHAINS = 2;
  private static final int RIVAL_DRAWS = 500;

  @Parameters(paramLabel = "TRACKS", description = "Table of fixes of animals that move together.")
  private Path file;

  @Mixin private ModelOptions options;

  @Option(
      names = "--between",
      paramLabel = "N",
      description = "Also estimate the leader at N times inside each interval (default: 0).")
  private int between;

  @Option(
      names = "--paths",
      paramLabel = "N",
      description = "Draw N whole paths of the leader (default: 0).")
  private int paths;

  @Option(names = "--rank-leaders", description = "Fit each animal as the leader, and rank them.")
  private boolean ranks;

  @Option(names = "--no-compare", description = "Do not fit the rival models.")
  private boolean skipsComparison;

  @Mixin private InferenceOptions inference;
  @Mixin private CommonOptions common;
  @Mixin private TrackOptions input;

  @Override
  public void run(Terminal terminal) throws IOException {
    GroupMovement model = options.model().backend(common.backend());
    Checks.inRange("--between", between, 0, 1000);
    Checks.inRange("--paths", paths, 0, 100_000);
    try (OutputFolder folder = common.openOutput(file)) {
      folder.reserve(PathTables.LEADER_FILE, PathTables.IMPUTED_FILE);
      Tracks tracks = input.read(file, List.of());
      tracks.notes().forEach(terminal::note);
      tracks.warnings().forEach(terminal::warn);
      List<LeaderCandidate> candidates =
          ranks ? model.rankLeaders(tracks, search(terminal)) : List.of();
      GroupFit fit =
          switch (inference.method()) {
            case NUTS -> model.sample(tracks, inference.nuts(common, terminal));
            case ADVI -> model.approximate(tracks, inference.advi(common, terminal));
            case MLE -> model.maximize(tracks, inference.maximumLikelihood(common, terminal));
          };
      fit.notes().stream().skip(tracks.notes().size()).forEach(terminal::note);

      FitOutput output =
          FitOutput.of("Group movement: " + file.getFileName(), fit.result())
              .notes(fit.notes())
              .warnings(tracks.warnings())
              .warnings(fit.runInfo().warnings())
              .field("timeUnit", fit.timeUnit());
      addPaths(fit, output, folder, terminal);
      Rankings rankings = new Rankings(output, folder);
      if (!skipsComparison) {
        rankings.addModels(
            compare(fit, terminal),
            inference.method() == InferenceOptions.Method.MLE ? "AIC" : "DIC");
      }
      if (ranks) {
        rankings.addCandidates(candidates);
      }
      addPriors(fit, output);
      output.publish(folder, terminal);
      rankings.print(terminal);
    }
  }

  private MaximumLikelihood search(Terminal terminal) {
    return inference.method() == InferenceOptions.Method.MLE
        ? inference.maximumLikelihood(common, terminal)
        : MaximumLikelihood.seed(common.seed())
            .withThreads(common.threads())
            .withProgress(terminal.progress());
  }

  /** DIC needs only means, so the rivals get shorter runs. */
  private List<ModelScore> compare(GroupFit fit, Terminal terminal) {
    if (inference.method() == InferenceOptions.Method.MLE) {
      return fit.compare(search(terminal));
    }
    Nuts nuts =
        inference.method() == InferenceOptions.Method.NUTS
            ? inference.nuts(common, terminal)
            : Nuts.seed(common.seed())
                .withThreads(common.threads())
                .withProgress(terminal.progress());
    return fit.compare(
        nuts.withChains(RIVAL_CHAINS).withDraws(Math.min(RIVAL_DRAWS, nuts.draws())));
  }

  private void addPaths(GroupFit fit, FitOutput output, OutputFolder folder, Terminal terminal)
      throws IOException {
    PathEstimator estimator =
        fit.paths().withThreads(common.threads()).withProgress(terminal.progress());
    PathTables tables = new PathTables(fit.tracks(), folder);
    List<EstimatedPath> leaders = estimator.withTimesBetween(between).leaders();
    tables.writeLeaders(leaders);
    if (paths > 0) {
      PathTables.writeTracks(
          estimator.withTimesBetween(between).drawLeaders(paths, common.seed()),
          "draw",
          "leader-paths.csv",
          folder);
    }
    List<EstimatedPath> animals = List.of();
    try {
      animals = estimator.animals();
    } catch (InputException tooCostly) {
      output.warnings(
          List.of(PathTables.IMPUTED_FILE + " is not written. " + tooCostly.getMessage()));
    }
    if (!animals.isEmpty()) {
      tables.writeImputed(animals, options.hasError());
    }
    new PathFigures(fit.tracks()).sections(leaders, animals).forEach(output::section);
  }

  private static void addPriors(GroupFit fit, FitOutput output) {
    Map<String, String> priors = new LinkedHashMap<>();
    fit.priors().forEach((name, prior) -> priors.put(name, prior.toString()));
    output.field("priors", priors);
    if (!priors.isEmpty()) {
      Table table = Table.of("parameter", "prior");
      priors.forEach(table::row);
      output.section(Section.titled("Priors").table(table));
    }
  }
}
