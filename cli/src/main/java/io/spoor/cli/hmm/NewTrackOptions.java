package io.spoor.cli.hmm;

import io.spoor.cli.input.TrackOptions;
import io.spoor.hmm.FittedHmm;
import io.spoor.hmm.internal.HmmForm;
import io.spoor.hmm.internal.SavedHmm;
import io.spoor.io.tracks.Positions;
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

  /** Reads tracks to decode, perhaps with a column of known states. */
  Tracks read(Path file, FittedHmm model, @Nullable String knownStates) {
    Set<String> columns = new LinkedHashSet<>(model.covariates());
    if (knownStates != null) {
      columns.add(knownStates);
    }
    return read(file, model, List.copyOf(columns), model.streams());
  }

  /** Reads tracks to simulate on, which need not have the streams. */
  Tracks readTemplate(Path file, FittedHmm model) {
    return read(file, model, SavedHmm.of(model).form().covariates(), List.of());
  }

  /** Returns a format that reads these columns, and positions unless the streams can do without. */
  static TrackFormat format(
      TrackFormat base, List<String> columns, List<String> streams, boolean needsPositions) {

    return base.withCovariates(columns)
        .withStreams(streams)
        .withPositions(needsPositions ? Positions.REQUIRED : Positions.OPTIONAL);
  }

  private Tracks read(Path file, FittedHmm model, List<String> columns, List<String> streams) {
    HmmForm form = SavedHmm.of(model).form();
    boolean needsPositions =
        form.streams().stream().anyMatch(stream -> stream.origin() != HmmForm.Origin.COLUMN);
    List<String> categorical = columns.stream().filter(form::holdsLabels).toList();
    Tracks tracks =
        TrackReader.read(
            file,
            format(input.format(), columns, streams, needsPositions).withCategorical(categorical));
    if (interval == null && tracks.timeKind() == TimeKind.NONE) {
      return tracks;
    }
    TimeGrid grid = interval == null ? model.grid() : TimeGrid.every(interval);
    return tracks.regularize(maxGap == null ? grid : grid.withMaxGap(maxGap));
  }
}
