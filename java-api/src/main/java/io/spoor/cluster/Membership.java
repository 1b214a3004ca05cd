package io.spoor.cluster;

import io.spoor.InputException;
import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.infer.Fit;
import io.spoor.infer.RunInfo;
import io.spoor.internal.Checks;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Individuals' probabilities of belonging to each group. Immutable. Indices start at 0. */
public final class Membership implements Fit {
  /** The probabilities; the group after the last stands for any other. */
  interface Source {
    double probability(int individual, int group);
  }

  private final Visits visits;
  private final List<String> individuals;
  private final int groups;
  private final Source source;
  private final RunInfo runInfo;
  private final List<String> warnings;

  Membership(Visits visits, int groups, Source source, RunInfo runInfo, List<String> warnings) {
    this.runInfo = runInfo;
    this.visits = visits;
    individuals = visits.individuals();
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
  @Override
  public List<String> warnings() {
    return warnings;
  }

  /** Returns the record of the fit that found the groups. */
  @Override
  public RunInfo runInfo() {
    return runInfo;
  }

  /** Returns the visits of these individuals. */
  public Visits visits() {
    return visits;
  }

  /**
   * Returns the tables {@code membership}, with a row for each individual, and {@code group-sizes}.
   * They number the groups from 1.
   */
  @Override
  public ResultTables tables() {
    return ResultTables.none()
        .with("membership", this::byIndividual)
        .withFigure("group-sizes", this::byGroup);
  }

  private DataTable byIndividual() {
    int[] best = partition();
    DataTable.Builder table =
        DataTable.builder(best.length)
            .texts("id", individuals::get)
            .integers("count", i -> (double) visits.counts().total(i))
            .integers("group", i -> best[i] + 1)
            .sourceLines(visits::sourceLine);
    IntStream.range(0, groups)
        .forEach(k -> table.numbers("probability" + (k + 1), i -> probability(i, k)));
    return table.numbers("probabilityOther", this::otherProbability).build();
  }

  private DataTable byGroup() {
    int[] best = partition();
    int[] sizes = new int[groups];
    double[] sums = new double[groups];
    for (int i = 0; i < best.length; i++) {
      sizes[best[i]]++;
      sums[best[i]] += probability(i, best[i]);
    }
    return DataTable.builder(groups)
        .integers("group", k -> k + 1)
        .integers("individuals", k -> sizes[k])
        .numbers("meanProbability", k -> sums[k] / sizes[k])
        .build();
  }

  /** Refuses more values than the heap or an array could hold. */
  static void checkRoom(String what, double doubles, String remedy) {
    Checks.fitsInMemory(what, doubles, remedy);
    if (doubles > Integer.MAX_VALUE - 8) {
      throw new InputException(what + " would need over two billion values. " + remedy + ".");
    }
  }
}
