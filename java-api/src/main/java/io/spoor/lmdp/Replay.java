package io.spoor.lmdp;

import io.spoor.data.DataTable;
import io.spoor.internal.RowRuns;
import io.spoor.internal.Vectors;
import io.spoor.kernels.lmdp.Policy;
import io.spoor.tracks.Tracks;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Observed tracks beside agents that start as the animals did and follow the learned policy. */
final class Replay {
  private static final int MAX_GROUPS = 3;
  private static final int MAX_STEPS = 200;
  private static final int MAX_AGENTS = 1_000;
  private static final int MAX_DRAWN = 20;

  private final ObservedStates observed;
  private final Tracks tracks;

  /** One drawn track, on the plane. */
  @SuppressWarnings("ArrayRecordComponent") // Walks are never compared.
  private record Walk(String group, String kind, String id, double[][] positions) {}

  /** A track's rows from {@code first} up to {@code end}. */
  private record Stretch(String id, int first, int end) {
    Walk walk(String group, String kind, IntToDoubleFunction x, IntToDoubleFunction y) {
      double[][] positions =
          Stream.of(x, y)
              .map(each -> IntStream.range(first, end).mapToDouble(each).toArray())
              .toArray(double[][]::new);
      return new Walk(group, kind, id, positions);
    }
  }

  Replay(ObservedStates observed) {
    this.observed = observed;
    tracks = observed.tracks();
  }

  DataTable table(Policy policy, long seed) {
    List<Walk> walks =
        IntStream.range(0, tracks.trackCount())
            .mapToObj(tracks::group)
            .distinct()
            .limit(MAX_GROUPS)
            .flatMap(group -> replay(group, policy, seed).stream())
            .toList();
    RowRuns runs = new RowRuns(walks.size(), walk -> walks.get(walk).positions[0].length);
    List<IntToDoubleFunction> positions = runs.columns(2, walk -> walks.get(walk).positions);
    return DataTable.builder(runs.rows())
        .texts("group", row -> walks.get(runs.run(row)).group)
        .texts("kind", row -> walks.get(runs.run(row)).kind)
        .texts("id", row -> walks.get(runs.run(row)).id)
        .integers("step", runs::offset)
        .numbers("x", positions.get(0))
        .numbers("y", positions.get(1))
        .build();
  }

  private List<Walk> replay(String group, Policy policy, long seed) {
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
            .speed(Math.max(1e-100, Math.min(1e90, Vectors.quantile(lengths, 0.5))))
            .start(
                atStarts(stretches, observed::x),
                atStarts(stretches, observed::y),
                atStarts(stretches, observed::heading));
    List<Stretch> drawn = stretches.subList(0, Math.min(MAX_DRAWN, stretches.size()));
    List<Walk> walks = new ArrayList<>();
    drawn.forEach(each -> walks.add(each.walk(group, "observed", observed::x, observed::y)));
    for (Choice choice : Choice.values()) {
      Tracks agents = flock.follow(policy, choice, seed).tracks();
      String kind = choice == Choice.STOCHASTIC ? "simulated" : "least cost";
      for (int agent = 0; agent < drawn.size(); agent++) {
        Stretch whole = new Stretch(drawn.get(agent).id, agents.start(agent), agents.end(agent));
        walks.add(whole.walk(group, kind, agents::x, agents::y));
      }
    }
    return walks;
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
            tracks.id(track),
            new Stretch(tracks.id(track), first, Math.min(tracks.end(track), first + MAX_STEPS)));
      }
    }
    return List.copyOf(byAnimal.values());
  }

  private static double[] atStarts(List<Stretch> stretches, IntToDoubleFunction value) {
    return stretches.stream().mapToInt(Stretch::first).mapToDouble(value).toArray();
  }
}
