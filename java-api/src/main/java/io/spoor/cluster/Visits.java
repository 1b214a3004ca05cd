package io.spoor.cluster;

import io.spoor.InputException;
import io.spoor.internal.Checks;
import io.spoor.kernels.cluster.SparseCounts;
import io.spoor.tracks.internal.Wording;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How often each individual was seen at each location. Immutable. */
public final class Visits {
  private final List<String> individuals;
  private final List<String> locations;
  private final SparseCounts counts;
  private final @Nullable Movements observed;
  private final PingMerging pingMerging;
  private int[] sourceLines = {};
  private List<String> notes = List.of();
  private List<String> warnings = List.of();

  Visits(
      List<String> individuals,
      List<String> locations,
      SparseCounts counts,
      @Nullable Movements observed,
      PingMerging pingMerging) {
    this.individuals = individuals;
    this.locations = locations;
    this.counts = counts;
    this.observed = observed;
    this.pingMerging = pingMerging;
  }

  /** Returns counts whose individuals and locations are named 1, 2, and so on. */
  public static Visits of(SparseCounts counts) {
    return of(numbered("", counts.individuals()), numbered("", counts.locations()), counts);
  }

  /** Returns counts with a distinct name for each row and for each column. */
  public static Visits of(List<String> individuals, List<String> locations, SparseCounts counts) {
    if (individuals.size() != counts.individuals() || locations.size() != counts.locations()) {
      throw new InputException(
          "The counts are %s x %s, but there are names for %s x %s."
              .formatted(
                  counts.individuals(), counts.locations(), individuals.size(), locations.size()));
    }
    return new Visits(
        distinct("individual", individuals),
        distinct("location", locations),
        counts,
        null,
        PingMerging.none());
  }

  /** Returns a copy with these remarks on the data after its own. */
  public Visits withRemarks(List<String> moreNotes, List<String> moreWarnings) {
    Visits copy = new Visits(individuals, locations, counts, observed, pingMerging);
    copy.sourceLines = sourceLines;
    copy.notes = Stream.concat(notes.stream(), moreNotes.stream()).toList();
    copy.warnings = Stream.concat(warnings.stream(), moreWarnings.stream()).toList();
    return copy;
  }

  /** Returns a copy that knows each individual's line of the input, from 1; in a log, its first. */
  public Visits withSourceLines(int[] lines) {
    Checks.inRange("The number of lines", lines.length, individuals.size(), individuals.size());
    Visits copy = withRemarks(List.of(), List.of());
    copy.sourceLines = lines.clone();
    return copy;
  }

  /** Returns an individual's line of the input, or 0 if it is not known. */
  public int sourceLine(int individual) {
    return sourceLines.length == 0 ? 0 : sourceLines[individual];
  }

  /** Returns the individuals' ids, in the order of the rows. */
  public List<String> individuals() {
    return individuals;
  }

  /** Returns the locations' names, in the order of the columns. */
  public List<String> locations() {
    return locations;
  }

  /** Returns the counts. */
  public SparseCounts counts() {
    return counts;
  }

  /** Returns the moves between locations: as logged, or else as expected from the counts. */
  public Movements movements() {
    return observed == null ? Movements.expected(counts) : observed;
  }

  /** Returns how detections were merged into these visits. */
  public PingMerging pingMerging() {
    return pingMerging;
  }

  /** Returns sentences on how the data were read and changed. */
  public List<String> notes() {
    return notes;
  }

  /** Returns reasons to doubt the data. */
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public String toString() {
    long total = IntStream.range(0, individuals.size()).mapToLong(counts::total).sum();
    return "%s of %s at %s"
        .formatted(
            Wording.count(total, pingMerging.equals(PingMerging.none()) ? "detection" : "visit"),
            Wording.count(individuals.size(), "individual"),
            Wording.count(locations.size(), "location"));
  }

  static List<String> numbered(String prefix, int count) {
    return IntStream.rangeClosed(1, count).mapToObj(number -> prefix + number).toList();
  }

  static List<String> distinct(String noun, List<String> names) {
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(name)) {
        throw new InputException(
            "Two " + noun + "s are named " + Wording.quote(name) + ". Rename one of them.");
      }
    }
    return List.copyOf(names);
  }
}
