package io.spoor.lmdp;

import io.spoor.InputException;
import io.spoor.data.Column;
import io.spoor.data.DataTable;
import io.spoor.internal.Checks;
import io.spoor.kernels.lmdp.Policy;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What states stand for, which sets the first columns of their tables. Immutable. */
public final class StateLayout {
  private static final List<String> ANGLES = List.of("localDegrees", "targetDegrees");

  private final int states;
  private final @Nullable StateGrid grid;
  private final List<String> axes;

  private StateLayout(int states, @Nullable StateGrid grid, List<String> axes) {
    this.states = states;
    this.grid = grid;
    this.axes = axes;
  }

  /** Returns states that have only their numbers. */
  public static StateLayout numbered(int states) {
    return new StateLayout(
        Checks.atLeast("The number of states", states, 1), null, List.of("state"));
  }

  /**
   * Returns bins of misalignment, with the columns {@code localDegrees} and {@code targetDegrees}.
   */
  public static StateLayout angles(StateGrid grid) {
    return new StateLayout(grid.states(), grid, ANGLES.subList(0, grid.angles()));
  }

  /** Returns the cells of a lattice, which tables place by row and column. */
  public static StateLayout lattice(int rows, int columns) {
    StateGrid grid = StateGrid.of(rows, columns);
    return new StateLayout(grid.states(), grid, List.of("row", "column"));
  }

  /** Returns the number of states. */
  public int states() {
    return states;
  }

  /** Returns the grid of the angles or of the lattice. */
  public Optional<StateGrid> grid() {
    return Optional.ofNullable(grid);
  }

  /** Returns whether the states are bins of angles. */
  public boolean isAngular() {
    return ANGLES.contains(axes.get(0));
  }

  /** Returns the names of the one or two columns that place a state. */
  List<String> axes() {
    return axes;
  }

  int size(int axis) {
    return grid == null ? states : grid.bins(axis);
  }

  int index(int state, int axis) {
    return grid == null ? state : grid.bin(state, axis);
  }

  double position(int axis, int index) {
    return grid != null && isAngular() ? grid.degrees(axis, index) : index;
  }

  /** Returns this layout, if it has the states of a policy. */
  StateLayout checkedFor(Policy policy) {
    if (states != policy.passive().rows()) {
      throw new InputException(
          "The layout has %s states, but the model has %s."
              .formatted(states, policy.passive().rows()));
    }
    return this;
  }

  /** Returns a policy with the rule of these states, if they are angles; any target is at 0, 0. */
  FittedLmdp model(Policy policy) {
    Misalignment rule = Misalignment.local();
    if (!isAngular()) {
      return FittedLmdp.of(policy);
    }
    rule = rule.withBins(size(0), size(axes.size() - 1));
    return FittedLmdp.of(policy).withRule(axes.size() == 1 ? rule : rule.withTarget(0, 0));
  }

  /** Starts a table with a row for each state: its number and its place. */
  DataTable.Builder table() {
    DataTable.Builder table = DataTable.builder(states).integers("state", state -> state);
    IntStream.range(0, grid == null ? 0 : axes.size())
        .forEach(
            axis ->
                table.numeric(
                    axes.get(axis),
                    isAngular() ? Column.Type.NUMBER : Column.Type.INTEGER,
                    state -> position(axis, index(state, axis))));
    return table;
  }
}
