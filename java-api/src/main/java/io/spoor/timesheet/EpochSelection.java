package io.spoor.timesheet;

import io.spoor.internal.Parallel;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Applies the rules of a {@link Preprocessing}, and counts what each removes. */
final class EpochSelection {
  final List<Epochs> recordings;
  final List<Fate[]> fates = new ArrayList<>();
  final List<Trajectory> kept = new ArrayList<>();
  final Map<Fate, Long> epochCounts = new EnumMap<>(Fate.class);
  final Map<Fate, Long> trajectoryCounts = new EnumMap<>(Fate.class);
  private final Preprocessing rules;
  private double highestMag;
  private double longestShort;
  private double shortestLong = Double.POSITIVE_INFINITY;

  EpochSelection(Preprocessing rules, List<Epochs> recordings) {
    this.rules = rules;
    this.recordings = recordings;
    for (Epochs recording : recordings) {
      Parallel.checkInterrupt();
      Fate[] found = select(recording);
      fates.add(found);
      for (Fate fate : found) {
        epochCounts.merge(fate, 1L, Long::sum);
      }
    }
  }

  private Fate[] select(Epochs recording) {
    Fate[] found = new Fate[recording.size()];
    int[] active = new int[found.length];
    int count = 0;
    for (int epoch = 0; epoch < found.length; epoch++) {
      if (recording.coverage(epoch) < rules.minCoverage) {
        found[epoch] = Fate.INCOMPLETE;
        continue;
      }
      highestMag = Math.max(highestMag, recording.mag(epoch));
      if (recording.mag(epoch) < rules.minMag) {
        found[epoch] = Fate.QUIET;
        continue;
      }
      if (count > 0 && recording.start(epoch) - recording.start(active[count - 1]) > rules.maxGap) {
        judge(recording, Arrays.copyOf(active, count), found);
        count = 0;
      }
      active[count++] = epoch;
    }
    if (count > 0) {
      judge(recording, Arrays.copyOf(active, count), found);
    }
    return found;
  }

  private void judge(Epochs recording, int[] epochs, Fate[] found) {
    long start = recording.start(epochs[0]);
    double length = (double) (recording.start(epochs[epochs.length - 1]) - start);
    Fate fate = Fate.KEPT;
    if (length < rules.minLength) {
      fate = Fate.TOO_SHORT;
      longestShort = Math.max(longestShort, length);
    } else if (length > rules.maxLength) {
      fate = Fate.TOO_LONG;
      shortestLong = Math.min(shortestLong, length);
    }
    trajectoryCounts.merge(fate, 1L, Long::sum);
    for (int epoch : epochs) {
      found[epoch] =
          fate == Fate.KEPT && recording.start(epoch) - start > rules.cut ? Fate.CUT : fate;
    }
    if (fate == Fate.KEPT) {
      trajectoryCounts.merge(Fate.CUT, length > rules.cut ? 1L : 0L, Long::sum);
      kept.add(
          new Trajectory(
              recording, Arrays.stream(epochs).filter(i -> found[i] == Fate.KEPT).toArray()));
    }
  }

  String rule(Fate fate) {
    return switch (fate) {
      case INCOMPLETE -> "under " + Wording.rounded(100 * rules.minCoverage) + "% recorded";
      case QUIET -> "MAG below " + Wording.rounded(rules.minMag) + " g";
      case TOO_SHORT -> "trajectory under " + Spans.words(rules.minLength);
      case TOO_LONG -> "trajectory over " + Spans.words(rules.maxLength);
      case CUT -> "after the cut at " + Spans.words(rules.cut);
      case KEPT -> "kept";
    };
  }

  /** Returns the number in a rule: a share, a MAG in g or a time in seconds. */
  double threshold(Fate fate) {
    return switch (fate) {
      case INCOMPLETE -> rules.minCoverage;
      case QUIET -> rules.minMag;
      case TOO_SHORT -> rules.minLength;
      case TOO_LONG -> rules.maxLength;
      case CUT -> rules.cut;
      case KEPT -> Double.NaN;
    };
  }

  /** Says what each rule removed, and how near the rest came to passing. */
  String whyEmpty() {
    List<String> parts = new ArrayList<>();
    for (Fate fate : List.of(Fate.INCOMPLETE, Fate.QUIET, Fate.TOO_SHORT, Fate.TOO_LONG)) {
      long count = epochCounts.getOrDefault(fate, 0L);
      parts.add(count + " for " + rule(fate) + (count == 0 ? "" : " (" + hint(fate) + ")"));
    }
    return "No trajectory is left. Of "
        + Wording.count(recordings.stream().mapToLong(Epochs::size).sum(), "epoch")
        + ", the rules removed "
        + String.join(", ", parts)
        + ".";
  }

  private String hint(Fate fate) {
    return switch (fate) {
      case QUIET ->
          (highestMag < rules.minMag ? "the highest is " + Wording.rounded(highestMag) + "; " : "")
              + "see --min-mag";
      case TOO_SHORT ->
          "the longest lasts "
              + Spans.words(longestShort)
              + " from its first epoch to its last; see --min-length";
      case TOO_LONG -> "the shortest lasts " + Spans.words(shortestLong) + "; see --max-length";
      case INCOMPLETE -> "see --min-coverage";
      case CUT, KEPT -> throw new IllegalStateException("Without a trajectory no epoch is " + fate);
    };
  }
}
