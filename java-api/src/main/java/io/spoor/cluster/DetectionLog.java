package io.spoor.cluster;

import io.spoor.InputException;
import io.spoor.cluster.internal.Buckets;
import io.spoor.cluster.internal.CountRows;
import io.spoor.cluster.internal.NameIndex;
import io.spoor.cluster.internal.Overlaps;
import io.spoor.internal.Checks;
import io.spoor.internal.Parallel;
import io.spoor.tracks.TimeKind;
import io.spoor.tracks.internal.Wording;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Collects detections in any order, and counts them. Individuals and locations come out sorted by
 * name, with numbers in numeric order, so the rows' order does not change a fit. Not thread-safe.
 */
public final class DetectionLog {
  private static final int MAX_ROWS = 1 << 30;

  private final TimeKind timeKind;
  private final NameIndex individualNames = new NameIndex();
  private final NameIndex locationNames = new NameIndex();
  private int[] individuals = new int[16];
  private int[] locations = new int[16];

  /** Each row's time or, in a log without times, its count. */
  private double[] values = new double[16];

  private int size;
  private boolean hasCounts;

  private DetectionLog(TimeKind timeKind) {
    this.timeKind = timeKind;
  }

  /** Starts a log. Clock times are in seconds; without times, detections are taken as in order. */
  public static DetectionLog of(TimeKind timeKind) {
    return new DetectionLog(timeKind);
  }

  /** Adds a detection to a log without times. */
  public DetectionLog add(String individual, String location) {
    requireTimes(false);
    return append(individual, location, 1);
  }

  /** Adds a detection to a log with times. Equal times keep the order in which they were added. */
  public DetectionLog add(String individual, String location, double time) {
    requireTimes(true);
    if (!Double.isFinite(time)) {
      throw new InputException("Detection " + (size + 1) + " has the time " + time + ".");
    }
    return append(individual, location, time);
  }

  /** Adds any number of detections to a log without times, whose order is then unknown. */
  public DetectionLog addCount(String individual, String location, int count) {
    requireTimes(false);
    Checks.atLeast("A count", count, 0);
    hasCounts = true;
    return append(individual, location, count);
  }

  /** Returns the counts and moves so far, after merging pings into visits. */
  public Visits toVisits(PingMerging merging) {
    Checks.atLeast("The number of detections", size, 1);
    if (hasCounts && !merging.equals(PingMerging.none())) {
      throw new InputException("--merge-pings needs a row for each detection, not counts.");
    }
    double longestGap = merging.longestGap(timeKind);
    List<String> ids = individualNames.sort(individuals, size);
    List<String> places = locationNames.sort(locations, size);
    Buckets rows = new Buckets(individuals, size, ids.size());
    CountRows counts = new CountRows(places.size());
    int[] from = new int[size];
    int[] to = new int[size];
    Overlaps overlaps = new Overlaps(places);
    int moves = 0;
    int merged = 0;
    int repeats = 0;
    boolean timed = timeKind != TimeKind.NONE;
    for (int individual = 0; individual < ids.size(); individual++) {
      Parallel.checkInterrupt();
      int first = rows.starts[individual];
      int end = rows.starts[individual + 1];
      if (timed) {
        sortByTime(rows.positions, first, end);
      }
      for (int at = first; at < end; at++) {
        int row = rows.positions[at];
        if (timeKind == TimeKind.CLOCK) {
          overlaps.add(individual, locations[row], values[row]);
        }
        if (at > first) {
          int before = rows.positions[at - 1];
          boolean stayed = locations[row] == locations[before];
          if (stayed && values[row] - values[before] <= longestGap) {
            merged++;
            continue;
          }
          repeats += timed && stayed && values[row] == values[before] ? 1 : 0;
          from[moves] = locations[before];
          to[moves++] = locations[row];
        }
        if (!counts.add(locations[row], timed ? 1 : (int) values[row])) {
          throw new InputException(
              "The counts of %s at %s add up to more than 2^31 - 1. Check them."
                  .formatted(
                      Wording.quote(ids.get(individual)),
                      Wording.quote(places.get(locations[row]))));
        }
      }
      counts.endRow();
    }
    Movements observed = hasCounts ? null : Movements.observed(places.size(), moves, from, to);
    return new Visits(ids, places, counts.build(), observed, merging)
        .withRemarks(notes(longestGap >= 0, merged, repeats), overlaps.warnings());
  }

  private List<String> notes(boolean merging, int merged, int repeats) {
    if (merging) {
      return List.of(
          "Merged %s into %s."
              .formatted(Wording.count(size, "detection"), Wording.count(size - merged, "visit")));
    }
    return repeats == 0
        ? List.of()
        : List.of(
            "Counted %s with the same individual, location and time as another (see --merge-pings)."
                .formatted(Wording.count(repeats, "detection")));
  }

  private void sortByTime(int[] rows, int from, int to) {
    int sorted = from + 1;
    while (sorted < to && values[rows[sorted - 1]] <= values[rows[sorted]]) {
      sorted++;
    }
    if (sorted < to) {
      Integer[] boxed = Arrays.stream(rows, from, to).boxed().toArray(Integer[]::new);
      Arrays.sort(boxed, Comparator.comparingDouble(row -> values[row]));
      for (int i = from; i < to; i++) {
        rows[i] = boxed[i - from];
      }
    }
  }

  private void requireTimes(boolean given) {
    if (given == (timeKind == TimeKind.NONE)) {
      throw new InputException(
          given ? "This log has no times." : "Each detection in this log needs a time.");
    }
  }

  private DetectionLog append(String individual, String location, double value) {
    if (size == values.length) {
      Checks.inRange("The number of detections", size + 1, 1, MAX_ROWS);
      int room = Math.min(MAX_ROWS, size + size / 2);
      individuals = Arrays.copyOf(individuals, room);
      locations = Arrays.copyOf(locations, room);
      values = Arrays.copyOf(values, room);
    }
    individuals[size] = individualNames.number(individual);
    locations[size] = locationNames.number(location);
    values[size++] = value;
    return this;
  }
}
