package io.spoor.cli.timesheet;

import io.spoor.io.internal.output.CsvTable;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.report.Table;
import io.spoor.timesheet.Epochs;
import io.spoor.timesheet.Fate;
import io.spoor.timesheet.Timesheet;
import io.spoor.timesheet.Trajectory;
import io.spoor.tracks.internal.Wording;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The account of a timesheet's epochs and trajectories, for files and for people. */
final class TimesheetTables {
  static final String EPOCHS_FILE = "epochs.csv";
  static final String TRAJECTORIES_FILE = "trajectories.csv";

  private TimesheetTables() {}

  static void write(Timesheet timesheet, OutputFolder folder) throws IOException {
    try (CsvTable table =
        folder.table(
            EPOCHS_FILE, List.of("subject", "time", "mag", "samples", "coverage", "fate"))) {
      for (int i = 0; i < timesheet.recordings().size(); i++) {
        Epochs epochs = timesheet.recordings().get(i);
        for (int epoch = 0; epoch < epochs.size(); epoch++) {
          table.text(epochs.subject()).text(Wording.instant((double) epochs.start(epoch)));
          table.number(epochs.mag(epoch)).integer(epochs.samples(epoch));
          table.number(epochs.coverage(epoch)).text(key(timesheet.fate(i, epoch))).endRow();
        }
      }
    }
    try (CsvTable table =
        folder.table(TRAJECTORIES_FILE, List.of("id", "subject", "start", "steps", "outcomes"))) {
      for (Trajectory trajectory : timesheet.trajectories()) {
        table
            .text(trajectory.id())
            .text(trajectory.subject())
            .text(trajectory.start().toInstant().toString());
        table.integer(trajectory.steps()).integer(trajectory.outcomes()).endRow();
      }
    }
  }

  /** Returns what each rule removed, and what it left. */
  static Table rules(Timesheet timesheet) {
    long left = Arrays.stream(Fate.values()).mapToLong(timesheet::epochCount).sum();
    Table table = Table.of("rule", "trajectories", "epochs removed", "epochs left");
    table.row("read", "", "", left);
    for (Fate fate : Fate.values()) {
      Object removed = fate == Fate.KEPT ? "" : timesheet.epochCount(fate);
      left -= fate == Fate.KEPT ? 0 : timesheet.epochCount(fate);
      table.row(
          timesheet.rule(fate),
          judgesTrajectories(fate) ? timesheet.trajectoryCount(fate) : "",
          removed,
          left);
    }
    return table;
  }

  static Map<String, Object> fates(Timesheet timesheet) {
    Map<String, Object> fates = new LinkedHashMap<>();
    for (Fate fate : Fate.values()) {
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("rule", timesheet.rule(fate));
      fields.put("epochs", timesheet.epochCount(fate));
      if (judgesTrajectories(fate)) {
        fields.put("trajectories", timesheet.trajectoryCount(fate));
      }
      fates.put(key(fate), fields);
    }
    return fates;
  }

  private static boolean judgesTrajectories(Fate fate) {
    return fate != Fate.INCOMPLETE && fate != Fate.QUIET;
  }

  private static String key(Fate fate) {
    return switch (fate) {
      case INCOMPLETE -> "incomplete";
      case QUIET -> "quiet";
      case TOO_SHORT -> "tooShort";
      case TOO_LONG -> "tooLong";
      case CUT -> "cut";
      case KEPT -> "kept";
    };
  }
}
