package io.spoor.cli.flow;

import io.spoor.cli.shell.CommandFamily;
import io.spoor.cli.shell.SpoorCommand;
import java.util.List;

/** {@code spoor flow}. */
public final class FlowCommands implements CommandFamily {
  @Override
  public String name() {
    return "flow";
  }

  @Override
  public String description() {
    return "Amortized inference with coupling flows.";
  }

  @Override
  public List<SpoorCommand> commands() {
    return List.of();
  }
}
