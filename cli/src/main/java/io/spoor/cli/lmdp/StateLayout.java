package io.spoor.cli.lmdp;

import io.spoor.io.internal.output.CsvTable;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.lmdp.Misalignment;
import io.spoor.lmdp.StateGrid;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the states stand for: bins of angles, cells of a lattice, or (without a grid) mere numbers.
 */
record StateLayout(int states, @Nullable StateGrid grid, boolean isAngular) {
  static StateLayout of(StateGrid grid) {
    return new StateLayout(grid.states(), grid, true);
  }

  /** Returns the grid, or one ring of all the states. */
  StateGrid gridOrRing() {
    return grid == null ? StateGrid.of(states) : grid;
  }

  int axes() {
    return grid == null ? 1 : grid.angles();
  }

  int size(int axis) {
    return grid == null ? states : grid.bins(axis);
  }

  int index(int state, int axis) {
    return grid == null ? state : grid.bin(state, axis);
  }

  String label(int axis) {
    if (isAngular) {
      return (axis == 0 ? "Local" : "Target") + " misalignment (degrees)";
    }
    return grid == null ? "State, from 0" : axis == 0 ? "Row" : "Column";
  }

  double[] centres(int axis) {
    return IntStream.range(0, size(axis)).mapToDouble(index -> position(axis, index)).toArray();
  }

  double[] edges(int axis) {
    double width = isAngular ? 360.0 / size(axis) : 1;
    return IntStream.rangeClosed(0, size(axis))
        .mapToDouble(index -> position(axis, 0) + (index - 0.5) * width)
        .toArray();
  }

  /** Returns the rule whose states these are, if they are angles; any target is a stand-in. */
  Optional<Misalignment> rule() {
    if (!isAngular) {
      return Optional.empty();
    }
    Misalignment rule = Misalignment.local().withBins(size(0), size(axes() - 1));
    return Optional.of(axes() == 1 ? rule : rule.withTarget(0, 0));
  }

  /** Writes a table with a row for each state: its number, its place, then the given columns. */
  void write(OutputFolder folder, String name, Map<String, double[]> columns) throws IOException {
    List<String> places =
        grid == null
            ? List.of()
            : (isAngular ? List.of("localDegrees", "targetDegrees") : List.of("row", "column"))
                .subList(0, axes());
    List<String> header = new ArrayList<>(List.of("state"));
    header.addAll(places);
    header.addAll(columns.keySet());
    try (CsvTable table = folder.table(name, header)) {
      for (int state = 0; state < states; state++) {
        table.integer(state);
        for (int axis = 0; axis < places.size(); axis++) {
          table.number(position(axis, index(state, axis)));
        }
        for (double[] column : columns.values()) {
          table.number(column[state]);
        }
        table.endRow();
      }
    }
  }

  private double position(int axis, int index) {
    return isAngular && grid != null ? grid.degrees(axis, index) : index;
  }
}
