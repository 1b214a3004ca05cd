package io.spoor.cluster.internal;

import io.spoor.tracks.internal.Wording;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Finds receivers that hear the same animal at once. Its detections then alternate between them, so
 * that it seems to keep going back to where it has just been.
 */
public final class Overlaps {
  /** A return within this time is suspect. Acoustic tags commonly ping about once a minute. */
  private static final double SECONDS = 120;

  private static final int FEWEST_RETURNS = 20;
  private static final double LEAST_SHARE = 0.25;
  private static final int PAIRS_NAMED = 3;

  private final List<String> locations;

  /** By location: who was last heard there, and when. */
  private final int[] lastIndividual;

  private final double[] lastTime;
  private final Map<Long, Integer> returnsByPair = new HashMap<>();
  private int previous;
  private int moves;
  private int returns;

  public Overlaps(List<String> locations) {
    this.locations = locations;
    lastIndividual = new int[locations.size()];
    lastTime = new double[locations.size()];
    Arrays.fill(lastIndividual, -1);
  }

  /** Takes the next detection, in order of individual and then of time in seconds. */
  public void add(int individual, int location, double time) {
    if (lastIndividual[previous] == individual && location != previous) {
      moves++;
      if (time == lastTime[previous]
          || (lastIndividual[location] == individual && time - lastTime[location] <= SECONDS)) {
        returns++;
        long pair = (long) Math.min(location, previous) << 32 | Math.max(location, previous);
        returnsByPair.merge(pair, 1, Integer::sum);
      }
    }
    lastIndividual[location] = individual;
    lastTime[location] = time;
    previous = location;
  }

  /** Returns a warning if such returns are a large part of all moves, or else nothing. */
  public List<String> warnings() {
    if (returns < FEWEST_RETURNS || returns < LEAST_SHARE * moves) {
      return List.of();
    }
    String pairs =
        returnsByPair.entrySet().stream()
            .sorted(
                Map.Entry.<Long, Integer>comparingByValue()
                    .reversed()
                    .thenComparing(Map.Entry.comparingByKey()))
            .limit(PAIRS_NAMED)
            .map(
                pair ->
                    "%s and %s (%s)"
                        .formatted(
                            Wording.quote(locations.get((int) (pair.getKey() >> 32))),
                            Wording.quote(locations.get(pair.getKey().intValue())),
                            pair.getValue()))
            .collect(Collectors.joining(", "));
    return List.of(
        "Receivers seem to overlap, so that one passage counts as many moves: %s of the %s between locations take no time, or go back to one that heard the individual in the last 2 minutes. Most are between %s. Give overlapping receivers one name in the location column, and then use --merge-pings."
            .formatted(returns, Wording.count(moves, "move"), pairs));
  }
}
