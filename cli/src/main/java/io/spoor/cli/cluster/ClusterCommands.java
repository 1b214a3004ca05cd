package io.spoor.cli.cluster;

import io.spoor.cli.shell.CommandFamily;
import io.spoor.cli.shell.Probe;
import io.spoor.cli.shell.SpoorCommand;
import java.nio.file.Path;
import java.util.List;

/** {@code spoor cluster}. */
public final class ClusterCommands implements CommandFamily {
  static final String MODEL_FILE = "model.json";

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
    return List.of(new FitCommand(), new ClassifyCommand(), new SimulateCommand());
  }

  @Override
  public List<Probe> probes() {
    return ClusterProbes.all();
  }

  @Override
  public List<List<String>> rehearsal(Path scratch) {
    String data = "--out=" + scratch.resolve("cluster");
    String log = scratch.resolve("cluster/detections.csv").toString();
    String counts = scratch.resolve("cluster/counts.csv").toString();
    String model = "--model=" + scratch.resolve("cluster-fit").resolve(MODEL_FILE);
    String fitted = "--out=" + scratch.resolve("cluster-fit");
    return List.of(
        List.of("cluster", "simulate", "--individuals=100", data),
        List.of("cluster", "fit", counts, "--warmup=50", "--draws=100", fitted),
        List.of("cluster", "simulate", "--individuals=100", "--layout=log", data),
        List.of("cluster", "classify", log, model, "--out=" + scratch.resolve("cluster-new")));
  }
}
