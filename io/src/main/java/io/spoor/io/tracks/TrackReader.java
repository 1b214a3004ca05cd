package io.spoor.io.tracks;

import io.spoor.InputException;
import io.spoor.io.internal.table.Table;
import io.spoor.tracks.Coordinates;
import io.spoor.tracks.Tracks;
import io.spoor.tracks.TracksBuilder;
import io.spoor.tracks.internal.Wording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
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

      List<String> notes = new ArrayList<>(List.of(columns.describe(), describe(known)));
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
      if (known == null && looksLikeDegrees(tracks)) {
        PositionColumns position = columns.positions.get(0);
        throw new InputException(
            file
                + ": the columns "
                + Wording.quote(table.columns().get(position.x()))
                + " and "
                + Wording.quote(table.columns().get(position.y()))
                + " may be degrees of longitude and latitude, or lengths on a plane. Give"
                + " --coordinates lonlat or --coordinates planar.");
      }
      return tracks;
    }
  }

  private static String describe(@Nullable Coordinates known) {
    if (known == Coordinates.LONGITUDE_LATITUDE) {
      return "Positions are longitude and latitude; lengths are in metres.";
    }
    return "Positions are planar; lengths are in their unit"
        + (known == null ? " (for degrees, give --coordinates lonlat)." : ".");
  }

  /**
   * A degree is 100 km, so tracks in degrees lie in their range and take steps that are tiny, both
   * outright and beside their distance from the origin. Tracks in a small arena seldom do both.
   */
  private static boolean looksLikeDegrees(Tracks tracks) {
    double distances = 0;
    int fixes = 0;
    for (int row = 0; row < tracks.rowCount(); row++) {
      double x = tracks.x(row);
      double y = tracks.y(row);
      if (x < -180 || x > 360 || Math.abs(y) > 90) {
        return false;
      }
      if (tracks.hasFix(row)) {
        distances += Math.sqrt(x * x + y * y);
        fixes++;
      }
    }
    double[] steps = Arrays.stream(tracks.steps().lengths()).filter(step -> step > 0).toArray();
    Arrays.sort(steps);
    double distance = distances / fixes;
    return steps.length > 0
        && distance > 2
        && steps[steps.length / 2] < Math.min(0.2, 0.003 * distance);
  }
}
