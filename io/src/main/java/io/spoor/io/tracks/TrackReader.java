package io.spoor.io.tracks;

import io.spoor.InputException;
import io.spoor.io.internal.table.Table;
import io.spoor.tracks.Coordinates;
import io.spoor.tracks.Tracks;
import io.spoor.tracks.TracksBuilder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads tracks from delimited text, plain or gzipped: Movebank exports, tables with a row for each
 * fix, and tables with a pair of columns for each animal.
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
    return read(file, TrackFormat.detect());
  }

  /**
   * Reads a file in the given format.
   *
   * @throws InputException if the file is unreadable, malformed or ambiguous
   */
  public static Tracks read(Path file, TrackFormat format) {
    try (Table table =
        Table.open(file, format.table(), cells -> TrackColumns.isHeader(cells, format))) {
      TrackColumns columns = new TrackColumns(table, format);
      Coordinates known =
          format.coordinates() != null ? format.coordinates() : columns.coordinates();
      TrackRows rows =
          new TrackRows(table, columns, known == null ? Coordinates.PLANAR : known, format);
      table.read(rows::add, rows::holdPlace);

      List<String> notes = new ArrayList<>(List.of(columns.describe()));
      if (!columns.positions.isEmpty()) {
        notes.add(describe(known));
      }
      List<String> warnings = new ArrayList<>();
      table.report(notes, warnings);
      rows.report(notes, warnings);
      if (!rows.hasFix()) {
        notes.addAll(warnings);
        throw new InputException(file + " has no usable position. " + String.join(" ", notes));
      }
      TracksBuilder builder = rows.toBuilder();
      notes.forEach(builder::note);
      warnings.forEach(builder::warning);
      Tracks tracks = builder.build();
      DegreeLikeness likeness = known == null ? DegreeLikeness.of(tracks) : DegreeLikeness.NONE;
      if (likeness == DegreeLikeness.NONE) {
        return tracks;
      }
      String doubt =
          "the columns "
              + columns.describePosition()
              + " may be degrees of longitude and latitude, or lengths on a plane. Give"
              + " --coordinates lonlat or --coordinates planar.";
      if (likeness == DegreeLikeness.STRONG) {
        throw new InputException(file + ": " + doubt);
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
