package io.spoor.cli.dlm;

import io.spoor.cli.shell.CommandFamily;
import io.spoor.cli.shell.Probe;
import io.spoor.cli.shell.SpoorCommand;
import io.spoor.io.internal.results.dlm.DlmOutput;
import java.nio.file.Path;
import java.util.List;

/** {@code spoor dlm}. */
public final class DlmCommands implements CommandFamily {
  @Override
  public String name() {
    return "dlm";
  }

  @Override
  public String description() {
    return "Dynamic linear models of timesheets.";
  }

  @Override
  public List<SpoorCommand> commands() {
    return List.of(
        new FitCommand(), new ImputeCommand(), new PredictCommand(), new SimulateCommand());
  }

  @Override
  public List<Probe> probes() {
    return DlmProbes.all();
  }

  @Override
  public List<List<String>> rehearsal(Path scratch) {
    String sheet = scratch.resolve("dlm/sheet.csv").toString();
    String model = scratch.resolve("dlm-fit").resolve(DlmOutput.MODEL).toString();
    String applied = "--out=" + scratch.resolve("dlm-new");
    return List.of(
        List.of("dlm", "simulate", "--steps=5", "--out=" + scratch.resolve("dlm")),
        List.of("dlm", "fit", sheet, "--draws=50", "--out=" + scratch.resolve("dlm-fit")),
        List.of("dlm", "impute", sheet, "--evolution-scale=auto", applied),
        List.of("dlm", "predict", sheet, "--model", model, applied));
  }
}
