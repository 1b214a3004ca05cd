package io.spoor.cli.dlm;

import io.spoor.InputException;
import io.spoor.cli.shell.CommonOptions;
import io.spoor.cli.shell.SpoorCommand;
import io.spoor.cli.shell.Terminal;
import io.spoor.cli.timesheet.DesignOptions;
import io.spoor.cli.timesheet.Flags;
import io.spoor.dlm.DlmSimulation;
import io.spoor.dlm.DynamicLinearModel;
import io.spoor.internal.Checks;
import io.spoor.io.internal.json.Json;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.output.OutputSize;
import io.spoor.io.timesheet.SheetReader;
import io.spoor.timesheet.Sheet;
import io.spoor.timesheet.Standardization;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code spoor dlm simulate}. */
@Command(
    name = "simulate",
    description = "Draw coefficients from the prior, then a sheet's outcomes.")
public final class SimulateCommand implements SpoorCommand {

  @Option(names = "--trajectories", paramLabel = "N", description = "Rows in a step (default: 92).")
  private int trajectories = 92;

  @Option(names = "--steps", paramLabel = "N", description = "Number of steps (default: 61).")
  private int steps = 61;

  @Option(
      names = "--covariate-count",
      paramLabel = "N",
      description = "Number of made-up covariates (default: 9).")
  private int covariates = 9;

  @Option(
      names = "--gaps",
      paramLabel = "SHARE",
      description = "Chance that an outcome is left out (default: 0.17).")
  private double gaps = 0.17;

  @Option(
      names = "--like",
      paramLabel = "SHEET",
      description = "Take the ids, steps and covariates from this file.")
  private @Nullable Path like;

  @Mixin private PriorOptions prior;
  @Mixin private DesignOptions input;
  @Mixin private CommonOptions common;
  @Spec private CommandSpec command;

  /** Creates the command, with its defaults. */
  public SimulateCommand() {}

  @Override
  public void run(Terminal terminal) throws IOException {
    if (!(gaps >= 0 && gaps < 1)) {
      throw new InputException("--gaps must be at least 0 and below 1, but is " + gaps + ".");
    }
    DynamicLinearModel model =
        prior.fixedModel().standardization(input.mode()).backend(common.backend());
    Path[] inputs = like == null ? new Path[0] : new Path[] {like};
    try (OutputFolder folder = common.openOutput(inputs)) {
      Sheet sheet = template(terminal);
      int columns = sheet.covariateNames().size() + 2;
      OutputSize.in(folder)
          .table("sheet", sheet.rows(), columns)
          .table("full", sheet.rows(), columns)
          .warn("It grows with --trajectories, --steps and --covariate-count.", terminal::warn);
      DlmSimulation simulation = model.simulate(sheet, common.seed()).withGaps(gaps);
      folder.addTables(simulation.tables());
      folder.write("truth.json", out -> Json.writeIndented(out, truth(simulation)));
      folder.publish();
      terminal.println(
          sheet.ids().size()
              + " trajectories, "
              + sheet.steps()
              + " steps: "
              + folder.tablePath("sheet"));
    }
  }

  private Sheet template(Terminal terminal) {
    if (like == null) {
      Flags.refuse(command, List.of("--outcome"), "without --like");
      Flags.refuse(command, List.of("--covariates"), "without --like; give --covariate-count");
      Checks.atLeast("--trajectories", trajectories, 1);
      Checks.inRange("--steps", steps, 1, Sheet.MAX_STEPS);
      Checks.inRange("--covariate-count", covariates, 0, 4095);
      return DlmSimulation.template(trajectories, steps, covariates, common.seed());
    }
    Flags.refuse(command, List.of("--trajectories", "--steps", "--covariate-count"), "with --like");
    Sheet sheet = SheetReader.read(like, input.format().withOptionalOutcome());
    sheet.notes().forEach(terminal::note);
    sheet.warnings().forEach(terminal::warn);
    return sheet;
  }

  private static Map<String, Object> truth(DlmSimulation simulation) {
    List<String> columns = new ArrayList<>(List.of(Standardization.INTERCEPT));
    columns.addAll(simulation.sheet().covariateNames());
    double[][] beta = new double[simulation.sheet().steps()][columns.size()];
    for (int t = 0; t < beta.length; t++) {
      int step = t + 1;
      Arrays.setAll(beta[t], column -> simulation.coefficient(step, column));
    }
    Map<String, Object> truth = new LinkedHashMap<>();
    truth.put("formatVersion", 1);
    truth.put("sigma2", simulation.variance());
    truth.put("columns", columns);
    truth.put("beta", beta);
    return truth;
  }
}
