package io.spoor.io.internal.output;

import io.spoor.InputException;
import io.spoor.data.Column;
import io.spoor.data.DataTable;
import io.spoor.internal.Parallel;
import io.spoor.io.internal.json.Json;
import io.spoor.tracks.internal.Wording;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table of positions as GeoJSON (RFC 7946). Points and lines go to separate files, because a
 * layer in a GIS holds one kind of geometry. Each feature is made as it is written.
 */
public final class GeoJson {
  private static final int FORMAT_VERSION = 1;

  private final DataTable table;
  private final DataTable.Positions positions;
  private final Column xs;
  private final Column ys;

  /** Takes a table that has {@link DataTable#positions}. */
  public GeoJson(DataTable table) {
    this.table = DistinctNames.of(table);
    positions =
        table
            .positions()
            .orElseThrow(
                () -> new InputException("The table has no positions to write as GeoJSON."));
    xs = table.column(positions.x());
    ys = table.column(positions.y());
  }

  /** Writes a point for each row, with all its cells. A row with no position has no geometry. */
  public void writePoints(OutputStream out) throws IOException {
    write(out, table.rows(), row -> feature("Point", point(row), properties(table.columns(), row)));
  }

  /** Writes a feature for each path: its lines, which break at gaps and at the date line. */
  public void writeLines(OutputStream out) throws IOException {
    List<Column> keys = positions.pathColumns().stream().map(table::column).toList();
    Map<Map<String, @Nullable Object>, IntStream.Builder> rowsOfPaths = new LinkedHashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      rowsOfPaths.computeIfAbsent(properties(keys, row), key -> IntStream.builder()).add(row);
    }
    var paths = List.copyOf(rowsOfPaths.entrySet());
    write(
        out,
        paths.size(),
        path -> {
          List<List<double[]>> lines = lines(paths.get(path).getValue().build().toArray());
          return feature(
              "MultiLineString", lines.isEmpty() ? null : lines, paths.get(path).getKey());
        });
  }

  private List<List<double[]>> lines(int[] rows) {
    List<List<double[]>> lines = new ArrayList<>();
    List<double[]> line = new ArrayList<>();
    double[] last = null;
    for (int row : rows) {
      double[] point = point(row);
      if (point == null) {
        last = null;
        continue;
      }
      if (last == null) {
        line = new ArrayList<>();
        lines.add(line);
      } else if (positions.geographic() && Math.abs(point[0] - last[0]) > 180) {
        // The short way round crosses the date line, where section 3.1.9 wants the line cut.
        double edge = Math.copySign(180, last[0]);
        double span = point[0] + 2 * edge - last[0];
        double latitude =
            last[1] + (span == 0 ? 0 : (edge - last[0]) / span) * (point[1] - last[1]);
        line.add(new double[] {edge, latitude});
        line = new ArrayList<>();
        lines.add(line);
        line.add(new double[] {-edge, latitude});
      }
      line.add(point);
      last = point;
    }
    lines.removeIf(points -> points.size() < 2);
    return lines;
  }

  private double @Nullable [] point(int row) {
    double x = xs.number(row);
    double y = ys.number(row);
    if (!Double.isFinite(x) || !Double.isFinite(y)) {
      return null;
    }
    // Some tags count longitude from 0 to 360.
    boolean wraps = positions.geographic() && Math.abs(x) > 180;
    return new double[] {wraps ? Math.IEEEremainder(x, 360) : x, y};
  }

  private void write(OutputStream out, int count, IntFunction<Object> feature) throws IOException {
    Iterable<Object> features = () -> IntStream.range(0, count).mapToObj(feature).iterator();
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("type", "FeatureCollection");
    document.put("formatVersion", FORMAT_VERSION);
    document.put("planar", !positions.geographic());
    document.put("features", features);
    Json.write(out, document);
    out.write('\n');
  }

  private static Object feature(String type, @Nullable Object coordinates, Object properties) {
    Parallel.checkInterrupt();
    Map<String, @Nullable Object> geometry = new LinkedHashMap<>();
    geometry.put("type", type);
    geometry.put("coordinates", coordinates);
    Map<String, @Nullable Object> feature = new LinkedHashMap<>();
    feature.put("type", "Feature");
    feature.put("geometry", coordinates == null ? null : geometry);
    feature.put("properties", properties);
    return feature;
  }

  private static Map<String, @Nullable Object> properties(List<Column> columns, int row) {
    Map<String, @Nullable Object> properties = new LinkedHashMap<>();
    for (Column column : columns) {
      properties.put(column.name(), cell(column, row));
    }
    return properties;
  }

  private static @Nullable Object cell(Column column, int row) {
    if (column.type() == Column.Type.TEXT) {
      return column.text(row);
    }
    double value = column.number(row);
    return switch (Double.isFinite(value) ? column.type() : Column.Type.NUMBER) {
      case INTEGER -> Long.valueOf((long) value);
      case BOOLEAN -> Boolean.valueOf(value != 0);
      case TIME -> Wording.instant(value);
      default -> Double.valueOf(value);
    };
  }
}
