package io.spoor.io.internal.results.group;

import io.spoor.data.ResultTables;
import io.spoor.io.internal.report.Curves;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.figure.Figure;
import io.spoor.io.internal.report.figure.Style;
import io.spoor.tracks.Coordinates;
import io.spoor.tracks.TimeKind;
import io.spoor.tracks.Tracks;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The report's maps of the tracks and the leader, and its snapshots. */
final class PathFigures {
  static final int MAX_GROUPS = 12;
  private static final int MAX_ANIMALS = 60;
  private static final int SNAPSHOTS = 6;

  // A path draws its first class on top.
  private static final Style LEADER = Style.series(0);

  /** The palette's colours, less the leader's. */
  private static final int ANIMAL_COLOURS = 9;

  private final ResultTables tables;
  private final boolean hasGroups;
  private final boolean isClock;
  private final List<String> axes;

  PathFigures(Tracks tracks, ResultTables tables) {
    this.tables = tables;
    hasGroups = tracks.hasGroups();
    isClock = tracks.timeKind() == TimeKind.CLOCK;
    axes =
        tracks.coordinates() == Coordinates.PLANAR
            ? List.of("x", "y")
            : List.of("metres east", "metres north");
  }

  Section paths() {
    Map<String, Curves> leaders = byGroup("leader-plane");
    Map<String, Curves> fixes = byGroup("fixes");
    String place = tables.get("fixes").names().contains("smoothedX") ? "smoothed" : "plane";
    List<Figure> figures = new ArrayList<>();
    boolean isCut = leaders.size() > MAX_GROUPS;
    for (String group : leaders.keySet().stream().limit(MAX_GROUPS).toList()) {
      Curves leader = Objects.requireNonNull(leaders.get(group));
      Map<String, Curves> members = Objects.requireNonNull(fixes.get(group)).by("id");
      isCut |= members.size() > MAX_ANIMALS;
      List<double[][]> animals =
          members.values().stream().limit(MAX_ANIMALS).map(animal -> track(animal, place)).toList();
      figures.addAll(
          List.of(
              map(group, leader, animals, List.copyOf(members.keySet())),
              series(group, leader, animals, 0),
              series(group, leader, animals, 1)));
    }
    Section section =
        Section.titled("Tracks and leader")
            .text(
                "The animals' tracks, and the leader's mean path with its 95% band in each coordinate.");
    if (isCut) {
      section.text(
          "At most %s groups, and %s animals of each, are drawn."
              .formatted(MAX_GROUPS, MAX_ANIMALS));
    }
    return section.figures(figures);
  }

