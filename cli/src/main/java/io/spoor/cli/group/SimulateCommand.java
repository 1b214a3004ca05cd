package io.spoor.cli.group;

import io.spoor.InputException;
import io.spoor.cli.shell.CommonOptions;
import io.spoor.cli.shell.SpoorCommand;
import io.spoor.cli.shell.Terminal;
import io.spoor.group.GroupSimulation;
import io.spoor.group.GroupSimulator;
import io.spoor.internal.Checks;
import io.spoor.internal.RandomStream;
import io.spoor.io.internal.json.Json;
import io.spoor.io.internal.output.OutputFolder;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code spoor group simulate}. The defaults are those of the paper's study. */
@Command(name = "simulate", description = "Simulate followers and their leader.")
final class SimulateCommand implements SpoorCommand {
  private static final int MAX_STEPS = 10_000_000;

  @Option(
      names = "--followers",
      paramLabel = "N",
      description = "Number of followers (default: 6).")
  private int followers = 6;

  @Option(names = "--length", paramLabel = "N", description = "Number of times (default: 50).")
  private int length = 50;

  @Option(names = "--interval", paramLabel = "T", description = "Time between fixes (default: 1).")
  private double interval = 1;

  @Option(names = "--irregular", description = "Vary each interval between 0.1 and 1.9 times that.")
  private boolean isIrregular;

  @Option(
      names = "--alpha",
      paramLabel = "RATE",
      description = "Attraction to the leader (default: 0.2).")
  private double alpha = 0.2;

  @Option(
      names = "--beta",
      paramLabel = "RATE",
      description = "The leader's attraction to theta (default: 0.1).")
  private double beta = 0.1;

  @Option(names = "--rho", paramLabel = "SD", description = "The leader's noise (default: 0.86).")
  private double rho = 0.86;

  @Option(names = "--sigma", paramLabel = "SD", description = "A follower's noise (default: 0.2).")
  private double sigma = 0.2;

  @Option(
      names = "--theta",
      paramLabel = "X,Y",
      split = ",",
      hideParamSyntax = true,
      description = "What attracts the leader (default: 4,4).")
  private double[] theta = {4, 4};

  @Option(names = "--error-sd", paramLabel = "SD", description = "Location error (default: 0).")
  private double errorSd;

  @Option(names = "--gaps", paramLabel = "P", description = "Share of missing fixes (default: 0).")
  private double missing;

  @Mixin private CommonOptions common;

  @Override
  public void run(Terminal terminal) throws IOException {
    if (theta.length != 2) {
      throw new InputException("--theta takes two numbers, such as 4,4.");
    }
    GroupSimulator simulator =
        GroupSimulator.of(alpha, beta, rho, sigma)
            .theta(theta[0], theta[1])
            .locationError(errorSd)
            .missing(missing);
    double[] times = new double[Checks.inRange("--length", length, 2, MAX_STEPS)];
    RandomStream random = RandomStream.of(common.seed(), 2);
    for (int i = 1; i < length; i++) {
      times[i] = isIrregular ? times[i - 1] + interval * random.nextDouble(0.1, 1.9) : i * interval;
    }
    try (OutputFolder folder = common.openOutput()) {
      GroupSimulation simulation = simulator.simulate(followers, times, common.seed());
      folder.addTables(simulation.tables());
      folder.write("truth.json", out -> Json.writeIndented(out, truth()));
      folder.publish();
      terminal.println(simulation.followers() + ": " + folder.tablePath("tracks"));
    }
  }

  private Map<String, Object> truth() {
    Map<String, Object> truth = new LinkedHashMap<>();
    truth.put("formatVersion", 1);
    truth.put("seed", common.seed());
    truth.put("alpha", alpha);
    truth.put("beta", beta);
    truth.put("rho", rho);
    truth.put("sigma", sigma);
    truth.put("thetaX", theta[0]);
    truth.put("thetaY", theta[1]);
    truth.put("errorSd", errorSd);
    return truth;
  }
}
