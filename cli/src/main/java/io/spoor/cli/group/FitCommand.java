package io.spoor.cli.group;

import io.spoor.cli.input.TrackOptions;
import io.spoor.cli.shell.CommonOptions;
import io.spoor.cli.shell.InferenceOptions;
import io.spoor.cli.shell.SpoorCommand;
import io.spoor.cli.shell.Terminal;
import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.group.GroupFit;
import io.spoor.group.GroupMovement;
import io.spoor.group.LeaderCandidate;
import io.spoor.group.ModelScore;
import io.spoor.group.PathEstimator;
import io.spoor.infer.MaximumLikelihood;
import io.spoor.infer.Nuts;
import io.spoor.internal.Checks;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.report.Table;
import io.spoor.io.internal.results.FitOutput;
import io.spoor.io.internal.results.group.GroupOutput;
import io.spoor.tracks.Tracks;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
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
  private static final int RANKING_ROWS = 20;

  // Rough sizes, which need only tell seconds from minutes.
  private static final double OPERATIONS_PER_MINUTE = 6e10;
  private static final double EVALUATIONS_PER_DRAW = 10;
  private static final double EVALUATIONS_PER_MAXIMUM = 400;
  private static final double EVALUATIONS_OF_ADVI = 10_000;
  private static final double EVALUATIONS_OF_RIVALS = 40_000;

  /** A fix costs under this unless many animals are fixed at different times. */
  private static final double COST_OF_A_SHARED_FIX = 200;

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
      folder.reserveTables("leader", "imputed");
      // Only this table has the input's rows and the animals' tracks, so these flags ask for it.
      boolean wantsFixes = folder.choices().kept() != null || folder.choices().geoJson();
      if (wantsFixes) {
        folder.reserveTables("fixes");
      }
      Tracks tracks = input.read(file, List.of());
      tracks.notes().forEach(terminal::note);
      tracks.warnings().forEach(terminal::warn);
      GroupOutput.warnOfSize(folder, tracks, between, paths, options.hasError(), terminal::warn);
      warnOfTime(model, tracks, terminal);
      List<LeaderCandidate> candidates =
          ranks ? model.rankLeaders(tracks, search(terminal)) : List.of();
      GroupFit fit =
          switch (inference.method()) {
            case NUTS -> model.sample(tracks, inference.nuts(common, terminal));
            case ADVI -> model.approximate(tracks, inference.advi(common, terminal));
            case MLE -> model.maximize(tracks, inference.maximumLikelihood(common, terminal));
          };
      fit.notes().stream().skip(tracks.notes().size()).forEach(terminal::note);

      PathEstimator estimator =
          fit.paths().withThreads(common.threads()).withProgress(terminal.progress());
      fit = fit.withPaths(estimator.withTimesBetween(between), paths);
      fit = skipsComparison ? fit : fit.withComparison(compare(fit, terminal));
      fit = ranks ? fit.withCandidates(candidates) : fit;
      FitOutput output = GroupOutput.of(fit).source(file);
      if (wantsFixes) {
        DataTable fixes = fit.tables().get("fixes");
        output.tables(ResultTables.none().with("fixes", () -> fixes));
      }
      output.publish(folder, terminal);
      for (Table ranking : GroupOutput.rankings(fit)) {
        terminal.println("");
        ranking.lines(RANKING_ROWS).forEach(terminal::println);
      }
    }
  }

  /** Says so if the fit will take minutes, with the ways to shorten it that apply. */
  private void warnOfTime(GroupMovement model, Tracks tracks, Terminal terminal) {
    boolean maximizes = inference.method() == InferenceOptions.Method.MLE;
    double evaluations =
        switch (inference.method()) {
          case NUTS -> {
            Nuts nuts = inference.nuts(common, terminal);
            yield EVALUATIONS_PER_DRAW * nuts.chains() * ((double) nuts.warmup() + nuts.draws());
          }
          case ADVI -> EVALUATIONS_OF_ADVI;
          case MLE -> EVALUATIONS_PER_MAXIMUM;
        };
    List<String> ways = new ArrayList<>();
    double cost = model.likelihoodCost(tracks);
    if (cost > COST_OF_A_SHARED_FIX * tracks.rows()) {
      ways.add("round the times so that animals share them");
    }
    if (!maximizes) {
      ways.add("use --method mle");
    }
    if (!skipsComparison) {
      evaluations += maximizes ? 2 * EVALUATIONS_PER_MAXIMUM : EVALUATIONS_OF_RIVALS;
      ways.add("add --no-compare");
    }
    if (ranks) {
      long animals =
          IntStream.range(0, tracks.trackCount()).mapToObj(tracks::id).distinct().count();
      evaluations += EVALUATIONS_PER_MAXIMUM * (double) animals;
      ways.add("leave out --rank-leaders");
    }
    ways.add("or fit a shorter period");
    // No more than the usual four chains run side by side.
    double minutes = cost * evaluations / OPERATIONS_PER_MINUTE / Math.min(4, common.threads());
    if (minutes >= 1) {
      terminal.warn(
          "This fit may take minutes: roughly %s. To shorten it, %s."
              .formatted(
                  Math.round(minutes),
                  ways.size() == 1 ? "fit a shorter period" : String.join(", ", ways)));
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
}
