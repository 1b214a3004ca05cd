package io.spoor.spark;

import io.spoor.tracks.Coordinates;
import io.spoor.tracks.TimeGrid;
import io.spoor.tracks.Tracks;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an executor must know of a {@link FixTable}'s columns, which come in the order below. The
 * streams are among the covariates.
 */
record FixReader(
    boolean hasGroups,
    boolean isClock,
    boolean hasPositions,
    List<String> covariates,
    List<String> streams,
    List<Boolean> areNumeric,
    Settings settings)
    implements Serializable {
  static final int GROUP = 0;
  static final int ID = 1;
  static final int TIME = 2;
  static final int X = 3;
  static final int Y = 4;
  static final int FIRST_COVARIATE = 5;

  /** The user's choices. */
  record Settings(Coordinates coordinates, @Nullable String interval, @Nullable String maxGap)
      implements Serializable {
    Settings {
      grid(interval, maxGap, TimeGrid.usualSpacing());
    }

    /** Returns the tracks as they are, unless a grid was asked for. */
    Tracks regularize(Tracks tracks, TimeGrid otherwise) {
      return interval == null && maxGap == null
          ? tracks
          : tracks.regularize(grid(interval, maxGap, otherwise));
    }

    private static TimeGrid grid(
        @Nullable String interval, @Nullable String maxGap, TimeGrid otherwise) {
      TimeGrid grid = interval == null ? otherwise : TimeGrid.every(interval);
      return maxGap == null ? grid : grid.withMaxGap(maxGap);
    }
  }

  int width() {
    return FIRST_COVARIATE + covariates.size();
  }

  boolean isNumeric(int column) {
    return column < FIRST_COVARIATE ? column >= TIME : areNumeric.get(column - FIRST_COVARIATE);
  }
}
