package io.spoor.cli.input;

import io.spoor.tracks.TimeGrid;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Mixin with the flags of commands that put tracks on a regular time grid. */
public final class GridOptions {
  @Option(
      names = "--interval",
      paramLabel = "SPAN",
      description =
          "Time between rows: 30s, 2.5min, 1h, or a plain number if the times are plain numbers"
              + " (default: the usual spacing).")
  private @Nullable String interval;

  @Option(
      names = "--max-gap",
      paramLabel = "SPAN",
      description =
          "Longest gap to bridge with missing rows; a longer one breaks the track"
              + " (default: ten intervals).")
  private @Nullable String maxGap;

  /** Returns the grid that the flags describe. */
  public TimeGrid grid() {
    TimeGrid grid = interval == null ? TimeGrid.usualSpacing() : TimeGrid.every(interval);
    return maxGap == null ? grid : grid.withMaxGap(maxGap);
  }
}
