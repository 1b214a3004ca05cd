package io.spoor.timesheet;

import io.spoor.InputException;
import io.spoor.internal.Parallel;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lays kept trajectories out as a sheet, with their subjects' and places' covariates. */
final class CovariateJoin {
  private static final List<String> RESERVED =
      List.of("id", "step", Timesheet.OUTCOME, "longitude", "latitude", Standardization.INTERCEPT);

  /** A step: its covariates in the order of {@link #names}, then longitude and latitude. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Row(String id, int step, double outcome, double[] values) {}

  final Set<String> notes = new LinkedHashSet<>();
  final Set<String> warnings = new LinkedHashSet<>();
  final @Nullable Sheet sheet;
  private final Preprocessing rules;
  private final Subjects subjects;
  private final Fixes fixes;
  private final List<String> names = new ArrayList<>(List.of(Timesheet.START_HOUR));
  private final List<Row> rows = new ArrayList<>();

  CovariateJoin(Preprocessing rules, EpochSelection selection) {
    this.rules = rules;
    subjects = rules.subjects == null ? Subjects.builder(List.of()).build() : rules.subjects;
    fixes = rules.fixes == null ? Fixes.builder(List.of()).build() : rules.fixes;
    for (Epochs recording : selection.recordings) {
      notes.addAll(recording.notes());
      warnings.addAll(recording.warnings());
    }
    notes.addAll(subjects.notes());
    notes.addAll(fixes.notes());
    warnings.addAll(subjects.warnings());
    warnings.addAll(fixes.warnings());
    names.addAll(subjects.covariateNames());
    names.addAll(fixes.covariateNames());
    int[] chosen = chosen();
    if (fixes.size(Fixes.UNNAMED) > 0 && selection.recordings.size() > 1) {
      throw new InputException(
          "The GPS table names no subjects, but the recordings are of "
              + selection.recordings.size()
              + ". Give it a column called 'subject'.");
    }
    if (selection.kept.isEmpty()) {
      sheet = null;
      return;
    }
    List<String> active = selection.kept.stream().map(Trajectory::subject).distinct().toList();
    List<String> idle =
        new ArrayList<>(selection.recordings.stream().map(Epochs::subject).toList());
    idle.removeAll(active);
    if (!idle.isEmpty()) {
      warnings.add("No trajectory is left of " + Wording.list(idle) + ".");
    }
    if (rules.subjects != null) {
      match("subject table", active, subjects.ids());
    }
    if (rules.fixes != null && fixes.size(Fixes.UNNAMED) == 0) {
      match("GPS table", active, fixes.subjects());
    }
    selection.kept.forEach(this::addRows);
    if (rules.fixes != null) {
      checkPositions(selection.kept);
    }
    sheet = build(Arrays.stream(chosen).filter(this::hasValues).toArray());
  }

  private int[] chosen() {
    List<String> wanted = rules.covariates;
    for (String name : wanted == null ? List.<String>of() : wanted) {
      if (names.stream().noneMatch(column -> standsFor(name, column))) {
        throw new InputException(
            "There is no covariate "
                + Wording.quote(name)
                + ". There are "
                + Wording.list(names)
                + ".");
      }
    }
    int[] chosen =
        IntStream.range(0, names.size())
            .filter(
                j ->
                    wanted == null
                        || wanted.stream().anyMatch(name -> standsFor(name, names.get(j))))
            .toArray();
    Set<String> taken = new HashSet<>(RESERVED);
    for (int j : chosen) {
      if (!taken.add(names.get(j).toLowerCase(Locale.ROOT))) {
        throw new InputException(
            "The sheet would have two columns called "
                + Wording.quote(names.get(j))
                + ". Rename it in the GPS or subject table, or leave it out with --covariates.");
      }
    }
    return chosen;
  }

  private static boolean standsFor(String name, String column) {
    return column.equals(name) || column.startsWith(name + "=");
  }

  private void match(String table, List<String> recorded, List<String> listed) {
    List<String> absent = new ArrayList<>(recorded);
    absent.removeAll(new HashSet<>(listed));
    String lack = "The " + table + " lacks " + Wording.list(absent);
    if (absent.size() == recorded.size()) {
      throw new InputException(
          lack
              + (listed.isEmpty() ? "" : "; it has " + Wording.list(listed))
              + ". A recording's subject comes from its column 'subject', its file's name or --subject.");
    }
    if (!absent.isEmpty()) {
      warnings.add(lack + ", whose covariates from it stay missing.");
    }
  }

  private void addRows(Trajectory trajectory) {
    Parallel.checkInterrupt();
    Epochs recording = trajectory.recording;
    double[] outcomes = new double[trajectory.steps()];
    Arrays.fill(outcomes, Double.NaN);
    for (int epoch : trajectory.epochs) {
      outcomes[trajectory.step(epoch) - 1] = Math.log(recording.mag(epoch));
    }
    double[] shared = new double[names.size() + 2];
    Arrays.fill(shared, Double.NaN);
    shared[0] = trajectory.start().toLocalTime().toSecondOfDay() / 3600.0;
    int firstOfPlace = 1 + subjects.covariateNames().size();
    for (int j = 1; j < firstOfPlace; j++) {
      shared[j] = subjects.covariate(trajectory.subject(), j - 1);
    }
    Route route = fixes.route(trajectory.subject());
    String id = trajectory.id();
    for (int i = 0; i < outcomes.length; i++) {
      double[] values = shared.clone();
      if (route != null) {
        double middle = recording.start(trajectory.epochs[0]) + (i + 0.5) * recording.seconds();
        double[] fix = route.at(middle, rules.fixGap, recording.seconds() / 2.0);
        System.arraycopy(
            fix, Route.COVARIATES, values, firstOfPlace, fix.length - Route.COVARIATES);
        values[names.size()] = fix[Route.LONGITUDE];
        values[names.size() + 1] = fix[Route.LATITUDE];
      }
      rows.add(new Row(id, i + 1, outcomes[i], values));
    }
  }

  private void checkPositions(List<Trajectory> trajectories) {
    long placed = rows.stream().filter(row -> !Double.isNaN(row.values[names.size()])).count();
    String clocks = " Check the devices' clocks, --time-zone, --gps-time-zone and --gps-max-gap.";
    for (Trajectory trajectory : trajectories) {
      Route route = fixes.route(trajectory.subject());
      if (placed == 0 && route != null) {
        throw new InputException(
            "No GPS fix falls in any trajectory. That of "
                + Wording.quote(trajectory.subject())
                + " starts at "
                + trajectory.start().toInstant()
                + ", and the subject's fixes run from "
                + Wording.instant(route.time(0))
                + " to "
                + Wording.instant(route.time(route.size() - 1))
                + "."
                + clocks);
      }
    }
    String share =
        "GPS gives a position to " + placed + " of " + Wording.count(rows.size(), "step") + ".";
    if (2 * placed < rows.size()) {
      warnings.add(share + clocks);
    } else {
      notes.add(share);
    }
  }

  private boolean hasValues(int column) {
    boolean any = rows.stream().anyMatch(row -> !Double.isNaN(row.values[column]));
    if (!any) {
      warnings.add("Left out " + Wording.quote(names.get(column)) + ", which no trajectory has.");
    }
    return any;
  }

  private Sheet build(int[] columns) {
    SheetBuilder builder =
        Sheet.builder(Timesheet.OUTCOME, Arrays.stream(columns).mapToObj(names::get).toList());
    double[] values = new double[columns.length];
    long unusable = 0;
    for (Row row : rows) {
      Arrays.setAll(values, j -> row.values[columns[j]]);
      builder
          .add(row.id, row.step, row.outcome, values)
          .at(row.values[names.size()], row.values[names.size() + 1]);
      unusable +=
          !Double.isNaN(row.outcome) && Arrays.stream(values).anyMatch(Double::isNaN) ? 1 : 0;
    }
    if (unusable > 0) {
      warnings.add(
          "A covariate is missing beside the outcome in "
              + Wording.count(unusable, "row")
              + ". A fit cannot use such rows.");
    }
    notes.forEach(builder::note);
    warnings.forEach(builder::warning);
    return builder.build();
  }
}
