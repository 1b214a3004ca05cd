package io.spoor.tracks;

import io.spoor.tracks.internal.LineTally;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides which input rows make up each track, and in what order. */
final class RowOrder {
  private final List<TrackLabel> labels = new ArrayList<>();
  private final int[] offsets;
  private int[] rows;

  /** For each dropped repeat of a time, the place of the row that was kept and then the repeat. */
  private final IntStream.Builder repeats = IntStream.builder();

  /** Collects each track's rows, in input order, by a counting sort. */
  RowOrder(int rowCount, String @Nullable [] ids, String @Nullable [] groups) {
    Map<String, Map<String, Integer>> known = new HashMap<>();
    int[] trackOfRow = new int[rowCount];
    for (int row = 0; row < rowCount; row++) {
      String id = ids == null ? "1" : ids[row];
      String group = groups == null ? "" : groups[row];
      // Most rows are of the same track as the one before, and need no looking up.
      if (row > 0
          && (ids == null || id.equals(ids[row - 1]))
          && (groups == null || group.equals(groups[row - 1]))) {
        trackOfRow[row] = trackOfRow[row - 1];
        continue;
      }
      Map<String, Integer> members = known.get(group);
      if (members == null) {
        members = new HashMap<>();
        known.put(group, members);
      }
      Integer track = members.get(id);
      if (track == null) {
        track = labels.size();
        members.put(id, track);
        labels.add(new TrackLabel(id, group, 1));
      }
      trackOfRow[row] = track;
    }
    offsets = new int[labels.size() + 1];
    for (int track : trackOfRow) {
      offsets[track + 1]++;
    }
    for (int track = 0; track < labels.size(); track++) {
      offsets[track + 1] += offsets[track];
    }
    int[] next = offsets.clone();
    rows = new int[rowCount];
    for (int row = 0; row < rowCount; row++) {
      rows[next[trackOfRow[row]]++] = row;
    }
  }

  /** Sorts each track by time; rows with equal times keep their order. */
  void sortByTime(double[] times, List<String> notes) {
    int moved = 0;
    for (int track = 0; track < labels.size(); track++) {
      for (int i = offsets[track] + 1; i < offsets[track + 1]; i++) {
        if (times[rows[i]] < times[rows[i - 1]]) {
          moved += sort(times, offsets[track], offsets[track + 1]);
          break;
        }
      }
    }
    if (moved > 0) {
      notes.add("Sorted by time, which moved " + Wording.count(moved, "row") + ".");
    }
  }

  /** Sorts without boxing, on keys of (rank of the time, row). Returns how many rows moved. */
  private int sort(double[] times, int from, int to) {
    double[] sorted = Rows.gather(times, Arrays.copyOfRange(rows, from, to));
    Arrays.sort(sorted);
    long[] keys = new long[to - from];
    for (int i = from; i < to; i++) {
      keys[i - from] = (long) Arrays.binarySearch(sorted, times[rows[i]]) << 32 | rows[i];
    }
    Arrays.sort(keys);
    int moved = 0;
    for (int i = from; i < to; i++) {
      int row = (int) keys[i - from];
      moved += row == rows[i] ? 0 : 1;
      rows[i] = row;
    }
    return moved;
  }

  /** Of a track's rows at one time, keeps the most exact fix, and of equals the first. */
  void dropRepeatedTimes(
      double[] times,
      double[] x,
      double[] y,
      FixErrors errors,
      int[] lines,
      List<String> notes,
      List<String> warnings) {
    LineTally copies = new LineTally();
    LineTally conflicts = new LineTally();
    boolean choseByError = false;
    int kept = 0;
    int from = 0;
    for (int track = 0; track < labels.size(); track++) {
      for (int i = from; i < offsets[track + 1]; i++) {
        int row = rows[i];
        if (i == from || times[row] != times[rows[kept - 1]]) {
          rows[kept++] = row;
          continue;
        }
        int earlier = rows[kept - 1];
        boolean gainsFix = Double.isNaN(x[earlier] + y[earlier]) && !Double.isNaN(x[row] + y[row]);
        if (Double.isNaN(x[row] + y[row]) || (x[row] == x[earlier] && y[row] == y[earlier])) {
          copies.add(lines[row]);
        } else if (gainsFix) {
          copies.add(lines[earlier]);
          rows[kept - 1] = row;
        } else {
          int order = errors.compare(row, earlier);
          choseByError |= order != 0;
          conflicts.add(lines[order < 0 ? earlier : row]);
          rows[kept - 1] = order < 0 ? row : earlier;
        }
        repeats.add(kept - 1).add(rows[kept - 1] == row ? earlier : row);
      }
      from = offsets[track + 1];
      offsets[track + 1] = kept;
    }
    if (kept < rows.length) {
      rows = Arrays.copyOf(rows, kept);
    }
    if (copies.count() > 0) {
      notes.add("Dropped " + copies.describe("row") + " repeating a time with no new position.");
    }
    if (conflicts.count() > 0) {
      warnings.add(
          "Dropped "
              + conflicts.describe("row")
              + " repeating an animal's time with another position; "
              + (choseByError
                  ? "the most exact was kept, or the first where their errors do not tell."
                  : "the first was kept.")
              + (conflicts.count() * 10 > kept
                  ? " If the file holds several animals or trials, name their columns with"
                      + " --id-column and --group-column."
                  : ""));
    }
  }

  /** Pairs of a place in {@link #rows} and a dropped row of the same time; call it once. */
  int[] repeats() {
    return repeats.build().toArray();
  }

  List<TrackLabel> labels() {
    return labels;
  }

  int[] offsets() {
    return offsets;
  }

  int[] rows() {
    return rows;
  }
}
