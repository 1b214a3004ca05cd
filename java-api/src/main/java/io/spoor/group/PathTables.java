package io.spoor.group;

import io.spoor.data.Column;
import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.internal.RowRuns;
import io.spoor.tracks.Coordinates;
import io.spoor.tracks.TimeKind;
import io.spoor.tracks.Tracks;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The tables of estimated and simulated paths. A column {@code group} leads if there are groups.
 */
final class PathTables {
  private static final double Z_95 = 1.959963984540054;
  private static final List<String> IN_COORDINATES =
      List.of("x", "y", "sdX", "sdY", "correlation", "atFix");
  private static final List<String> ON_PLANE =
      List.of(
          "x",
          "y",
          "sdX",
          "sdY",
          "correlation",
          "q2.5.x",
          "q97.5.x",
          "q2.5.y",
          "q97.5.y",
          "fixes",
          "aheadX",
          "aheadY");
  private static final Set<String> WHOLE = Set.of("atFix", "fixes");

  private final Tracks tracks;
  private final GroupTarget target;
  private final IntFunction<List<EstimatedPath>> paths;

  private PathTables(GroupTarget target, PathEstimator estimator) {
    this.target = target;
    tracks = target.herds.tracks;
    // Each kind is smoothed once, however many tables show it.
    paths =
        RowRuns.cached(
            2,
            0,
            kind -> kind == 0 ? estimator.leaders() : estimator.withTimesBetween(0).animals());
  }

  /** Returns the tables that an estimator gives, with this many drawn paths of each leader. */
  static ResultTables of(GroupFit fit, PathEstimator estimator, int drawn, boolean imputes) {
    PathTables source = new PathTables(fit.target, estimator);
    ResultTables tables = ResultTables.none().with("leader", source::leader);
    if (drawn > 0) {
      tables =
          tables.with(
              "leader-paths",
              () ->
                  positions(estimator.drawLeaders(drawn, fit.result().runInfo().seed()), "draw")
                      .build());
    }
    return (imputes ? tables.with("imputed", source::imputed) : tables)
        .withFigure("leader-plane", source::leaderOnPlane)
        .withFigure("fixes", () -> source.fixes(imputes && fit.target.model.hasError()));
  }

  /** Starts a table with a row for each row of some tracks, with their ids under this name. */
  static DataTable.Builder positions(Tracks tracks, String idColumn) {
    RowRuns runs = new RowRuns(tracks.offsets());
    return start(tracks, runs, tracks::group)
        .texts(idColumn, row -> tracks.id(runs.run(row)))
        .numeric("time", timeType(tracks), tracks::time)
        .numbers("x", tracks::x)
        .numbers("y", tracks::y)
        .positions("x", "y", isGeographic(tracks), pathColumns(tracks, idColumn));
  }

  private DataTable leader() {
    return estimates(paths.apply(0), false, IN_COORDINATES, PathTables::inCoordinates)
        .positions("x", "y", isGeographic(tracks), pathColumns(tracks))
        .build();
  }

  private DataTable imputed() {
    // Between exact fixes only the gaps have rows, and no line should join those.
    String[] line =
        target.model.hasError() ? pathColumns(tracks, "id") : pathColumns(tracks, "id", "time");
    return estimates(paths.apply(1), true, IN_COORDINATES, PathTables::inCoordinates)
        .positions("x", "y", isGeographic(tracks), line)
        .build();
  }

  private DataTable leaderOnPlane() {
    return estimates(paths.apply(0), false, ON_PLANE, PathTables::onPlane).build();
  }

  /** Returns the fitted rows, with their places on the plane and, if asked, those without error. */
  private DataTable fixes(boolean smooths) {
    RowRuns runs = new RowRuns(tracks.offsets());
    List<IntToDoubleFunction> plane = runs.columns(4, track -> fixesOnPlane(track, smooths));
    DataTable.Builder table =
        positions(tracks, "id")
            .sourceLines(tracks::sourceLine)
            .numbers("planeX", plane.get(0))
            .numbers("planeY", plane.get(1));
    return (smooths
            ? table.numbers("smoothedX", plane.get(2)).numbers("smoothedY", plane.get(3))
            : table)
        .build();
  }

