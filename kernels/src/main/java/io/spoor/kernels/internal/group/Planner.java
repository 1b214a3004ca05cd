package io.spoor.kernels.internal.group;

import io.spoor.kernels.group.GroupData;
import io.spoor.kernels.internal.support.Checks;
import io.spoor.kernels.internal.support.Interrupts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Makes the arrays of a {@link Plan}, in one pass over the fixes. */
final class Planner {
  final int[] steps;
  final IntStream.Builder events = IntStream.builder();
  final DoubleStream.Builder means = DoubleStream.builder();
  final Map<Double, Integer> intervals = new LinkedHashMap<>();
  final int[] firstMembers;
  final int[] slotOfAnimal;
  final int starts;
  int mostSlots;
  double constant;

  private final GroupData data;
  private final boolean followsAll;
  private final DoubleStream.Builder noisy = DoubleStream.builder();
  private double[] sums = new double[0];
  private int eventCount;

  private final BitSet used = new BitSet();

  /** Each slot's animals, and the row of their previous fix or -1. */
  private final List<List<Integer>> members = new ArrayList<>();

  private final int[] since;
  private final int[] slotOf;

  /** Each animal's x and y at its previous fix, less their slot's mean. */
  private final double[][] before;

  Planner(GroupData data, boolean followsAll) {
    this.data = data;
    this.followsAll = followsAll;
    int animals = data.animals();
    steps = new int[Plan.STEP * data.rows()];
    slotOfAnimal = new int[followsAll ? data.rows() * animals : 0];
    since = new int[animals + 1];
    slotOf = new int[animals];
    before = new double[2][animals];
    Arrays.fill(slotOf, -1);

    open(data.leader() < 0 ? List.of() : List.of(data.leader()), -1);
    List<Integer> followers =
        IntStream.range(0, animals).filter(i -> i != data.leader()).boxed().toList();
    if (data.hasLocationError()) {
      byPattern(followers).forEach(set -> open(set, -1));
    } else {
      openByNextFix(followers, -1);
    }
    starts = eventCount;
    firstMembers = new int[starts];
    for (int slot = 2; slot < starts; slot++) {
      firstMembers[slot] = firstMembers[slot - 1] + members.get(slot - 1).size();
    }
    for (int row = 0; row < data.rows(); row++) {
      step(row);
    }
  }

  double[] deviations() {
    return data.hasLocationError()
        ? noisy.build().toArray()
        : Arrays.copyOf(sums, 2 * Plan.SUMS * intervals.size());
  }

  private void step(int row) {
    Interrupts.countTurn(row, 16L * data.animals());
    steps[Plan.STEP * row] = interval(row - 1, row);
    steps[Plan.STEP * row + 1] = used.length();
    List<Integer> freed = new ArrayList<>();
    for (int slot = 0; slot >= 0; slot = used.nextSetBit(slot + 1)) {
      List<Integer> set = members.get(slot);
      if (!set.isEmpty() && data.hasFix(row, set.get(0))) {
        observe(slot, set, row);
        if (slot > 0 && !data.hasLocationError()) {
          used.clear(slot);
          freed.addAll(set);
        }
      }
    }
    steps[Plan.STEP * row + 2] = eventCount;
    openByNextFix(freed, row);
    steps[Plan.STEP * row + 3] = eventCount;
    if (followsAll) {
      System.arraycopy(slotOf, 0, slotOfAnimal, row * slotOf.length, slotOf.length);
    }
  }

  private void observe(int slot, List<Integer> set, int row) {
    int size = set.size();
    int gap = size > 1 ? interval(since[slot], row) : 0;
    double[] mean = addEvent(slot, set, row, gap);
    constant -= data.coordinates() * (size * Math.log(2 * Math.PI) + Math.log(size)) / 2;
    if (size > 1 && data.hasLocationError()) {
      for (int animal : set) {
        noisy.add(position(row, animal, 0) - mean[0]).add(position(row, animal, 1) - mean[1]);
      }
    } else if (size > 1) {
      int at = Plan.SUMS * (2 * gap + (since[slot] < 0 ? 1 : 0));
      if (at >= sums.length) {
        sums = Arrays.copyOf(sums, Checks.size("the sums", at + Plan.SUMS, 2));
      }
      sums[at] += (size - 1) * data.coordinates();
      for (int animal : set) {
        for (int c = 0; c < 2; c++) {
          double earlier = before[c][animal];
          double change = position(row, animal, c) - mean[c] - earlier;
          sums[at + 1] += change * change;
          sums[at + 2] += change * earlier;
          sums[at + 3] += earlier * earlier;
        }
      }
    }
    since[slot] = row;
  }

  private void openByNextFix(List<Integer> animals, int row) {
    Map<Integer, List<Integer>> sets = new TreeMap<>();
    for (int animal : animals) {
      int next = row + 1;
      while (next < data.rows() && !data.hasFix(next, animal)) {
        next++;
      }
      if (next < data.rows() || followsAll) {
        sets.computeIfAbsent(next, key -> new ArrayList<>()).add(animal);
      }
    }
    sets.values().forEach(set -> open(set, row));
  }

  private Collection<List<Integer>> byPattern(List<Integer> animals) {
    Map<BitSet, List<Integer>> sets = new LinkedHashMap<>();
    for (int animal : animals) {
      BitSet pattern = new BitSet();
      for (int row = 0; row < data.rows(); row++) {
        pattern.set(row, data.hasFix(row, animal));
      }
      sets.computeIfAbsent(pattern, key -> new ArrayList<>()).add(animal);
    }
    return sets.values();
  }

  private void open(List<Integer> set, int row) {
    int slot = used.nextClearBit(0);
    used.set(slot);
    mostSlots = Math.max(mostSlots, slot + 1);
    if (slot == members.size()) {
      members.add(set);
    }
    members.set(slot, set);
    since[slot] = row;
    double[] mean = addEvent(slot, set, row, 0);
    for (int animal : set) {
      slotOf[animal] = slot;
      for (int c = 0; c < 2; c++) {
        before[c][animal] = position(row, animal, c) - mean[c];
      }
    }
  }

  private double[] addEvent(int slot, List<Integer> set, int row, int gap) {
    double[] mean = new double[2];
    int size = Math.max(1, set.size());
    for (int c = 0; c < 2; c++) {
      for (int animal : set) {
        mean[c] += position(row, animal, c);
      }
      mean[c] /= size;
      means.add(mean[c]);
    }
    events.add(slot).add(size).add(gap);
    eventCount++;
    return mean;
  }

  private double position(int row, int animal, int c) {
    return row < 0 || c >= data.coordinates()
        ? 0
        : data.position(row, animal, c) - data.startMean(c);
  }

  private int interval(int from, int to) {
    double length = data.time(to) - data.time(Math.max(0, from));
    return intervals.computeIfAbsent(length, key -> intervals.size());
  }
}
