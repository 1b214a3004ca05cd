package io.spoor.cli.dlm;

import io.spoor.cli.shell.CommandFamily;
import io.spoor.cli.shell.SpoorCommand;
import java.util.List;

/** {@code spoor dlm}. */
public final class DlmCommands implements CommandFamily {
  @Override
  public String name() {
    return "dlm";
  }

  @Override
  public String description() {
    return "Dynamic linear models of timesheets.";
  }

  @Override
  public List<SpoorCommand> commands() {
    return List.of();
  }
}