  private double[][] fixesOnPlane(int track, boolean smooths) {
    // The animals' paths run through the herds in order.
    int earlier = 0;
    for (Herd herd : target.herds.all) {
      if (herd.name.equals(tracks.group(track))) {
        int animal = herd.ids.indexOf(tracks.id(track));
        double[][] columns = new double[4][tracks.end(track) - tracks.start(track)];
        for (int i = 0; i < columns[0].length; i++) {
          int time = Arrays.binarySearch(herd.times, tracks.time(tracks.start(track) + i) + 0.0);
          for (int c = 0; c < 2; c++) {
            columns[c][i] = herd.at(c, time, animal);
            columns[2 + c][i] = smooths ? paths.apply(1).get(earlier + animal).mean(time)[c] : 0;
          }
        }
        return columns;
      }
      earlier += herd.animals();
    }
    throw new IllegalStateException("Every track belongs to a herd");
  }

  /** Tables leaders at every time, and animals at the times when their place is not known. */
  private DataTable.Builder estimates(
      List<EstimatedPath> all,
      boolean ofAnimals,
      List<String> names,
      BiFunction<EstimatedPath, Integer, double[]> cells) {
    IntFunction<IntStream> times =
        run ->
            IntStream.range(0, all.get(run).size())
                .filter(i -> !ofAnimals || !all.get(run).isKnown(i));
    RowRuns runs = new RowRuns(all.size(), run -> (int) times.apply(run).count());
    int width = names.size();
    List<IntToDoubleFunction> columns =
        runs.columns(
            width + 1,
            run -> {
              int[] shown = times.apply(run).toArray();
              double[][] block = new double[width + 1][shown.length];
              for (int i = 0; i < shown.length; i++) {
                double[] row = cells.apply(all.get(run), shown[i]);
                for (int column = 0; column < width; column++) {
                  block[column][i] = row[column];
                }
                block[width][i] = all.get(run).time(shown[i]);
              }
              return block;
            });
    DataTable.Builder table = start(tracks, runs, run -> all.get(run).group());
    if (ofAnimals) {
      table.texts("id", row -> all.get(runs.run(row)).id());
    }
    table.numeric("time", timeType(tracks), columns.get(width));
    for (int column = 0; column < width; column++) {
      String name = names.get(column);
      table.numeric(
          name,
          WHOLE.contains(name) ? Column.Type.INTEGER : Column.Type.NUMBER,
          columns.get(column));
    }
    return table;
  }

  private static double[] inCoordinates(EstimatedPath path, int index) {
    double[] row = withSpread(path.position(index), path.covariance(index), IN_COORDINATES.size());
    row[5] = path.hasFix(index) ? 1 : 0;
    return row;
  }

  private static double[] onPlane(EstimatedPath path, int index) {
    double[] row = withSpread(path.mean(index), path.covariance(index), ON_PLANE.size());
    row[9] = path.groupFixes(index).size();
    // Only times with a fix look ahead, which keeps the search linear.
    int next = row[9] > 0 ? index + 1 : path.size();
    while (next < path.size() && !path.herd.hasAnyFix(next)) {
      next++;
    }
    for (int c = 0; c < 2; c++) {
      row[5 + 2 * c] = row[c] - Z_95 * row[2 + c];
      row[6 + 2 * c] = row[c] + Z_95 * row[2 + c];
      row[10 + c] = next < path.size() ? path.herd.mean(c, next) : Double.NaN;
    }
    return row;
  }

  /** Starts a row with x, y, their sds and their correlation. */
  private static double[] withSpread(double[] place, double[][] covariance, int width) {
    double[] row = Arrays.copyOf(place, width);
    row[2] = Math.sqrt(covariance[0][0]);
    row[3] = Math.sqrt(covariance[1][1]);
    row[4] = row[2] * row[3] > 0 ? covariance[0][1] / (row[2] * row[3]) : 0;
    return row;
  }

  private static DataTable.Builder start(Tracks tracks, RowRuns runs, IntFunction<String> group) {
    DataTable.Builder table = DataTable.builder(runs.rows());
    return tracks.hasGroups() ? table.texts("group", row -> group.apply(runs.run(row))) : table;
  }

  private static Column.Type timeType(Tracks tracks) {
    return tracks.timeKind() == TimeKind.CLOCK ? Column.Type.TIME : Column.Type.NUMBER;
  }

  private static boolean isGeographic(Tracks tracks) {
    return tracks.coordinates() == Coordinates.LONGITUDE_LATITUDE;
  }

  private static String[] pathColumns(Tracks tracks, String... ids) {
    return tracks.hasGroups()
        ? Stream.concat(Stream.of("group"), Stream.of(ids)).toArray(String[]::new)
        : ids;
  }
}
