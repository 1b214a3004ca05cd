package io.spoor.cluster;

import io.spoor.InputException;
import io.spoor.internal.Checks;
import java.util.List;
import java.util.Objects;

/** Individuals' probabilities of belonging to each group. Immutable. Indices start at 0. */
public final class Membership {
  /** The probabilities; the group after the last stands for any other. */
  interface Source {
    double probability(int individual, int group);
  }

  private final List<String> individuals;
  private final int groups;
  private final Source source;
  private final List<String> warnings;

  Membership(List<String> individuals, int groups, Source source, List<String> warnings) {
    this.individuals = individuals;
    this.groups = groups;
    this.source = source;
    this.warnings = List.copyOf(warnings);
  }

  /** Returns the individuals' ids. */
  public List<String> individuals() {
    return individuals;
  }

  /** Returns the number of groups. */
  public int groups() {
    return groups;
  }

  /** Returns the probability that an individual belongs to a group. */
  public double probability(int individual, int group) {
    return source.probability(
        Objects.checkIndex(individual, individuals.size()), Objects.checkIndex(group, groups));
  }

  /** Returns the probability that an individual belongs to none of the groups. */
  public double otherProbability(int individual) {
    return source.probability(Objects.checkIndex(individual, individuals.size()), groups);
  }

  /**
   * Returns each individual's most probable group: the partition into these groups with the fewest
   * expected mistakes.
   */
  public int[] partition() {
    int[] best = new int[individuals.size()];
    for (int i = 0; i < best.length; i++) {
      for (int group = 1; group < groups; group++) {
        best[i] = probability(i, group) > probability(i, best[i]) ? group : best[i];
      }
    }
    return best;
  }

  /** Returns reasons to doubt a classification; a fit's are in its {@code runInfo()}. */
  public List<String> warnings() {
    return warnings;
  }

  /** Refuses more values than the heap or an array could hold. */
  static void checkRoom(String what, double doubles, String remedy) {
    Checks.fitsInMemory(what, doubles, remedy);
    if (doubles > Integer.MAX_VALUE - 8) {
      throw new InputException(what + " would need over two billion values. " + remedy + ".");
    }
  }
}
