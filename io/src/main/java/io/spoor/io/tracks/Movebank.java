package io.spoor.io.tracks;

import io.spoor.InputException;
import io.spoor.io.internal.dialect.Dialect.Role;
import io.spoor.io.internal.dialect.Dialect.Rule;
import io.spoor.io.internal.table.ColumnNames;
import io.spoor.io.internal.table.Roles;
import io.spoor.io.internal.table.Table;
import io.spoor.tracks.internal.LineTally;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rules of Movebank's data model, for any dialect that has their roles: outliers, rows that are
 * no fixes, and files that pool sensors, studies or species.
 */
final class Movebank {
  /** The numbers by which Movebank's API calls the sensors that give locations. */
  private static final Map<String, String> SENSOR_NAMES =
      Map.of(
          "397", "bird-ring",
          "653", "gps",
          "673", "radio-transmitter",
          "82798", "argos-doppler-shift",
          "2365682", "natural-mark",
          "3886361", "solar-geolocator");

  private final Table table;
  private final TrackFormat format;
  private final boolean hasOtherRows;
  private final boolean lacksMarks;
  private final int visible;
  private final int markedValid;
  private final int[] outlierFlags;
  private final @Nullable LabelRuns sensors;
  private final @Nullable LabelRuns studies;
  private final @Nullable LabelRuns species;
  private final LabelRuns[] followed;
  private final LineTally outliers = new LineTally();
  private final LineTally unlocated = new LineTally();
  private final LineTally undeployed = new LineTally();

  Movebank(Roles roles, TrackFormat format) {
    this.format = format;
    table = roles.table();
    ColumnNames names = table.columns();
    hasOtherRows = roles.dialect().has(Rule.HAS_OTHER_ROWS);
    visible = names.find("visible");
    markedValid = names.find("manually-marked-valid");
    outlierFlags =
        Stream.of("manually", "algorithm", "import")
            .mapToInt(how -> names.find(how + "-marked-outlier"))
            .filter(column -> column >= 0)
            .toArray();
    lacksMarks = roles.dialect().has(Rule.MARKS_OUTLIERS) && visible < 0;
    sensors = follow(roles.glance(Role.SENSOR));
    studies = follow(roles.glance(Role.STUDY));
    species = follow(roles.glance(Role.SPECIES));
    followed =
        Stream.of(sensors, studies, species).filter(runs -> runs != null).toArray(LabelRuns[]::new);
    if (sensors == null && !format.sensors().isEmpty() && !format.sensors().contains("all")) {
      throw new InputException(
          table.file() + " has no Movebank column sensor-type. Leave out --sensor.");
    }
  }

  private @Nullable LabelRuns follow(int column) {
    return column < 0 ? null : new LabelRuns(table, column);
  }

  static boolean isGps(String sensor) {
    return sensor.equalsIgnoreCase("gps") || sensor.equals("653");
  }

  /** Whether the current row is hidden or marked as an outlier; counts it if so. */
  boolean isOutlier() {
    boolean marked = false;
    for (int flag : outlierFlags) {
      marked |= says(flag, "true", "t", "1");
    }
    boolean outlier =
        says(visible, "false", "f", "0") || (marked && !says(markedValid, "true", "t", "1"));
    return counted(outlier && !format.keepOutliers(), outliers);
  }

  /** Whether the current row is another sensor's, or a failed fix; counts it if so. */
  boolean isUnlocated(PositionColumns position) {
    return counted(
        hasOtherRows && table.isMissing(position.x()) && table.isMissing(position.y()), unlocated);
  }

  /** Whether a row without an id is from a tag that was not on an animal; counts it if so. */
  boolean isUndeployed() {
    return counted(hasOtherRows, undeployed);
  }

  private boolean counted(boolean condition, LineTally tally) {
    if (condition) {
      tally.add(table.line());
    }
    return condition;
  }

  private boolean says(int column, String word, String letter, String digit) {
    return column >= 0
        && (table.is(column, word) || table.is(column, letter) || table.is(column, digit));
  }

  /** Follows the table's current row, which is stored under this number. */
  void read(int row) {
    for (LabelRuns runs : followed) {
      runs.read(row);
    }
  }