  Section snapshots() {
    Map.Entry<String, Curves> first = byGroup("leader-plane").entrySet().iterator().next();
    List<Curves> animals =
        List.copyOf(Objects.requireNonNull(byGroup("fixes").get(first.getKey())).by("id").values());
    double[] times = first.getValue().numbers("time");
    double[] sizes = first.getValue().numbers("fixes");
    double most = Arrays.stream(sizes).max().orElse(0);
    int[] full = IntStream.range(0, sizes.length).filter(i -> 2 * sizes[i] > most).toArray();
    int count = Math.min(SNAPSHOTS, full.length);
    List<Figure> figures = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      double time = times[full[(int) ((k + 0.5) * full.length / count)]];
      String when = isClock ? Wording.instant(time) : "Time " + Wording.number(time);
      Figure figure =
          Figure.of(titled(when, first.getKey()), axes.get(0), axes.get(1)).equalAspect();
      Curves leader = first.getValue().where("time", time);
      addRegions(figure, leader);
      for (int animal = 0; animal < animals.size(); animal++) {
        animals
            .get(animal)
            .where("time", time)
            .points(figure, "planeX", "planeY", Style.series(colour(animal)));
      }
      leader
          .points(figure, "x", "y", LEADER.labelled("leader"))
          .points(figure, "aheadX", "aheadY", Style.INK.labelled("one step ahead"));
      figures.add(figure);
    }
    return Section.titled("Snapshots")
        .text(
            "The group at evenly spread times, each animal in its colour on the map, with the regions that hold the leader with probability 50% and 95%. The one-step-ahead mean is the centre of the next fixes.")
        .figures(figures);
  }

  private static void addRegions(Figure figure, Curves row) {
    double sdX = row.numbers("sdX")[0];
    double sdY = row.numbers("sdY")[0];
    double cross = row.numbers("correlation")[0] * sdX * sdY;
    double[] mean = {row.numbers("x")[0], row.numbers("y")[0]};
    double[][] covariance = {{sdX * sdX, cross}, {cross, sdY * sdY}};
    if (sdX > 0) {
      figure.ellipse(mean, covariance, 0.95, LEADER).ellipse(mean, covariance, 0.5, LEADER);
    }
  }

  private Map<String, Curves> byGroup(String table) {
    Curves all = Curves.of(tables.get(table));
    return hasGroups ? all.by("group") : Map.of("", all);
  }

  /** Returns the x, y and time of an animal's fixes, so that its line bridges the missing ones. */
  private static double[][] track(Curves animal, String place) {
    double[] xs = animal.numbers("planeX");
    int[] seen = IntStream.range(0, xs.length).filter(i -> !Double.isNaN(xs[i])).toArray();
    return Stream.of(place + "X", place + "Y", "time")
        .map(animal::numbers)
        .map(all -> Arrays.stream(seen).mapToDouble(i -> all[i]).toArray())
        .toArray(double[][]::new);
  }

  /** One layer holds all, so that the animals share the figure's budget. */
  private Figure map(String group, Curves leader, List<double[][]> animals, List<String> ids) {
    double[] xs = joined(animals, 0, leader.numbers("x"));
    int[] classes = new int[xs.length];
    int at = 0;
    for (int animal = 0; animal < animals.size(); animal++) {
      int end = at + animals.get(animal)[0].length + 1;
      Arrays.fill(classes, at, end, colour(animal));
      at = end;
    }
    List<String> labels = new ArrayList<>(List.of("leader"));
    for (int first = 0; first < Math.min(ANIMAL_COLOURS, animals.size()); first++) {
      labels.add(
          IntStream.iterate(first, i -> i < animals.size(), i -> i + ANIMAL_COLOURS)
              .mapToObj(ids::get)
              .collect(Collectors.joining(", ")));
    }
    return Figure.of(titled("Tracks", group), axes.get(0), axes.get(1))
        .equalAspect()
        .path(xs, joined(animals, 1, leader.numbers("y")), classes, labels);
  }

  /** Returns the series of an animal, which is the same in every figure and never the leader's. */
  private static int colour(int animal) {
    return 1 + animal % ANIMAL_COLOURS;
  }

  /** Returns one coordinate of each animal and then of the leader, with a NaN to break the line. */
  private static double[] joined(List<double[][]> animals, int coordinate, double[] leader) {
    Stream<double[]> parts =
        animals.stream()
            .flatMap(animal -> Stream.of(animal[coordinate], new double[] {Double.NaN}));
    return Stream.concat(parts, Stream.of(leader)).flatMapToDouble(Arrays::stream).toArray();
  }

  private Figure series(String group, Curves leader, List<double[][]> animals, int coordinate) {
    double[] times = leader.numbers("time");
    UnaryOperator<double[]> shown =
        all -> isClock ? Arrays.stream(all).map(time -> (time - times[0]) / 3600).toArray() : all;
    String axis = axes.get(coordinate);
    String column = coordinate == 0 ? "x" : "y";
    Figure figure =
        Figure.of(
            titled(axis + " through time", group),
            isClock ? "hours from " + Wording.instant(times[0]) : "time",
            axis);
    figure.band(
        shown.apply(times),
        leader.numbers("q2.5." + column),
        leader.numbers("q97.5." + column),
        LEADER);
    for (int animal = 0; animal < animals.size(); animal++) {
      double[][] track = animals.get(animal);
      figure.line(shown.apply(track[2]), track[coordinate], Style.series(colour(animal)).faint());
    }
    return figure.line(shown.apply(times), leader.numbers(column), LEADER.labelled("leader"));
  }

  private String titled(String title, String group) {
    return hasGroups ? title + ", group " + group : title;
  }
}
