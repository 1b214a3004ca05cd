package io.spoor.cluster.internal;

import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** A partition from the warm-up, after whose groups those of every later draw are named. */
public final class Pivot {
  /** Each individual's group, numbered without gaps. */
  final short[] labels;

  final int groups;
  private final double logLikelihood;

  private Pivot(Partition partition, double logLikelihood) {
    this.logLikelihood = logLikelihood;
    short[] numbers = new short[partition.order.length];
    short next = 0;
    for (int group : partition.order) {
      if (partition.groups.sizes[group] > 0) {
        numbers[group] = next++;
      }
    }
    groups = next;
    labels = new short[partition.assignments.length];
    for (int i = 0; i < labels.length; i++) {
      labels[i] = numbers[partition.assignments[i]];
    }
  }

  /** Returns the number of groups. */
  public int groups() {
    return groups;
  }

  /** Finds the likeliest of the draws that have the most usual number of major groups. */
  public static final class Search {
    private final Map<Integer, Pivot> best = new TreeMap<>();
    private final Map<Integer, Integer> votes = new TreeMap<>();

    /** Considers a chain's present draw. */
    public void offer(GibbsChain chain, double logLikelihood) {
      int major = chain.majorGroups();
      votes.merge(major, 1, Integer::sum);
      Pivot rival = best.get(major);
      if (rival == null || logLikelihood > rival.logLikelihood) {
        best.put(major, new Pivot(chain.partition, logLikelihood));
      }
    }

    /** Considers all that another search has seen. */
    public void addAll(Search other) {
      other.votes.forEach((major, count) -> votes.merge(major, count, Integer::sum));
      other.best.forEach(
          (major, pivot) ->
              best.merge(major, pivot, (a, b) -> b.logLikelihood > a.logLikelihood ? b : a));
    }

    /** Returns the choice, once a draw has been offered. */
    public Pivot result() {
      int usual = Collections.max(votes.entrySet(), Map.Entry.comparingByValue()).getKey();
      return Objects.requireNonNull(best.get(usual));
    }
  }
}
