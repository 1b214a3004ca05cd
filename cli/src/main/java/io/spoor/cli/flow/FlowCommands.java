package io.spoor.cli.flow;

import io.spoor.cli.dlm.SimulateCommand;
import io.spoor.cli.shell.CommandFamily;
import io.spoor.cli.shell.Probe;
import io.spoor.cli.shell.SpoorCommand;
import java.nio.file.Path;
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
    return List.of(
        new TrainCommand(), new SampleCommand(), new CheckCommand(), new SimulateCommand());
  }

  @Override
  public List<Probe> probes() {
    return FlowProbes.all();
  }

  @Override
  public List<List<String>> rehearsal(Path scratch) {
    String sheet = scratch.resolve("flow/sheet.csv").toString();
    String out = "--out=" + scratch.resolve("flow-fit");
    return List.of(
        List.of(
            "flow",
            "simulate",
            "--steps=2",
            "--covariate-count=1",
            "--out=" + scratch.resolve("flow")),
        List.of("flow", "train", sheet, "--batches=10", "--pilot=100", "--units=8", out),
        List.of("flow", "sample", sheet, "--draws=100", out));
  }
}
