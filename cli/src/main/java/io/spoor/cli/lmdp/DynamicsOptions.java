package io.spoor.cli.lmdp;

import io.spoor.InputException;
import io.spoor.io.lmdp.LmdpReader;
import io.spoor.kernels.lmdp.StateMatrix;
import io.spoor.lmdp.PassiveDynamics;
import io.spoor.lmdp.StateGrid;
import io.spoor.lmdp.StateLayout;
import io.spoor.tracks.internal.Wording;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags for the states, the passive dynamics and the discount. */
final class DynamicsOptions {
  static final int USUAL_BINS = 36;

  private static final List<String> NAMED = List.of("flock", "walk", "uniform", "lattice", "torus");
  private static final double USUAL_WALK_SD = 90;

  @Option(
      names = "--passive",
      paramLabel = "flock|walk|uniform|lattice|torus|FILE",
      description =
          "Moves without control: flock, walk, uniform, lattice, torus, or a file of probabilities (default: walk to fit, flock to solve).")
  private @Nullable String passive;

  @Option(
      names = "--walk-sd",
      paramLabel = "DEGREES",
      description = "Of the walk in each angle (default: 90).")
  private @Nullable Double walkSd;

  @Option(
      names = "--bins",
      paramLabel = "N[,M]",
      description =
          "Bins of local and of target misalignment (default: 36), or a lattice's rows and columns.")
  private @Nullable String bins;

  @Option(
      names = "--discount",
      paramLabel = "D",
      description = "Above 0 and at most 1 (default: 1).")
  double discount = 1;

  /** Passive dynamics, and what their states stand for. */
  record Dynamics(StateMatrix passive, StateLayout layout) {}

  /** Returns the file of the passive dynamics, if they have one. */
  @Nullable Path file() {
    return fileUnlessNamed("--passive", passive, NAMED);
  }

  /** Reads a flag that takes one of some names or else a file. */
  static @Nullable Path fileUnlessNamed(String flag, @Nullable String value, List<String> names) {
    if (value == null || names.contains(value.toLowerCase(Locale.ROOT))) {
      return null;
    }
    if (value.isEmpty() || !Files.exists(Path.of(value))) {
      throw new InputException(
          "%s %s is neither a file nor one of %s."
              .formatted(flag, Wording.quote(value), String.join(", ", names)));
    }
    return Path.of(value);
  }

  /** Returns the grid of {@code --bins}, if it is given. */
  static @Nullable StateGrid parseBins(@Nullable String text) {
    if (text == null) {
      return null;
    }
    if (!text.matches(" *\\d{1,9}( *[,x] *\\d{1,9})? *")) {
      throw new InputException(
          "--bins must be one whole number or two, such as 36 or 36,36, not "
              + Wording.quote(text)
              + ".");
    }
    int[] counts =
        Arrays.stream(text.split("[,x]", -1))
            .map(String::strip)
            .mapToInt(Integer::parseInt)
            .toArray();
    return counts.length == 1 ? StateGrid.of(counts[0]) : StateGrid.of(counts[0], counts[1]);
  }

  @Nullable StateGrid bins() {
    return parseBins(bins);
  }

  /**
   * Makes the dynamics.
   *
   * @param grid the states, if they are known
   * @param seen how many states the data have shown
   * @param isComplete whether they show all
   */
  Dynamics dynamics(
      String usual,
      @Nullable StateGrid grid,
      int seen,
      boolean isComplete,
      LmdpReader reader,
      Consumer<String> notes) {
    String name = passive == null ? usual : passive.toLowerCase(Locale.ROOT);
    if (walkSd != null && !name.equals("walk")) {
      throw new InputException("--walk-sd needs --passive walk.");
    }
    Path file = file();
    if (file != null) {
      StateMatrix matrix = reader.passive(file);
      if (grid != null && grid.states() != matrix.rows()) {
        throw new InputException(
            "%s has %s states, but %s make %s. Check --bins."
                .formatted(file, matrix.rows(), grid, grid.states()));
      }
      return new Dynamics(
          matrix, grid == null ? StateLayout.numbered(matrix.rows()) : StateLayout.angles(grid));
    }
    if (name.equals("lattice") || name.equals("torus")) {
      if (grid == null || grid.angles() != 2) {
        throw new InputException("--passive " + name + " needs --bins ROWS,COLUMNS.");
      }
      return new Dynamics(
          PassiveDynamics.lattice(grid.bins(0), grid.bins(1), name.equals("torus")),
          StateLayout.lattice(grid.bins(0), grid.bins(1)));
    }
    if (grid == null && name.equals("uniform") && seen != USUAL_BINS) {
      notes.accept("The states are taken to run from 0 to " + (seen - 1) + "; --bins sets them.");
      return new Dynamics(StateMatrix.uniform(seen), StateLayout.numbered(seen));
    }
    StateGrid angles = grid == null ? guess(seen, isComplete) : grid;
    if (grid == null) {
      notes.accept("The states are taken to be " + angles + " of angle; --bins sets them.");
    }
    StateMatrix matrix =
        switch (name) {
          case "flock" -> PassiveDynamics.flock(angles);
          case "walk" -> PassiveDynamics.walk(angles, walkSd == null ? USUAL_WALK_SD : walkSd);
          case "uniform" -> StateMatrix.uniform(angles.states());
          default -> throw new IllegalStateException("No passive dynamics are named " + name);
        };
    notes.accept("Passive dynamics: " + name + ".");
    return new Dynamics(matrix, StateLayout.angles(angles));
  }

  private static StateGrid guess(int seen, boolean isComplete) {
    int square = USUAL_BINS * USUAL_BINS;
    if (seen > square) {
      throw new InputException(
          "The data have "
              + seen
              + " states. Say how they are arranged with --bins, or give --passive FILE.");
    }
    if (isComplete && seen != square) {
      return StateGrid.of(seen);
    }
    return seen <= USUAL_BINS ? StateGrid.of(USUAL_BINS) : StateGrid.of(USUAL_BINS, USUAL_BINS);
  }
}
