package io.spoor.cli.hmm;

import io.spoor.cli.input.TrackOptions;
import io.spoor.hmm.FittedHmm;
import io.spoor.hmm.Predictor;
import io.spoor.io.tracks.TrackFormat;
import io.spoor.io.tracks.TrackReader;
import io.spoor.tracks.TimeGrid;
import io.spoor.tracks.TimeKind;
import io.spoor.tracks.Tracks;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The mixin for reading tracks as a saved fit needs them. */
final class NewTrackOptions {
  @Option(
      names = "--interval",
      paramLabel = "SPAN",
      description = "Time between rows (default: that of the fit).")
  private @Nullable String interval;

  @Option(
      names = "--max-gap",
      paramLabel = "SPAN",
      description = "Longest gap to bridge with missing rows (default: ten intervals).")
  private @Nullable String maxGap;

  @Mixin private TrackOptions input;

  Tracks read(Path file, FittedHmm model, @Nullable String extraColumn) {
    Set<String> columns = new LinkedHashSet<>(model.design().covariates());
    if (extraColumn != null) {
      columns.add(extraColumn);
    }
    List<String> categorical =
        model.design().predictors().stream()
            .filter(Predictor::isCategorical)
            .map(Predictor::name)
            .toList();
    TrackFormat format =
        input.format().withCovariates(List.copyOf(columns)).withCategorical(categorical);
    Tracks tracks = TrackReader.read(file, format);
    if (interval == null && tracks.timeKind() == TimeKind.NONE) {
      return tracks;
    }
    TimeGrid grid = interval == null ? model.grid() : TimeGrid.every(interval);
    return tracks.regularize(maxGap == null ? grid : grid.withMaxGap(maxGap));
  }
}
