package io.spoor.group;

import io.spoor.data.DataTable;
import io.spoor.infer.Check;
import io.spoor.internal.Parallel;
import io.spoor.internal.RandomStream;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * The check of whether animals move together at all. Their alignment, the mean cosine of the angle
 * between two animals' simultaneous moves, is set against that of the same tracks shifted in time.
 * A shift keeps each animal's range and persistence, which the model can mistake for a leader.
 */
final class Interaction {
  private static final int SHIFTS = 199;

  /** So many shifts lie on or beyond each end of the 95% band. */
  private static final int TAIL = 5;

  /** A smaller gain in alignment is no ground for a leader, however sure it is. */
  private static final double LEAST_GAIN = 0.05;

  private static final int FEWEST_STEPS = 10;
  private static final int MOST_STEPS = 2000;

  /** A move spans at most this share of a group's time, and a shift at least this of a track's. */
  private static final double LONGEST_MOVE = 0.1;

  private static final long SHIFT_STREAM = 0x7368696674L;

  /** An animal's unit headings, x then y, at the steps of its group's grid from the first on. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
  private record Headings(String id, int first, double[][] units) {
    int size() {
      return units[0].length;
    }
  }

  /** An animal's sum of cosines with the others: as tracked, and then after each shift. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
  private record Member(String group, String id, double[] cosines, double pairs) {}

  private final boolean hasGroups;
  private final List<Member> members = new ArrayList<>();

  /** Takes the time by which followers lag, in the tracks' own unit. */
  Interaction(Herds herds, double lag, long seed) {
    hasGroups = herds.tracks.hasGroups();
    for (int h = 0; h < herds.all.size(); h++) {
      Herd herd = herds.all.get(h);
      double duration = herd.times[herd.times.length - 1] - herd.times[0];
      long usual = Math.round(duration / (herds.sizes.interval() * herds.unit));
      int steps = (int) Math.min(usual, Math.min(MOST_STEPS, 2L * herd.times.length));
      if (steps < FEWEST_STEPS) {
        continue;
      }
      double step = duration / steps;
      // Over less than the lag, an animal's own noise hides what it shares with the others.
      int span = (int) Math.max(1, Math.round(Math.min(lag / step, LONGEST_MOVE * steps)));
      List<Headings> animals =
          IntStream.range(0, herd.animals())
              .mapToObj(animal -> headings(herd, animal, step, span))
              .filter(each -> each.size() >= FEWEST_STEPS)
              .toList();
      measure(herd.name, animals, steps, RandomStream.of(seed, SHIFT_STREAM, h));
    }
  }

  /** Returns the verdict, or none if no two animals are tracked together for long enough. */
  List<Check> checks() {
    if (members.isEmpty()) {
      return List.of();
    }
    double pairs = members.stream().mapToDouble(Member::pairs).sum();
    double[] all = new double[SHIFTS + 1];
    Arrays.setAll(all, k -> members.stream().mapToDouble(each -> each.cosines[k]).sum());
    double observed = all[0] / pairs;
    double lower = shifted(all, TAIL - 1) / pairs;
    double upper = shifted(all, SHIFTS - TAIL) / pairs;
    double gain = observed - shifted(all, SHIFTS / 2) / pairs;
    boolean passed = observed > upper && gain >= LEAST_GAIN;
    String finding =
        String.format(
            Locale.ROOT,
            "The animals' moves have an alignment of %.2f, against %.2f to %.2f when their tracks are shifted in time.",
            observed,
            lower,
            upper);
    String advice =
        " That is %s, so do not read the leader, alpha or a ranking of leaders as evidence that they move together. See the rival %s in the comparison, check that the clocks agree, or model each animal's own movement with 'spoor hmm fit'."
            .formatted(
                observed > upper ? "too small a gain to matter" : "no more than chance gives",
                Wording.quote(RivalModels.HOME_RANGES));
    return List.of(Check.of("interaction", passed, gain, passed ? finding : finding + advice));
  }

  /** Returns each animal's alignment with the others, and the 95% band of the shifts. */
  DataTable table() {
    DataTable.Builder table = DataTable.builder(members.size());
    return (hasGroups ? table.texts("group", row -> members.get(row).group) : table)
        .texts("id", row -> members.get(row).id)
        .numbers("alignment", row -> members.get(row).cosines[0] / members.get(row).pairs)
        .numbers("shiftedLower", row -> bound(members.get(row), TAIL - 1))
        .numbers("shiftedUpper", row -> bound(members.get(row), SHIFTS - TAIL))
        .build();
  }

