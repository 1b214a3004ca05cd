package io.spoor.cli.timesheet;

import io.spoor.cli.shell.CommandFamily;
import io.spoor.cli.shell.SpoorCommand;
import java.nio.file.Path;
import java.util.List;

/** {@code spoor timesheet}. */
public final class TimesheetCommands implements CommandFamily {
  @Override
  public String name() {
    return "timesheet";
  }

  @Override
  public String description() {
    return "Timesheets of activity from wearables.";
  }

  @Override
  public List<SpoorCommand> commands() {
    return List.of(new BuildCommand(), new SimulateCommand());
  }

  @Override
  public List<List<String>> rehearsal(Path scratch) {
    Path study = scratch.resolve("study");
    return List.of(
        List.of(
            "timesheet",
            "simulate",
            "--subjects=1",
            "--duration=1h",
            "--rate=10",
            "--out=" + study),
        List.of(
            "timesheet",
            "build",
            study.resolve("P01.csv").toString(),
            "--gps=" + study.resolve("gps.csv"),
            "--subjects=" + study.resolve("subjects.csv"),
            "--out=" + scratch.resolve("study-sheet")));
  }
}
