package io.spoor.cli.compare;

import io.spoor.cli.shell.CommandFamily;
import io.spoor.cli.shell.SpoorCommand;
import java.util.List;

/** Offers {@code spoor compare}. */
public final class CompareCommands implements CommandFamily {
  @Override
  public String name() {
    return "compare";
  }

  @Override
  public String description() {
    return "Rank saved fits of the same data.";
  }

  @Override
  public List<SpoorCommand> commands() {
    return List.of(new CompareCommand());
  }
}
