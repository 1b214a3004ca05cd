package io.spoor.cli.lmdp;

import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.figure.Figure;
import io.spoor.io.internal.report.figure.Style;
import io.spoor.kernels.lmdp.Policy;
import io.spoor.lmdp.Choice;
import io.spoor.lmdp.FlockSimulator;
import io.spoor.lmdp.ObservedStates;
import io.spoor.tracks.Tracks;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Observed tracks beside agents that start as the animals did and follow the learned policy. */
final class Replay {
  private static final int MAX_GROUPS = 3;
  private static final int MAX_STEPS = 200;
  private static final int MAX_AGENTS = 1_000;
  private static final int MAX_DRAWN = 20;

  private final ObservedStates observed;
  private final Tracks tracks;

  /** A track's rows from {@code first} up to {@code end}. */
  private record Stretch(int first, int end) {}

  Replay(ObservedStates observed) {
    this.observed = observed;
    tracks = observed.tracks();
  }

  Section section(Policy policy, long seed) {
    List<Figure> figures = new ArrayList<>();
    IntStream.range(0, tracks.trackCount())
        .mapToObj(tracks::group)
        .distinct()
        .limit(MAX_GROUPS)
        .forEach(group -> figures.addAll(compare(group, policy, seed)));
    return Section.titled("Observed and simulated tracks")
        .text(
            "The first steps of the first groups. Agents start where the animals did (dots), move at their median speed and follow the mean costs-to-go. They know nothing of walls or of changes in speed.")
        .figures(figures);
  }

  private List<Figure> compare(String group, Policy policy, long seed) {
    List<Stretch> stretches = stretches(group);
    if (stretches.isEmpty()) {
      return List.of();
    }
    double[] lengths =
        stretches.stream()
            .flatMapToInt(each -> IntStream.range(each.first, each.end - 1))
            .filter(row -> !Double.isNaN(observed.heading(row)))
            .mapToDouble(
                row ->
                    Math.hypot(
                        observed.x(row + 1) - observed.x(row),
                        observed.y(row + 1) - observed.y(row)))
            .sorted()
            .toArray();
    int steps = stretches.stream().mapToInt(each -> each.end - each.first - 2).max().orElseThrow();
    FlockSimulator flock =
        FlockSimulator.of(observed.rule())
            .size(1, stretches.size(), Math.max(1, steps))
            .speed(Math.max(1e-100, Math.min(1e90, lengths[lengths.length / 2])))
            .start(
                atStarts(stretches, observed::x),
                atStarts(stretches, observed::y),
                atStarts(stretches, observed::heading));
    String prefix = group.isEmpty() ? "" : group + ": ";
    List<Figure> figures =
        new ArrayList<>(List.of(map(prefix + "observed", stretches, observed::x, observed::y)));
    for (Choice choice : Choice.values()) {
      Tracks simulated = flock.follow(policy, choice, seed).tracks();
      List<Stretch> whole =
          IntStream.range(0, simulated.trackCount())
              .mapToObj(track -> new Stretch(simulated.start(track), simulated.end(track)))
              .toList();
      figures.add(
          map(
              prefix + (choice == Choice.STOCHASTIC ? "simulated" : "least cost"),
              whole,
              simulated::x,
              simulated::y));
    }
    return figures;
  }

  /** Returns each animal's first rows, from the first that has a heading. */
  private List<Stretch> stretches(String group) {
    Map<String, Stretch> byAnimal = new LinkedHashMap<>();
    for (int track = 0; track < tracks.trackCount() && byAnimal.size() < MAX_AGENTS; track++) {
      int first = tracks.start(track);
      while (first < tracks.end(track) && Double.isNaN(observed.heading(first))) {
        first++;
      }
      if (tracks.group(track).equals(group) && first < tracks.end(track)) {
        byAnimal.putIfAbsent(
            tracks.id(track), new Stretch(first, Math.min(tracks.end(track), first + MAX_STEPS)));
      }
    }
    return List.copyOf(byAnimal.values());
  }

  private static double[] atStarts(List<Stretch> stretches, IntToDoubleFunction value) {
    return stretches.stream().mapToInt(Stretch::first).mapToDouble(value).toArray();
  }

  private Figure map(
      String title, List<Stretch> stretches, IntToDoubleFunction x, IntToDoubleFunction y) {
    Figure figure = Figure.of(title, "x", "y").equalAspect();
    List<Stretch> drawn = stretches.subList(0, Math.min(MAX_DRAWN, stretches.size()));
    for (Stretch each : drawn) {
      figure.path(
          IntStream.range(each.first, each.end).mapToDouble(x).toArray(),
          IntStream.range(each.first, each.end).mapToDouble(y).toArray(),
          new int[each.end - each.first],
          List.of("Track"));
    }
    figure.points(atStarts(drawn, x), atStarts(drawn, y), Style.INK.labelled("Start"));
    double[] target = observed.rule().target();
    return target.length == 0
        ? figure
        : figure.points(
            new double[] {target[0]}, new double[] {target[1]}, Style.series(1).labelled("Target"));
  }
}
