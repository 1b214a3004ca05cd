package io.spoor.group;

import io.spoor.InputException;
import io.spoor.kernels.group.GroupData;
import io.spoor.tracks.TimeKind;
import io.spoor.tracks.Tracks;
import io.spoor.tracks.internal.Wording;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tracks as the group model sees them: checked, projected and tabled by time, for each group. */
final class Herds {
  private static final double FAR_METRES = 500_000;

  /** The widest initial sd, in typical steps. Rounding error grows with its square. */
  private static final double WIDEST_START = 1e5;

  final Tracks tracks;
  final Projection projection;
  final List<Herd> all = new ArrayList<>();
  final HerdSizes sizes;

  /** The unit of the rates, as a multiple of the tracks' own, and its name. */
  final double unit;

  final String unitName;
  final List<String> notes = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();

  /** The initial mean x and y, and sd, if the model sets them. */
  private final double @Nullable [] start;

  Herds(GroupMovement model, Tracks tracks) {
    this.tracks = tracks;
    projection = new Projection(tracks);
    Map<String, List<Integer>> members = new LinkedHashMap<>();
    for (int track = 0; track < tracks.trackCount(); track++) {
      members.computeIfAbsent(tracks.group(track), name -> new ArrayList<>()).add(track);
    }
    members.forEach((name, list) -> all.add(Herd.of(name, tracks, list, projection)));

    boolean isClock = tracks.timeKind() == TimeKind.CLOCK;
    if (!isClock && model.timeUnit != null) {
      throw new InputException(
          "A time unit needs dates and times of day. These tracks have none, so rates are per unit of their own times.");
    }
    ChronoUnit chosen = model.timeUnit == null ? ChronoUnit.HOURS : model.timeUnit;
    unit = isClock ? (double) chosen.getDuration().toSeconds() : 1;
    unitName =
        switch (tracks.timeKind()) {
          case CLOCK -> chosen.name().toLowerCase(Locale.ROOT).replaceFirst("s$", "");
          case NUMERIC -> "unit of the input's times";
          case NONE -> "row";
        };
    sizes = HerdSizes.of(all, unit);
    start = model.start == null ? null : model.start.clone();
    if (start != null) {
      if (projection.isGeographic && Math.abs(start[1]) > 90) {
        throw new InputException("The start's latitude must lie between -90 and 90.");
      }
      if (start[2] > WIDEST_START * sizes.step()) {
        throw new InputException(
            "The start's sd is %s, over 100,000 typical steps of %s, so rounding would spoil the likelihood. Use a smaller one."
                .formatted(Wording.rounded(start[2]), Wording.rounded(sizes.step())));
      }
      System.arraycopy(projection.toPlane(start[0], start[1]), 0, start, 0, 2);
    }
    describe();
    all.forEach(this::checkOverlap);
  }

  /** Returns a herd's fixes for the kernel, with the model's leader and error. */
  GroupData data(Herd herd, GroupMovement model) {
    int leader = model.leaderId == null ? -1 : herd.ids.indexOf(model.leaderId);
    if (model.leaderId != null && leader < 0) {
      throw new InputException(
          "No animal%s has the leader's id %s. The ids are %s."
              .formatted(place(herd), Wording.quote(model.leaderId), Wording.list(herd.ids)));
    }
    if (leader >= 0 && herd.animals() == 1) {
      throw new InputException(
          "The leader" + place(herd) + " is the only animal, so none follows it.");
    }
    GroupData data = GroupData.of(herd.times, herd.animals(), herd.positions);
    return started(herd, data).withLeader(leader).withLocationError(model.hasError());
  }

  /**
   * Returns each animal's fixes alone, measured from their own mean, under its herd's initial law.
   */
  List<GroupData> apart(GroupMovement model) {
    List<GroupData> animals = new ArrayList<>();
    for (Herd herd : all) {
      GroupData whole = data(herd, model);
      for (int animal = 0; animal < herd.animals(); animal++) {
        if (herd.rowsWithFix(animal).length > 0) {
          animals.add(alone(herd, animal, whole));
        }
      }
    }
    return animals;
  }