  private static double bound(Member member, int rank) {
    return shifted(member.cosines, rank) / member.pairs;
  }

  /** Returns the value of this rank, from 0, among those that follow the observed one. */
  private static double shifted(double[] values, int rank) {
    return Arrays.stream(values).skip(1).sorted().toArray()[rank];
  }

  private void measure(String group, List<Headings> animals, int steps, RandomStream random) {
    double[][] cosines = new double[animals.size()][SHIFTS + 1];
    int[] shifts = new int[animals.size()];
    for (int k = 0; k <= SHIFTS; k++) {
      Parallel.checkInterrupt();
      // The first animal stays, and a shift too short to part the others from it is not drawn.
      for (int i = 1; k > 0 && i < shifts.length; i++) {
        int size = animals.get(i).size();
        int least = (int) Math.ceil(LONGEST_MOVE * size);
        shifts[i] = random.nextInt(least, size - least + 1);
      }
      for (int c = 0; c < 2; c++) {
        double[] total = new double[steps];
        double[][] moved = new double[shifts.length][];
        for (int i = 0; i < shifts.length; i++) {
          moved[i] = rotated(animals.get(i).units[c], shifts[i]);
          int first = animals.get(i).first;
          for (int t = 0; t < moved[i].length; t++) {
            total[first + t] += moved[i][t];
          }
        }
        for (int i = 0; i < shifts.length; i++) {
          int first = animals.get(i).first;
          for (int t = 0; t < moved[i].length; t++) {
            cosines[i][k] += moved[i][t] * (total[first + t] - moved[i][t]);
          }
        }
      }
    }
    int[] present = new int[steps];
    animals.forEach(
        each -> IntStream.range(0, each.size()).forEach(t -> present[each.first + t]++));
    for (int i = 0; i < shifts.length; i++) {
      Headings animal = animals.get(i);
      long pairs =
          Arrays.stream(present, animal.first, animal.first + animal.size())
              .mapToLong(count -> count - 1L)
              .sum();
      if (pairs >= FEWEST_STEPS) {
        members.add(new Member(group, animal.id, cosines[i], (double) pairs));
      }
    }
  }

  private static double[] rotated(double[] values, int by) {
    double[] moved = new double[values.length];
    System.arraycopy(values, by, moved, 0, values.length - by);
    System.arraycopy(values, 0, moved, values.length - by, by);
    return moved;
  }

  /**
   * Returns the directions of an animal's moves over {@code span} steps, less its mean velocity.
   * Its track is interpolated, and its end is joined to its start so that no shift leaves a seam.
   */
  private static Headings headings(Herd herd, int animal, double step, int span) {
    int[] rows = herd.rowsWithFix(animal);
    double[] at =
        Arrays.stream(rows).mapToDouble(r -> (herd.times[r] - herd.times[0]) / step).toArray();
    double rounding = 1e-6;
    int first = rows.length < 2 ? 0 : (int) Math.ceil(at[0] - rounding);
    int size = rows.length < 2 ? 0 : Math.max(0, (int) (at[at.length - 1] + rounding) - first);
    double[][] units = new double[2][size];
    for (int c = 0; c < 2 && size > 0; c++) {
      double[] place = new double[size + 1];
      int next = 1;
      for (int t = 0; t <= size; t++) {
        while (next < at.length - 1 && at[next] < first + t) {
          next++;
        }
        double gap = at[next] - at[next - 1];
        double share = gap > 0 ? (first + t - at[next - 1]) / gap : 0;
        double from = herd.at(c, rows[next - 1], animal);
        place[t] = from + share * (herd.at(c, rows[next], animal) - from);
      }
      double whole = place[size] - place[0];
      for (int t = 0; t < size; t++) {
        int laps = (t + span) / size;
        units[c][t] = place[(t + span) % size] - place[t] + whole * (laps - (double) span / size);
      }
    }
    for (int t = 0; t < size; t++) {
      double length = Math.sqrt(units[0][t] * units[0][t] + units[1][t] * units[1][t]);
      for (int c = 0; c < 2 && length > 0; c++) {
        units[c][t] /= length;
      }
    }
    return new Headings(herd.ids.get(animal), first, units);
  }
}
