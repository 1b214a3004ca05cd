package io.spoor.cli.group;

import io.spoor.group.EstimatedPath;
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
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The report's maps of the tracks and the leader, and its snapshots. */
final class PathFigures {
  private static final int MAX_GROUPS = 12;
  private static final int MAX_ANIMALS = 60;
  private static final int SNAPSHOTS = 6;
  private static final double Z_95 = 1.959963984540054;
  // A path draws its first class on top.
  private static final Style LEADER = Style.series(0);
  private static final Style ANIMALS = Style.series(1);

  private final Tracks tracks;
  private final List<String> axes;

  PathFigures(Tracks tracks) {
    this.tracks = tracks;
    axes =
        tracks.coordinates() == Coordinates.PLANAR
            ? List.of("x", "y")
            : List.of("metres east", "metres north");
  }

  List<Section> sections(List<EstimatedPath> leaders, List<EstimatedPath> animals) {
    List<Figure> figures = new ArrayList<>();
    for (EstimatedPath leader : leaders.subList(0, Math.min(MAX_GROUPS, leaders.size()))) {
      List<EstimatedPath> members =
          animals.stream()
              .filter(each -> each.group().equals(leader.group()))
              .limit(MAX_ANIMALS)
              .toList();
      figures.addAll(
          List.of(map(leader, members), series(leader, members, 0), series(leader, members, 1)));
    }
    Section paths =
        Section.titled("Tracks and leader")
            .text(
                "The animals' tracks, and the leader's mean path with its 95% band in each coordinate.");
    if (leaders.size() > MAX_GROUPS || animals.size() > MAX_ANIMALS) {
      paths.text(
          "At most %s groups, and %s animals of each, are drawn."
              .formatted(MAX_GROUPS, MAX_ANIMALS));
    }
    Section snapshots =
        Section.titled("Snapshots")
            .text(
                "The group at evenly spread times, with the regions that hold the leader with probability 50% and 95%. The one-step-ahead mean is the centre of the next fixes.");
    return List.of(paths.figures(figures), snapshots.figures(snapshots(leaders.get(0))));
  }

  private Figure map(EstimatedPath leader, List<EstimatedPath> members) {
    Figure figure = Figure.of(titled("Tracks", leader), axes.get(0), axes.get(1)).equalAspect();
    // One layer, so that the animals share the figure's budget and a line of the legend.
    List<EstimatedPath> all = Stream.concat(members.stream(), Stream.of(leader)).toList();
    DoubleStream.Builder xs = DoubleStream.builder();
    DoubleStream.Builder ys = DoubleStream.builder();
    IntStream.Builder classes = IntStream.builder();
    for (int k = 0; k < all.size(); k++) {
      int kind = k < members.size() ? 1 : 0;
      EstimatedPath path = all.get(k);
      for (int i = 0; i < path.size(); i++) {
        if (kind == 0 || path.hasFix(i)) {
          double[] mean = path.mean(i);
          xs.add(mean[0]);
          ys.add(mean[1]);
          classes.add(kind);
        }
      }
      xs.add(Double.NaN);
      ys.add(Double.NaN);
      classes.add(kind);
    }
    return figure.path(
        xs.build().toArray(),
        ys.build().toArray(),
        classes.build().toArray(),
        List.of("leader", "animals"));
  }

  private Figure series(EstimatedPath leader, List<EstimatedPath> members, int c) {
    String label =
        tracks.timeKind() == TimeKind.CLOCK
            ? "hours from " + Wording.instant(leader.time(0))
            : "time";
    Figure figure = Figure.of(titled(axes.get(c) + " through time", leader), label, axes.get(c));
    int[] rows = IntStream.range(0, leader.size()).toArray();
    double[] times = column(rows, i -> shownTime(leader, i));
    IntToDoubleFunction margin = i -> Z_95 * Math.sqrt(leader.covariance(i)[c][c]);
    figure.band(
        times,
        column(rows, i -> leader.mean(i)[c] - margin.applyAsDouble(i)),
        column(rows, i -> leader.mean(i)[c] + margin.applyAsDouble(i)),
        LEADER);
    for (EstimatedPath animal : members) {
      int[] fixes = IntStream.range(0, animal.size()).filter(animal::hasFix).toArray();
      figure.line(
          column(fixes, i -> shownTime(animal, i)),
          column(fixes, i -> animal.mean(i)[c]),
          ANIMALS.faint());
    }
    return figure.line(times, column(rows, i -> leader.mean(i)[c]), LEADER.labelled("leader"));
  }

  private List<Figure> snapshots(EstimatedPath leader) {
    int[] sizes = IntStream.range(0, leader.size()).map(i -> leader.groupFixes(i).size()).toArray();
    int most = Arrays.stream(sizes).max().orElse(0);
    int[] full = IntStream.range(0, sizes.length).filter(i -> sizes[i] > most / 2).toArray();
    int count = Math.min(SNAPSHOTS, full.length);
    List<Figure> figures = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      int row = full[(int) ((k + 0.5) * full.length / count)];
      double time = leader.time(row);
      String when =
          tracks.timeKind() == TimeKind.CLOCK
              ? Wording.instant(time)
              : "Time " + Wording.number(time);
      Figure figure = Figure.of(titled(when, leader), axes.get(0), axes.get(1)).equalAspect();
      double[][] covariance = leader.covariance(row);
      if (covariance[0][0] > 0) {
        figure
            .ellipse(leader.mean(row), covariance, 0.95, LEADER)
            .ellipse(leader.mean(row), covariance, 0.5, LEADER);
      }
      dots(figure, leader.groupFixes(row), ANIMALS.labelled("animals"));
      dots(figure, List.of(leader.mean(row)), LEADER.labelled("leader"));
      IntStream.range(row + 1, sizes.length)
          .filter(i -> sizes[i] > 0)
          .findFirst()
          .ifPresent(
              next ->
                  dots(
                      figure,
                      List.of(centre(leader.groupFixes(next))),
                      Style.INK.labelled("one step ahead")));
      figures.add(figure);
    }
    return figures;
  }

  private static double[] centre(List<double[]> points) {
    return new double[] {
      points.stream().mapToDouble(point -> point[0]).average().orElseThrow(),
      points.stream().mapToDouble(point -> point[1]).average().orElseThrow()
    };
  }

  private static void dots(Figure figure, List<double[]> points, Style style) {
    figure.points(
        points.stream().mapToDouble(point -> point[0]).toArray(),
        points.stream().mapToDouble(point -> point[1]).toArray(),
        style);
  }

  private double shownTime(EstimatedPath path, int index) {
    return tracks.timeKind() == TimeKind.CLOCK
        ? (path.time(index) - path.time(0)) / 3600
        : path.time(index);
  }

  private String titled(String title, EstimatedPath path) {
    return tracks.hasGroups() ? title + ", group " + path.group() : title;
  }

  private static double[] column(int[] rows, IntToDoubleFunction value) {
    return Arrays.stream(rows).mapToDouble(value).toArray();
  }
}