  private static GroupData alone(Herd herd, int animal, GroupData whole) {
    // The initial law holds at the herd's first time, whether or not this animal has a fix then.
    int[] rows =
        IntStream.concat(IntStream.of(0), Arrays.stream(herd.rowsWithFix(animal)))
            .distinct()
            .toArray();
    double[][] positions = new double[2][];
    double[] first = new double[2];
    for (int c = 0; c < 2; c++) {
      int coordinate = c;
      double[] fixes =
          Arrays.stream(rows).mapToDouble(row -> herd.at(coordinate, row, animal)).toArray();
      double centre = Arrays.stream(fixes).filter(Double::isFinite).average().orElseThrow();
      positions[c] = Arrays.stream(fixes).map(value -> value - centre).toArray();
      first[c] = whole.startMean(c) - centre;
    }
    return GroupData.of(
            Arrays.stream(rows).mapToDouble(row -> herd.times[row]).toArray(), 1, positions)
        .withStart(whole.startSd(), first)
        .withLocationError(whole.hasLocationError());
  }

  /** Gives data the herd's initial law. */
  GroupData started(Herd herd, GroupData data) {
    if (start != null) {
      return data.withStart(start[2], start[0], start[1]);
    }
    double sd = Math.min(2 * sizes.extent(), WIDEST_START * sizes.step());
    for (int row = 0; row < herd.times.length; row++) {
      if (herd.hasAnyFix(row)) {
        return data.withStart(sd, herd.mean(0, row), herd.mean(1, row));
      }
    }
    return data.withStart(sd, sizes.centreX(), sizes.centreY());
  }

  private void describe() {
    notes.add(
        "alpha and beta are per %s; rho and sigma are lengths per square root of that."
            .formatted(unitName));
    if (tracks.timeKind() == TimeKind.NONE) {
      warnings.add(
          "There are no times, so all animals' first rows are taken as simultaneous, and so on.");
    }
    if (all.size() > 1) {
      notes.add(
          "Each of the %s groups has its own leader; they share the parameters."
              .formatted(all.size()));
    }
    if (projection.isGeographic) {
      notes.add(
          "Positions are projected to metres about longitude %s, latitude %s. Theta and paths are given in degrees."
              .formatted(
                  Wording.rounded(projection.longitude), Wording.rounded(projection.latitude)));
      if (sizes.extent() > FAR_METRES) {
        warnings.add(
            "The fixes lie about %s km from their centre, where a plane distorts distances. Fit a smaller region."
                .formatted(Math.round(sizes.extent() / 1000)));
      }
    }
  }

  private void checkOverlap(Herd herd) {
    if (herd.animals() == 1) {
      warnings.add(
          "There is only one animal%s, so its own noise can hardly be told from its leader's. Check the ids."
              .formatted(place(herd)));
      return;
    }
    int[] first = new int[herd.animals()];
    int[] last = new int[herd.animals()];
    Arrays.fill(first, Integer.MAX_VALUE);
    Arrays.fill(last, -1);
    long shared = 0;
    long equal = 0;
    for (int row = 0; row < herd.times.length; row++) {
      int other = -1;
      for (int animal = 0; animal < first.length; animal++) {
        if (herd.hasFix(row, animal)) {
          first[animal] = Math.min(first[animal], row);
          last[animal] = row;
          if (other >= 0) {
            shared++;
            boolean isSame =
                herd.at(0, row, animal) == herd.at(0, row, other)
                    && herd.at(1, row, animal) == herd.at(1, row, other);
            equal += isSame ? 1 : 0;
          }
          other = animal;
        }
      }
    }
    if (equal == shared && 2 * shared > herd.times.length) {
      throw new InputException(
          "All animals%s are in the same place at every time. Check that the tracks are not copies of one."
              .formatted(place(herd)));
    }
    List<String> alone =
        IntStream.range(0, first.length)
            .filter(
                i ->
                    IntStream.range(0, first.length)
                        .noneMatch(j -> j != i && first[j] <= last[i] && first[i] <= last[j]))
            .mapToObj(herd.ids::get)
            .toList();
    if (!alone.isEmpty()) {
      warnings.add(
          "No other animal%s is tracked during the fixes of %s. Check the clocks and time zones."
              .formatted(place(herd), Wording.list(alone)));
    }
  }

  /** Returns words that name a herd in a message, if there are groups. */
  String place(Herd herd) {
    return tracks.hasGroups() ? " in group " + Wording.quote(herd.name) : "";
  }
}
