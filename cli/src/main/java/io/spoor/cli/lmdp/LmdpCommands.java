package io.spoor.cli.lmdp;

import io.spoor.cli.shell.CommandFamily;
import io.spoor.cli.shell.SpoorCommand;
import java.util.List;

/** {@code spoor lmdp}. */
public final class LmdpCommands implements CommandFamily {
  @Override
  public String name() {
    return "lmdp";
  }

  @Override
  public String description() {
    return "Linearly solvable MDPs and what their costs are.";
  }

  @Override
  public List<SpoorCommand> commands() {
    return List.of();
  }
}
