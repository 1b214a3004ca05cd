package io.spoor.lmdp;

import io.spoor.InputException;
import io.spoor.data.Column;
import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.internal.Parallel;
import io.spoor.internal.RowRuns;
import io.spoor.kernels.lmdp.MoveCounts;
import io.spoor.lmdp.internal.Angles;
import io.spoor.lmdp.internal.Neighbours;
import io.spoor.tracks.Coordinates;
import io.spoor.tracks.TimeKind;
import io.spoor.tracks.Tracks;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The heading, misalignments and state of each row of some tracks. Immutable. Angles are in
 * radians, and NaN where they are undefined.
 *
 * <p>A row has no heading if it or the next lacks a fix, or if the animal is motionless; it is then
 * nobody's neighbour either. A move joins two adjacent rows of a track that both have a state; with
 * {@linkplain Misalignment#withOwnTurns own turns}, the second needs only a heading.
 */
public final class ObservedStates {
  /** The share of moves that may end away from the animal's own turn without a warning. */
  private static final double FEW_DISPLACED = 0.1;

  private final Tracks tracks;
  private final Misalignment rule;
  private final double[] x;
  private final double[] y;
  private final double[] headings;
  private final double[] local;
  private final int[] states;
  private final List<int[]> frames;
  private final MoveCounts moves;
  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private int motionless;
  private int alone;

  ObservedStates(Misalignment given, Tracks tracks) {
    this.tracks = tracks;
    Plane plane = Plane.of(tracks);
    rule = plane.project(given);
    x = Arrays.stream(tracks.xs()).map(plane::x).toArray();
    y = Arrays.stream(tracks.ys()).map(plane::y).toArray();
    headings = findHeadings();
    local = new double[x.length];
    Arrays.fill(local, Double.NaN);
    frames = findFrames();
    frames.forEach(this::compareWithNeighbours);
    StateGrid grid = rule.grid();
    states = new int[x.length];
    Arrays.setAll(
        states, row -> FlockSimulation.state(grid, local[row], targetMisalignment(row), 0));
    // A track's last row has no heading, so no move spans two tracks.
    int[] next = Arrays.copyOfRange(states, 1, x.length);
    int[] chosen = new int[next.length];
    Arrays.setAll(
        chosen, row -> FlockSimulation.state(grid, local[row], targetMisalignment(row), turn(row)));
    moves =
        MoveCounts.tally(Arrays.copyOf(states, next.length), rule.countsOwnTurns() ? chosen : next);
    if (plane.isProjected()) {
      notes.add("Positions were projected to metres east and north of the first fix.");
    }
    describe();
    describeMoves(next, chosen);
  }

  /** Returns the tracks, with one row for each interval. */
  public Tracks tracks() {
    return tracks;
  }

  /** Returns the rule, with its target in the coordinates of {@link #x} and {@link #y}. */
  public Misalignment rule() {
    return rule;
  }

  /** Returns a row's x; for tracks in degrees, metres east of the first fix. */
  public double x(int row) {
    return x[row];
  }

  /** Returns a row's y; for tracks in degrees, metres north of the first fix. */
  public double y(int row) {
    return y[row];
  }

  /** Returns the direction from a row to the next, anticlockwise from the x axis. */
  public double heading(int row) {
    return headings[row];
  }

  /** Returns the turn that would give a row its neighbourhood's mean heading. */
  public double localMisalignment(int row) {
    return local[row];
  }

  /** Returns the turn that would face a row at the target. */
  public double targetMisalignment(int row) {
    return rule.toTarget(x[row], y[row], headings[row]);
  }

  /** Returns a row's state in the rule's grid, or -1. */
  public int state(int row) {
    return states[row];
  }

  /** Returns the moves of all animals together. */
  public MoveCounts moves() {
    return moves;
  }

  /** Returns sentences that account for the rows without a state. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** Returns reasons to doubt the states. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /**
   * Returns the tables {@code states}, with a row for each row of the tracks, and {@code moves}.
   */
  public ResultTables tables() {
    return ResultTables.none()
        .with("states", this::table)
        .with("moves", () -> LmdpTables.moves(moves));
  }

  /** Returns the rows that have headings, gathered by group and time. Do not change them. */
  List<int[]> frames() {
    return frames;
  }

  /** Returns the change of heading from a row to the next. */
  double turn(int row) {
    return headings[row + 1] - headings[row];
  }

  /**
   * Returns whether the groups each keep to one direction throughout: the mean of a group's
   * headings, as unit vectors, is on average longer than a half.
   */
  boolean holdsCourse() {
    Map<String, double[]> sums = new HashMap<>();
    long count = 0;
    for (int track = 0; track < tracks.trackCount(); track++) {
      double[] sum = sums.computeIfAbsent(tracks.group(track), group -> new double[2]);
      for (int row = tracks.start(track); row < tracks.end(track); row++) {
        if (!Double.isNaN(headings[row])) {
          sum[0] += Math.cos(headings[row]);
          sum[1] += Math.sin(headings[row]);
          count++;
        }
      }
    }
    return 2 * sums.values().stream().mapToDouble(sum -> Math.hypot(sum[0], sum[1])).sum() > count;
  }

  private DataTable table() {
    RowRuns runs = new RowRuns(tracks.offsets());
    return DataTable.builder(runs.rows())
        .texts("group", row -> tracks.group(runs.run(row)))
        .texts("id", row -> tracks.id(runs.run(row)))
        .numeric(
            "time",
            tracks.timeKind() == TimeKind.CLOCK ? Column.Type.TIME : Column.Type.NUMBER,
            tracks::time)
        .numbers("x", tracks::x)
        .numbers("y", tracks::y)
        .integers("line", row -> tracks.sourceLine(row) > 0 ? tracks.sourceLine(row) : Double.NaN)
        .numbers("headingDegrees", row -> Math.toDegrees(headings[row]))
        .numbers("localDegrees", row -> Math.toDegrees(local[row]))
        .numbers("targetDegrees", row -> Math.toDegrees(targetMisalignment(row)))
        .integers("state", row -> states[row] >= 0 ? states[row] : Double.NaN)
        .sourceLines(tracks::sourceLine)
        .positions("x", "y", tracks.coordinates() != Coordinates.PLANAR, "group", "id")
        .build();
  }

  private double[] findHeadings() {
    double[] found = new double[x.length];
    Arrays.fill(found, Double.NaN);
    for (int track = 0; track < tracks.trackCount(); track++) {
      for (int row = tracks.start(track); row + 1 < tracks.end(track); row++) {
        double step = Math.hypot(x[row + 1] - x[row], y[row + 1] - y[row]);
        if (step > rule.minStep()) {
          found[row] = Math.atan2(y[row + 1] - y[row], x[row + 1] - x[row]);
        } else if (!Double.isNaN(step)) {
          motionless++;
        }
      }
    }
    return found;
  }

  private record Frame(String group, long number) {}

  private List<int[]> findFrames() {
    Map<String, Double> beginnings = new HashMap<>();
    for (int track = 0; track < tracks.trackCount(); track++) {
      beginnings.merge(tracks.group(track), tracks.time(tracks.start(track)), Math::min);
    }
    Map<Frame, IntStream.Builder> frames = new LinkedHashMap<>();
    for (int track = 0; track < tracks.trackCount(); track++) {
      double beginning = beginnings.getOrDefault(tracks.group(track), 0.0);
      long number = Long.MIN_VALUE;
      for (int row = tracks.start(track); row < tracks.end(track); row++) {
        if (!Double.isNaN(headings[row])) {
          number =
              Math.max(
                  number + 1,
                  Math.round((tracks.time(row) - beginning) / tracks.interval().orElse(1)));
          frames
              .computeIfAbsent(new Frame(tracks.group(track), number), frame -> IntStream.builder())
              .add(row);
        }
      }
    }
    return frames.values().stream().map(rows -> rows.build().toArray()).toList();
  }

  private void compareWithNeighbours(int[] rows) {
    Parallel.checkInterrupt();
    Neighbours neighbours = rule.neighbours(pick(x, rows), pick(y, rows), pick(headings, rows));
    for (int i = 0; i < rows.length; i++) {
      local[rows[i]] = Angles.wrap(neighbours.meanHeading[i] - headings[rows[i]]);
      alone += neighbours.count[i] == 0 ? 1 : 0;
    }
  }

  private static double[] pick(double[] values, int[] rows) {
    return Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
  }

  private void describe() {
    long withHeading = Arrays.stream(headings).filter(Double::isFinite).count();
    long withState = Arrays.stream(states).filter(state -> state >= 0).count();
    String account =
        "Of %s, %s have a state. Without one: %s at the end of a track, %s beside a missing fix, %s motionless, and %s %swhere headings cancel or at the target itself."
            .formatted(
                Wording.count(x.length, "row"),
                withState,
                tracks.trackCount(),
                x.length - tracks.trackCount() - withHeading - motionless,
                motionless,
                withHeading - withState,
                rule.excludesSelf() ? "alone, " : "");
    if (alone == withHeading && alone > 0 && rule.excludesSelf()) {
      throw new InputException(
          "No animal ever has a neighbour, so with --exclude-self none has a state. Check the id, group and time columns and --radius.");
    }
    if (moves.size() == 0) {
      throw new InputException(
          "The tracks hold no move, which takes three fixes in a row of a moving animal. "
              + account
              + " Check --interval and --min-step.");
    }
    if (alone == withHeading && rule.grid().angles() == 1) {
      throw new InputException(
          "No animal ever has a neighbour, so there is no misalignment to learn from. Check the id, group and time columns and --radius, or give --target.");
    }
    notes.add(account);
    if (alone > 0) {
      (2L * alone > withHeading ? warnings : notes)
          .add(
              "In %s of the %s rows with a heading, the animal has no neighbour, so %s."
                  .formatted(
                      alone,
                      withHeading,
                      rule.excludesSelf() ? "it has no state" : "its local misalignment is 0"));
    }
    boolean isOneGroup =
        IntStream.range(0, tracks.trackCount()).mapToObj(tracks::group).distinct().count() == 1;
    if (isOneGroup && alone < withHeading && holdsCourse()) {
      warnings.add(
          "The only group keeps to one direction throughout. Animals that each head that way, ignoring the others, would look as aligned. Trials in other directions would tell the two apart.");
    }
  }

  /**
   * Says how far the moves are the animals' choices, which is what the likelihood takes them for.
   */
  private void describeMoves(int[] next, int[] chosen) {
    if (rule.grid().angles() == 2) {
      warnings.add(
          "One turn changes both angles, but the model lets an animal choose each freely. So the costs describe its moves, and their intervals need not cover the costs that it acts on.");
    }
    if (rule.countsOwnTurns()) {
      notes.add("A move is the animal's own turn, against its neighbours' headings before it.");
      return;
    }
    long displaced =
        IntStream.range(0, next.length)
            .filter(row -> states[row] >= 0 && next[row] >= 0 && next[row] != chosen[row])
            .count();
    if (displaced > 0) {
      (displaced > FEW_DISPLACED * moves.total() ? warnings : notes)
          .add(
              "%s%% of the moves end in another state than the animal's own turn chose, because its surroundings changed too. The fit takes that for choice, which biases the costs by more than their intervals allow for. --own-turns counts the turns alone."
                  .formatted(Math.round(100 * displaced / moves.total())));
    }
  }

  /** Flat coordinates for tracks: their own, or metres east and north of their first fix. */
  private record Plane(boolean isProjected, double longitude, double latitude) {
    private static final double METRES_PER_DEGREE = 111_195;

    static Plane of(Tracks tracks) {
      int first = IntStream.range(0, tracks.rows()).filter(tracks::hasFix).findFirst().orElse(0);
      return new Plane(
          tracks.coordinates() != Coordinates.PLANAR, tracks.x(first), tracks.y(first));
    }

    double x(double x) {
      return isProjected
          ? Math.IEEEremainder(x - longitude, 360)
              * METRES_PER_DEGREE
              * Math.cos(Math.toRadians(latitude))
          : x;
    }

    double y(double y) {
      return isProjected ? (y - latitude) * METRES_PER_DEGREE : y;
    }

    /** Returns the rule with its target on this plane. */
    Misalignment project(Misalignment rule) {
      double[] target = rule.target();
      if (target.length > 0
          && isProjected
          && (Math.abs(target[0]) > 360 || Math.abs(target[1]) > 90)) {
        throw new InputException(
            "The tracks are in degrees, so give the target as longitude, latitude.");
      }
      return target.length == 0 ? rule : rule.withTarget(x(target[0]), y(target[1]));
    }
  }
}
