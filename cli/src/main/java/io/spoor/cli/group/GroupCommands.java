package io.spoor.cli.group;

import io.spoor.cli.shell.CommandFamily;
import io.spoor.cli.shell.Probe;
import io.spoor.cli.shell.SpoorCommand;
import java.nio.file.Path;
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
    return List.of(new FitCommand(), new SimulateCommand());
  }

  @Override
  public List<Probe> probes() {
    return GroupProbes.all();
  }

  @Override
  public List<List<String>> rehearsal(Path scratch) {
    String tracks = scratch.resolve("group/tracks.csv").toString();
    String fitted = "--out=" + scratch.resolve("group-fit");
    return List.of(
        List.of("group", "simulate", "--gaps=0.1", "--out=" + scratch.resolve("group")),
        List.of("group", "fit", tracks, "--method=mle", "--coordinates=lonlat", fitted),
        List.of("group", "fit", tracks, "--warmup=100", "--draws=100", fitted));
  }
}
