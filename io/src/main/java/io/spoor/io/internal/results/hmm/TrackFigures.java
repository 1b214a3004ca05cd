package io.spoor.io.internal.results.hmm;

import io.spoor.data.Column;
import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.hmm.Decoding;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.figure.Figure;
import io.spoor.io.internal.report.figure.Style;
import io.spoor.tracks.Coordinates;
import io.spoor.tracks.Tracks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Each animal's path, or else its first stream, coloured by state. */
final class TrackFigures {
  private static final int MOST_ANIMALS = 24;

  private TrackFigures() {}

  /** Draws one animal, whose rows have -1 after each segment. */
  private interface Drawing {
    Figure of(String name, int[] rows, int[] states);
  }

  static Section maps(Decoding decoding) {
    Tracks tracks = decoding.tracks();
    List<String> labels = ModelSections.labels(decoding.model());
    return section(
        decoding,
        "Steps are",
        (name, rows, states) -> {
          double[] x = at(rows, tracks::x);
          double[] y = at(rows, tracks::y);
          Figure figure = Figure.of(name, "x", "y");
          if (tracks.coordinates() == Coordinates.LONGITUDE_LATITUDE) {
            project(x, y);
            figure = Figure.of(name, "km east of the first fix", "km north");
          }
          return figure.equalAspect().path(x, y, states, labels);
        });
  }

  static Section series(Decoding decoding, ResultTables tables) {
    List<String> labels = ModelSections.labels(decoding.model());
    // The first stream follows the column of lines.
    DataTable table = tables.get("states");
    Column stream = table.columns().get(table.names().indexOf("line") + 1);
    boolean isText = stream.type() == Column.Type.TEXT;
    Column shown = isText ? table.column("state") : stream;
    return section(
        decoding,
        "Values are",
        (name, rows, states) -> {
          Figure figure = Figure.of(name, "row", shown.name());
          double[] y = at(rows, shown::number);
          for (int k = 0; k < labels.size(); k++) {
            int state = k;
            int[] own = IntStream.range(0, rows.length).filter(i -> states[i] == state).toArray();
            figure.points(
                at(own, i -> i + 1),
                at(own, i -> y[i]),
                Style.series(state).labelled(labels.get(state)));
          }
          return figure;
        });
  }

  private static Section section(Decoding decoding, String subject, Drawing drawing) {
    Tracks tracks = decoding.tracks();
    Map<String, IntStream.Builder> animals = new LinkedHashMap<>();
    for (int track = 0; track < tracks.trackCount(); track++) {
      String name = (tracks.hasGroups() ? tracks.group(track) + ": " : "") + tracks.id(track);
      IntStream.Builder rows = animals.computeIfAbsent(name, key -> IntStream.builder());
      IntStream.range(tracks.start(track), tracks.end(track)).forEach(rows);
      rows.add(-1);
    }
    int[] viterbi = decoding.viterbi();
    List<Figure> figures = new ArrayList<>();
    for (var animal : animals.entrySet().stream().limit(MOST_ANIMALS).toList()) {
      int[] rows = animal.getValue().build().toArray();
      figures.add(
          drawing.of(
              animal.getKey(),
              rows,
              Arrays.stream(rows).map(row -> row < 0 ? -1 : viterbi[row]).toArray()));
    }
    String shown =
        animals.size() > MOST_ANIMALS
            ? " The first " + MOST_ANIMALS + " of " + animals.size() + " animals are shown."
            : "";
    return Section.titled("Tracks")
        .text(subject + " coloured by the most probable sequence of states." + shown)
        .figures(figures.size() == 1 ? List.of(figures.get(0).wide()) : figures);
  }

  private static double[] at(int[] rows, IntToDoubleFunction values) {
    return Arrays.stream(rows)
        .mapToDouble(row -> row < 0 ? Double.NaN : values.applyAsDouble(row))
        .toArray();
  }

  /** An equirectangular projection about the first fix, which carries on across the date line. */
  private static void project(double[] x, double[] y) {
    double kilometresPerDegree = 111.195;
    double west = Arrays.stream(x).filter(Double::isFinite).findFirst().orElse(0);
    double south = Arrays.stream(y).filter(Double::isFinite).findFirst().orElse(0);
    double narrowing = Math.cos(Math.toRadians(south));
    for (int i = 0; i < x.length; i++) {
      double east = x[i] - west;
      x[i] = (east - 360 * Math.rint(east / 360)) * narrowing * kilometresPerDegree;
      y[i] = (y[i] - south) * kilometresPerDegree;
    }
  }
}
