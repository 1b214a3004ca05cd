package io.spoor.cli.hmm;

import io.spoor.cli.shell.CommandFamily;
import io.spoor.cli.shell.Probe;
import io.spoor.cli.shell.SpoorCommand;
import io.spoor.io.internal.results.hmm.HmmOutput;
import java.nio.file.Path;
import java.util.List;

/** The {@code hmm} family. */
public final class HmmCommands implements CommandFamily {
  @Override
  public String name() {
    return "hmm";
  }

  @Override
  public String description() {
    return "Behavioural states from steps, turning angles and other data streams.";
  }

  @Override
  public List<SpoorCommand> commands() {
    return List.of(
        new FitCommand(), new DecodeCommand(), new PredictCommand(), new SimulateCommand());
  }

  @Override
  public List<Probe> probes() {
    return HmmProbes.all();
  }

  @Override
  public List<List<String>> rehearsal(Path scratch) {
    String tracks = scratch.resolve("hmm/tracks.csv").toString();
    String model = scratch.resolve("hmm-fit").resolve(HmmOutput.MODEL_FILE).toString();
    String fitted = "--out=" + scratch.resolve("hmm-fit");
    String formula = "--formula=temp + temp^2";
    return List.of(
        List.of("hmm", "simulate", "--length=100", "--out=" + scratch.resolve("hmm")),
        List.of("hmm", "fit", tracks, formula, "--method=mle", fitted),
        List.of("hmm", "fit", tracks, formula, "--warmup=100", "--draws=100", fitted),
        List.of("hmm", "decode", tracks, "--model", model, "--out=" + scratch.resolve("hmm-new")));
  }
}
