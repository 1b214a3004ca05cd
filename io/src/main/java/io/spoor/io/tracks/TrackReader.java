package io.spoor.io.tracks;

import io.spoor.InputException;
import io.spoor.io.internal.table.Table;
import io.spoor.io.table.TableSource;
import io.spoor.tracks.Coordinates;
import io.spoor.tracks.Tracks;
import io.spoor.tracks.TracksBuilder;
import io.spoor.tracks.internal.DegreeLikeness;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Reads tracks from any {@link TableSource}: the exports of tags, portals and trackers, tables with
 * a row for each fix, and tables with a pair of columns for each animal.
 *
 * <p>The tracks keep the file's own times; {@link Tracks#regularize()} puts them on a grid. Their
 * notes and warnings say what was chosen and account for every row left out.
 */
public final class TrackReader {
  private TrackReader() {}

  /**
   * Reads a file, detecting its format and keeping no covariates.
   *
   * @throws InputException if the file is unreadable, malformed or ambiguous
   */
  public static Tracks read(Path file) {
    return read(TableSource.of(file));
  }

  /** As {@link #read(Path)}, from a file, a stream or columns in memory. */
  public static Tracks read(TableSource source) {
    return read(source, TrackFormat.detect());
  }

  /**
   * Reads a file in the given format.
   *
   * @throws InputException if the file is unreadable, malformed or ambiguous
   */
  public static Tracks read(Path file, TrackFormat format) {
    return read(TableSource.of(file), format);
  }

  /** As {@link #read(Path, TrackFormat)}, from a file, a stream or columns in memory. */
  public static Tracks read(TableSource source, TrackFormat format) {
    try (Table table =
        Table.open(source, format.table(), cells -> TrackColumns.isHeader(cells, format))) {
      TrackColumns columns = new TrackColumns(table, format);
      Coordinates known =
          format.coordinates() != null ? format.coordinates() : columns.coordinates();
      TrackRows rows = new TrackRows(columns, known == null ? Coordinates.PLANAR : known, format);
      table.read(rows::add, rows::holdPlace);
      TracksBuilder builder = rows.finish(describe(known));
      Tracks tracks = builder.build();
      DegreeLikeness likeness =
          known == null
              ? DegreeLikeness.of(tracks.xs(), tracks.ys(), () -> tracks.steps().lengths())
              : DegreeLikeness.NONE;
      if (likeness == DegreeLikeness.NONE) {
        return tracks;
      }
      String doubt =
          (columns.positions.get(0).isPoint() ? "the points in " : "the columns ")
              + columns.describePosition()
              + " may be degrees of longitude and latitude, or lengths on a plane. Give"
              + " --coordinates lonlat or --coordinates planar.";
      if (likeness == DegreeLikeness.STRONG) {
        throw new InputException(source + ": " + doubt);
      }
      return builder.warning("Positions were taken as planar, but " + doubt).build();
    }
  }

  private static String describe(@Nullable Coordinates known) {
    if (known == Coordinates.LONGITUDE_LATITUDE) {
      return "Positions are longitude and latitude; lengths are in metres.";
    }
    return "Positions are planar; lengths are in their unit"
        + (known == null ? " (for degrees, give --coordinates lonlat)." : ".");
  }
}
