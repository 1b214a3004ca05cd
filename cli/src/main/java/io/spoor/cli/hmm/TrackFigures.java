package io.spoor.cli.hmm;

import io.spoor.hmm.Decoding;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.figure.Figure;
import io.spoor.tracks.Coordinates;
import io.spoor.tracks.Tracks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A map of each animal's path, coloured by state. */
final class TrackFigures {
  private static final int MOST_ANIMALS = 24;

  private TrackFigures() {}

  static Section section(Decoding decoding) {
    Tracks tracks = decoding.tracks();
    Map<String, List<Integer>> animals = new LinkedHashMap<>();
    for (int track = 0; track < tracks.trackCount(); track++) {
      String name = (tracks.hasGroups() ? tracks.group(track) + ": " : "") + tracks.id(track);
      animals.computeIfAbsent(name, key -> new ArrayList<>()).add(track);
    }
    int[] states = decoding.viterbi();
    List<Figure> figures =
        animals.entrySet().stream()
            .limit(MOST_ANIMALS)
            .map(animal -> map(animal.getKey(), animal.getValue(), decoding, states))
            .toList();
    String shown =
        animals.size() > MOST_ANIMALS
            ? " The first " + MOST_ANIMALS + " of " + animals.size() + " animals are shown."
            : "";
    return Section.titled("Tracks")
        .text("Steps are coloured by the most probable sequence of states." + shown)
        .figures(figures.size() == 1 ? List.of(figures.get(0).wide()) : figures);
  }

  /** Joins an animal's segments, with a point that cannot be drawn after each. */
  private static Figure map(String name, List<Integer> segments, Decoding decoding, int[] states) {
    Tracks tracks = decoding.tracks();
    int[] rows =
        segments.stream()
            .flatMapToInt(
                track ->
                    IntStream.concat(
                        IntStream.range(tracks.start(track), tracks.end(track)), IntStream.of(-1)))
            .toArray();
    double[] x = new double[rows.length];
    double[] y = new double[rows.length];
    int[] classes = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      x[i] = rows[i] < 0 ? Double.NaN : tracks.x(rows[i]);
      y[i] = rows[i] < 0 ? Double.NaN : tracks.y(rows[i]);
      classes[i] = rows[i] < 0 ? -1 : states[rows[i]];
    }
    Figure figure = Figure.of(name, "x", "y");
    if (tracks.coordinates() == Coordinates.LONGITUDE_LATITUDE) {
      project(x, y);
      figure = Figure.of(name, "km east of the first fix", "km north");
    }
    List<String> labels =
        IntStream.range(0, decoding.states()).mapToObj(StateSummary::label).toList();
    return figure.equalAspect().path(x, y, classes, labels);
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
