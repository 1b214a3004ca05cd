package io.spoor.cli.group;

import io.spoor.cli.shell.CommandFamily;
import io.spoor.cli.shell.SpoorCommand;
import java.util.List;

/** {@code spoor group}. */
public final class GroupCommands implements CommandFamily {
  @Override
  public String name() {
    return "group";
  }

  @Override
  public String description() {
    return "Animals that follow an unseen leader.";
  }

  @Override
  public List<SpoorCommand> commands() {
    return List.of();
  }
}
