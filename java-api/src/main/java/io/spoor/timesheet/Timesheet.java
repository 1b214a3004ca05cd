package io.spoor.timesheet;

import io.spoor.InputException;
import io.spoor.data.ResultTables;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What {@link Preprocessing} made of some recordings: a sheet, and the fate of every epoch.
 * Immutable.
 */
public final class Timesheet {
  /** The sheet's outcome: the natural log of an epoch's MAG in g. */
  public static final String OUTCOME = "log_mag";

  /** The covariate that holds the time of day, in hours, at which a trajectory starts. */
  public static final String START_HOUR = "start_hour";

  private final EpochSelection selection;
  private final @Nullable Sheet sheet;
  private final List<String> notes;
  private final List<String> warnings;

  Timesheet(EpochSelection selection, CovariateJoin join) {
    this.selection = selection;
    sheet = join.sheet;
    notes = List.copyOf(join.notes);
    warnings = List.copyOf(join.warnings);
  }

  /**
   * Returns the sheet. A trajectory has a row at every step up to its last; the outcome is missing
   * where the epoch was dropped or not recorded.
   *
   * @throws InputException if no trajectory is left, saying what each rule removed
   */
  public Sheet sheet() {
    if (sheet == null) {
      throw new InputException(selection.whyEmpty());
    }
    return sheet;
  }

  /** Returns the trajectories that were kept, in the order of the sheet's ids. */
  public List<Trajectory> trajectories() {
    return List.copyOf(selection.kept);
  }

  /** Returns each subject's epochs, in order of first appearance. */
  public List<Epochs> recordings() {
    return selection.recordings;
  }

  /** Returns what became of an epoch of one of the {@link #recordings}. */
  public Fate fate(int recording, int epoch) {
    return selection.fates.get(recording)[epoch];
  }

  /** Returns the number of epochs with a fate. */
  public long epochCount(Fate fate) {
    return selection.epochCounts.getOrDefault(fate, 0L);
  }

  /** Returns the number of trajectories with a fate. Those that were cut also count as kept. */
  public long trajectoryCount(Fate fate) {
    return selection.trajectoryCounts.getOrDefault(fate, 0L);
  }

  /** Returns the rule behind a fate in words, such as "MAG below 0.05 g". */
  public String rule(Fate fate) {
    return selection.rule(fate);
  }

  /** Returns sentences on how the inputs were read and joined. */
  public List<String> notes() {
    return notes;
  }

  /** Returns sentences on what deserves a second look. */
  public List<String> warnings() {
    return warnings;
  }

  /**
   * Returns the tables {@code sheet} (unless no trajectory is left), {@code epochs} and {@code
   * trajectories}, and for the report {@code rules}, {@code recordings} and {@code steps}.
   */
  public ResultTables tables() {
    Sheet kept = sheet;
    ResultTables ofSheet =
        kept == null
            ? ResultTables.none()
            : ResultTables.none()
                .with("sheet", kept::table)
                .withFigure("steps", () -> TimesheetTables.steps(kept));
    return ofSheet
        .with("epochs", () -> TimesheetTables.epochs(selection))
        .with("trajectories", () -> TimesheetTables.trajectories(trajectories()))
        .withFigure("rules", () -> TimesheetTables.rules(selection))
        .withFigure("recordings", () -> TimesheetTables.recordings(selection));
  }
}
