package io.spoor.lmdp;

import io.spoor.internal.Parallel;
import io.spoor.internal.RandomStream;
import io.spoor.kernels.lmdp.MoveCounts;
import io.spoor.lmdp.internal.Angles;
import io.spoor.lmdp.internal.Neighbours;
import io.spoor.tracks.Tracks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The moves of groups whose animals never met. Each animal's place is taken by a stand-in: a track
 * that starts at a random row and wraps round at its end. So the groups keep their sizes, and each
 * track its own way of moving. Only moves in company are counted.
 */
final class Strangers {
  /** Of more rows than this, evenly spaced runs of frames are used, to keep the check quick. */
  private static final int MOST_ROWS = 25_000;

  /** The same for large groups with a radius, where the search for neighbours is slow. */
  private static final int MOST_ROWS_SEARCHED = 8_000;

  private static final int LARGE_GROUP = 20;
  private static final int RUN_OF_FRAMES = 10;

  /** Where the stand-ins come from. */
  enum Kind {
    /** The groups in turn, so that as few as possible are from the same one. */
    SWAPPED("swapped between trials"),
    /** The animal's own track. */
    SHIFTED("shifted in time"),
    /** Likewise, with its headings rotated: no shift disturbs a group that holds its course. */
    ROTATED("shifted in time and rotated");

    final String words;

    Kind(String words) {
      this.words = words;
    }
  }

  private final ObservedStates observed;
  private final Misalignment rule;
  private final int rows;

  /** For each group and each of its animals, the rows that have a heading. */
  private final List<List<int[]>> groups;

  private final List<int[]> frames;

  /** How many moves each counted one stands for. */
  private final double weight;

  Strangers(ObservedStates observed) {
    this.observed = observed;
    rule = observed.rule();
    rows = observed.tracks().rows();
    groups = findGroups();
    List<int[]> all = observed.frames();
    boolean isSearchSlow =
        Double.isFinite(rule.radius()) && size(all) > (long) LARGE_GROUP * all.size();
    int stride = 1 + (size(all) - 1) / (isSearchSlow ? MOST_ROWS_SEARCHED : MOST_ROWS);
    frames =
        IntStream.range(0, all.size())
            .filter(frame -> frame / RUN_OF_FRAMES % stride == 0)
            .mapToObj(all::get)
            .toList();
    weight = (double) size(all) / size(frames);
  }

  /** Returns the moves of the real groups, counted as those of strangers are. */
  MoveCounts realMoves() {
    return moves(IntStream.range(0, rows).toArray(), new double[rows]);
  }

  /** Swaps if there are several groups, unless they are so far apart that few strangers meet. */
  Kind choose(MoveCounts real, RandomStream random) {
    if (groups.size() > 1 && 4 * draw(Kind.SWAPPED, random).total() >= real.total()) {
      return Kind.SWAPPED;
    }
    return observed.holdsCourse() ? Kind.ROTATED : Kind.SHIFTED;
  }

  /** Returns the moves of one random set of stand-ins. */
  MoveCounts draw(Kind kind, RandomStream random) {
    List<List<int[]>> order = new ArrayList<>(groups);
    for (int i = order.size() - 1; i > 0; i--) {
      Collections.swap(order, i, random.nextInt(i + 1));
    }
    int[] sources = new int[rows];
    double[] rotations = new double[rows];
    for (int group = 0; group < order.size(); group++) {
      for (int animal = 0; animal < order.get(group).size(); animal++) {
        int[] own = order.get(group).get(animal);
        List<int[]> donors =
            order.get((group + (kind == Kind.SWAPPED ? animal : 0)) % order.size());
        int[] standIn = donors.get(animal % donors.size());
        int shift = random.nextInt(standIn.length);
        double rotation = kind == Kind.ROTATED ? 2 * Math.PI * random.nextDouble() : 0;
        for (int i = 0; i < own.length; i++) {
          sources[own[i]] = standIn[(shift + i) % standIn.length];
          rotations[own[i]] = rotation;
        }
      }
    }
    return moves(sources, rotations);
  }

  /** Counts the moves when each row has the place and rotated heading of its source row. */
  private MoveCounts moves(int[] sources, double[] rotations) {
    StateGrid grid = rule.grid();
    int[] states = new int[rows];
    int[] ends = new int[rows];
    Arrays.fill(states, -1);
    for (int[] frame : frames) {
      Parallel.checkInterrupt();
      double[] x = new double[frame.length];
      double[] y = new double[frame.length];
      double[] headings = new double[frame.length];
      for (int i = 0; i < frame.length; i++) {
        x[i] = observed.x(sources[frame[i]]);
        y[i] = observed.y(sources[frame[i]]);
        headings[i] = observed.heading(sources[frame[i]]) + rotations[frame[i]];
      }
      Neighbours neighbours = rule.neighbours(x, y, headings);
      for (int i = 0; i < frame.length; i++) {
        if (neighbours.count[i] > 0) {
          int source = sources[frame[i]];
          double local = Angles.wrap(neighbours.meanHeading[i] - headings[i]);
          double toTarget = observed.targetMisalignment(source);
          states[frame[i]] = FlockSimulation.state(grid, local, toTarget, 0);
          if (rule.countsOwnTurns()) {
            ends[frame[i]] = FlockSimulation.state(grid, local, toTarget, observed.turn(source));
          }
        }
      }
    }
    for (int row = 0; !rule.countsOwnTurns() && row + 1 < rows; row++) {
      // A stand-in that wraps round or skips a gap makes no move.
      ends[row] = sources[row + 1] == sources[row] + 1 ? states[row + 1] : -1;
    }
    int[] moved =
        IntStream.range(0, rows).filter(row -> states[row] >= 0 && ends[row] >= 0).toArray();
    double[] counts = new double[moved.length];
    Arrays.fill(counts, weight);
    return MoveCounts.of(
        Arrays.stream(moved).map(row -> states[row]).toArray(),
        Arrays.stream(moved).map(row -> ends[row]).toArray(),
        counts);
  }

  private List<List<int[]>> findGroups() {
    Tracks tracks = observed.tracks();
    Map<String, Map<String, IntStream.Builder>> found = new LinkedHashMap<>();
    for (int track = 0; track < tracks.trackCount(); track++) {
      int[] moving =
          IntStream.range(tracks.start(track), tracks.end(track))
              .filter(row -> !Double.isNaN(observed.heading(row)))
              .toArray();
      if (moving.length > 0) {
        Arrays.stream(moving)
            .forEach(
                found
                    .computeIfAbsent(tracks.group(track), group -> new LinkedHashMap<>())
                    .computeIfAbsent(tracks.id(track), id -> IntStream.builder()));
      }
    }
    return found.values().stream()
        .map(animals -> animals.values().stream().map(own -> own.build().toArray()).toList())
        .toList();
  }

  private static int size(List<int[]> frames) {
    return frames.stream().mapToInt(frame -> frame.length).sum();
  }
}
