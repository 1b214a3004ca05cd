package io.spoor.cli.timesheet;

import io.spoor.cli.shell.CommandFamily;
import io.spoor.cli.shell.SpoorCommand;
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
    return List.of();
  }
}
