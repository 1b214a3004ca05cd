package io.spoor.cli.cluster;

import io.spoor.cli.shell.CommandFamily;
import io.spoor.cli.shell.SpoorCommand;
import java.util.List;

/** {@code spoor cluster}. */
public final class ClusterCommands implements CommandFamily {
  @Override
  public String name() {
    return "cluster";
  }

  @Override
  public String description() {
    return "Groups of individuals by the places they visit.";
  }

  @Override
  public List<SpoorCommand> commands() {
    return List.of();
  }
}
