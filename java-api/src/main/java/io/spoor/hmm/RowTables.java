package io.spoor.hmm;

import io.spoor.data.Column;
import io.spoor.data.DataTable;
import io.spoor.hmm.internal.HmmForm.Origin;
import io.spoor.hmm.internal.HmmForm.Stream;
import io.spoor.internal.RowRuns;
import io.spoor.tracks.Coordinates;
import io.spoor.tracks.Covariate;
import io.spoor.tracks.TimeKind;
import io.spoor.tracks.Tracks;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The tables that have a line for each row of some tracks. States are counted from 1. */
final class RowTables {
  private RowTables() {}

  static DataTable states(Decoding decoding) {
    Tracks tracks = decoding.tracks();
    HmmStructure structure = decoding.model().structure;
    RowRuns runs = runs(tracks);
    DataTable.Builder table = identity(tracks, runs);
    if (tracks.hasPositions()) {
      List<String> paths = new ArrayList<>(List.of("id", "segment"));
      if (tracks.hasGroups()) {
        paths.add(0, "group");
      }
      boolean isGeographic = tracks.coordinates() == Coordinates.LONGITUDE_LATITUDE;
      table.numbers("x", tracks::x).numbers("y", tracks::y);
      table.positions("x", "y", isGeographic, paths.toArray(String[]::new));
    }
    table
        .integers("segment", row -> tracks.segment(runs.run(row)))
        .integers("line", row -> tracks.sourceLine(row) == 0 ? Double.NaN : tracks.sourceLine(row))
        .sourceLines(tracks::sourceLine);
    Set<String> taken = new HashSet<>(table.build().names());
    taken.addAll(List.of("state", "stateName"));
    IntStream.rangeClosed(1, structure.states).forEach(state -> taken.add("probability" + state));
    structure.streams.forEach(stream -> taken.add(stream.name() + "Residual"));
    boolean hasSteps = structure.streams.get(0).origin() == Origin.STEPS;
    for (int index = 0; index < structure.streams.size(); index++) {
      Stream stream = structure.streams.get(index);
      IntToDoubleFunction values =
          stream.origin() == Origin.STEPS
              ? decoding.steps()::length
              : decoding.data.streams().get(index)::value;

      addStream(table, unused(stream.name(), taken), stream.categories(), values);
      if (index == 0 && hasSteps && !structure.hasStream("angle")) {
        table.numbers("angle", decoding.steps()::turningAngle);
      }
    }
    addStates(table, "state", structure, decoding.rows.states());
    for (int k = 0; k < structure.states; k++) {
      int state = k;
      table.numbers("probability" + (state + 1), row -> decoding.probability(row, state));
    }
    for (int index = 0; index < structure.streams.size(); index++) {
      double[] residuals = decoding.rows.residuals()[index];
      table.numbers(structure.streams.get(index).name() + "Residual", row -> residuals[row]);
      if (index == 0 && hasSteps && !structure.hasStream("angle")) {
        table.numbers("angleResidual", row -> Double.NaN);
      }
    }
    return table.build();
  }

  static DataTable stateDraws(Decoding decoding, int count) {
    Tracks tracks = decoding.tracks();
    DataTable.Builder table = identity(tracks, runs(tracks)).sourceLines(tracks::sourceLine);
    int draw = 0;
    for (int[] states : decoding.drawStates(count)) {
      table.integers("draw" + ++draw, row -> states[row] + 1);
    }
    return table.build();
  }

  static DataTable tracks(HmmSimulation simulation) {
    Tracks template = simulation.template;
    HmmStructure structure = simulation.structure;
    DataTable.Builder table = identity(template, runs(template));
    boolean hasSteps = structure.streams.get(0).origin() == Origin.STEPS;
    if (hasSteps) {
      table.numbers("x", simulation.xs()).numbers("y", simulation.ys());
      String[] paths = template.hasGroups() ? new String[] {"group", "id"} : new String[] {"id"};
      table.positions("x", "y", false, paths);
    }
    // The data keep their names, so that the file can be fitted as the original was.
    Set<String> taken = new HashSet<>(table.build().names());
    Set<String> data = new HashSet<>(template.covariates().stream().map(Covariate::name).toList());
    structure.streams.forEach(stream -> data.add(stream.name()));
    boolean isFree = !data.contains("state") && !data.contains("stateName");
    addStates(table, isFree ? "state" : unused("trueState", data), structure, simulation.states());
    for (Stream stream : structure.streams) {
      if (stream.origin() == Origin.COLUMN || !hasSteps) {
        double[] values = simulation.values(stream.name());
        addStream(table, unused(stream.name(), taken), stream.categories(), row -> values[row]);
      }
    }
    for (Covariate covariate : template.covariates()) {
      if (!structure.hasStream(covariate.name())) {
        addStream(table, unused(covariate.name(), taken), covariate.levels(), covariate::value);
      }
    }
    return table.build();
  }

  /** Adds {@code Value} to a name until no other column has it, and then takes it. */
  private static String unused(String name, Set<String> taken) {
    return taken.add(name) ? name : unused(name + "Value", taken);
  }

  private static RowRuns runs(Tracks tracks) {
    return new RowRuns(tracks.offsets());
  }

  private static DataTable.Builder identity(Tracks tracks, RowRuns runs) {
    DataTable.Builder table = DataTable.builder(tracks.rows());
    if (tracks.hasGroups()) {
      table.texts("group", row -> tracks.group(runs.run(row)));
    }
    boolean isClock = tracks.timeKind() == TimeKind.CLOCK;
    return table
        .texts("id", row -> tracks.id(runs.run(row)))
        .numeric("time", isClock ? Column.Type.TIME : Column.Type.NUMBER, tracks::time);
  }

  private static void addStates(
      DataTable.Builder table, String name, HmmStructure structure, int[] states) {
    List<String> names = structure.form.stateNames();
    table.integers(name, row -> states[row] + 1);
    if (!names.isEmpty()) {
      table.texts(name + "Name", row -> names.get(states[row]));
    }
  }

  private static void addStream(
      DataTable.Builder table, String name, List<String> levels, IntToDoubleFunction values) {
    if (levels.isEmpty()) {
      table.numbers(name, values);
    } else {
      table.texts(
          name,
          row ->
              Double.isNaN(values.applyAsDouble(row))
                  ? null
                  : levels.get((int) values.applyAsDouble(row)));
    }
  }
}