  /** Applies the rules that need all the rows, and returns those that are other sensors' fixes. */
  BitSet finish(FixArrays fixes, List<String> notes, List<String> warnings) {
    if (outliers.count() > 0) {
      notes.add(
          "Dropped "
              + outliers.describe("row")
              + " hidden or marked as outliers (see --keep-outliers).");
    }
    if (lacksMarks) {
      notes.add(
          (outlierFlags.length == 0 ? "Outliers" : "Some outliers")
              + " cannot be told from good fixes, since the column 'visible' is absent. Include it"
              + " in the download.");
    }
    if (unlocated.count() > 0) {
      notes.add(
          "Dropped " + unlocated.describe("row") + " with no location: other sensors, or no fix.");
    }
    if (undeployed.count() > 0) {
      notes.add("Dropped " + undeployed.describe("row") + " assigned to no animal.");
    }
    if (species != null && species.count() > 1) {
      notes.add(
          "The file pools %s species: %s. One model may not suit them all."
              .formatted(species.count(), Wording.list(species.distinct())));
    }
    if (studies != null && studies.count() > 1) {
      separateStudies(fixes, studies.toArray(fixes.size), notes);
    }
    return sensors == null || (sensors.count() < 2 && format.sensors().isEmpty())
        ? new BitSet()
        : otherSensors(fixes, sensors.toArray(fixes.size), notes, warnings);
  }

  private static void separateStudies(FixArrays fixes, String[] study, List<String> notes) {
    Map<String, String> firstStudy = new HashMap<>();
    Set<String> shared = new LinkedHashSet<>();
    for (int row = 0; row < fixes.size; row++) {
      String first =
          study[row].isEmpty() ? null : firstStudy.putIfAbsent(fixes.ids[row], study[row]);
      if (first != null && !first.equals(study[row])) {
        shared.add(fixes.ids[row]);
      }
    }
    Map<String, String> renamed = new HashMap<>();
    for (int row = 0; row < fixes.size; row++) {
      if (shared.contains(fixes.ids[row])) {
        fixes.ids[row] =
            renamed.computeIfAbsent(fixes.ids[row] + " (" + study[row] + ")", id -> id);
      }
    }
    if (!shared.isEmpty()) {
      notes.add(
          "One name in two studies is two animals, so the study was added to "
              + Wording.list(List.copyOf(shared))
              + ".");
    }
  }

  /** Unasked, GPS is kept if there is any, and otherwise the sensor with the most fixes. */
  private BitSet otherSensors(
      FixArrays fixes, String[] sensor, List<String> notes, List<String> warnings) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    for (int row = 0; row < fixes.size; row++) {
      sensor[row] = SENSOR_NAMES.getOrDefault(sensor[row], sensor[row]);
      if (fixes.hasFix(row) && !sensor[row].isEmpty()) {
        counts.merge(sensor[row], 1, Integer::sum);
      }
    }
    BitSet others = new BitSet();
    if (counts.isEmpty() || format.sensors().contains("all")) {
      return others;
    }
    List<String> kept = new ArrayList<>();
    for (String wanted : format.sensors()) {
      String key = ColumnNames.key(SENSOR_NAMES.getOrDefault(wanted, wanted));
      if (!kept.addAll(
          counts.keySet().stream()
              .filter(name -> ColumnNames.key(name).startsWith(key))
              .toList())) {
        throw new InputException(
            "%s has no fix from the sensor %s. Give --sensor all, or some of %s."
                .formatted(
                    table.file(),
                    Wording.quote(wanted),
                    Wording.list(List.copyOf(counts.keySet()))));
      }
    }
    if (kept.isEmpty() && !kept.addAll(counts.keySet().stream().filter(Movebank::isGps).toList())) {
      kept.add(Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey());
    }
    LineTally dropped = new LineTally();
    Set<String> lost = new LinkedHashSet<>();
    Set<String> remaining = new HashSet<>();
    for (int row = 0; row < fixes.size; row++) {
      if (fixes.hasFix(row)) {
        boolean other = !sensor[row].isEmpty() && !kept.contains(sensor[row]);
        (other ? lost : remaining).add(fixes.ids[row]);
        others.set(row, other);
        if (other) {
          dropped.add(fixes.lines[row]);
        }
      }
    }
    lost.removeAll(remaining);
    counts.keySet().removeAll(kept);
    if (dropped.count() > 0) {
      boolean grave =
          format.sensors().isEmpty() && (!lost.isEmpty() || 2 * dropped.count() > fixes.size);
      (grave ? warnings : notes)
          .add(
              "Used the fixes from %s, and dropped %s from %s%s. Sensors differ in error; to choose or mix them, give --sensor."
                  .formatted(
                      Wording.list(kept),
                      dropped.describe("fix"),
                      Wording.list(List.copyOf(counts.keySet())),
                      lost.isEmpty()
                          ? ""
                          : ", which leaves none of " + Wording.list(List.copyOf(lost))));
    }
    return others;
  }
}
