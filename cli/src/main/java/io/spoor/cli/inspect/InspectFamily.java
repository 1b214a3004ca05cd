package io.spoor.cli.inspect;

import io.spoor.cli.shell.CommandFamily;
import io.spoor.cli.shell.SpoorCommand;
import java.util.List;

/** {@code spoor inspect}, a command of its own. */
public final class InspectFamily implements CommandFamily {
  static final String DESCRIPTION = "Show how a file is read, without fitting a model.";

  @Override
  public String name() {
    return "inspect";
  }

  @Override
  public String description() {
    return DESCRIPTION;
  }

  @Override
  public List<SpoorCommand> commands() {
    return List.of(new InspectCommand());
  }
}
