package io.spoor.cli.cluster;

import static io.spoor.cli.shell.SamplerOptions.set;

import io.spoor.InputException;
import io.spoor.cli.shell.CommonOptions;
import io.spoor.cli.shell.SpoorCommand;
import io.spoor.cli.shell.Terminal;
import io.spoor.cluster.ClusterSimulation;
import io.spoor.cluster.ClusterSimulator;
import io.spoor.cluster.Visits;
import io.spoor.io.cluster.ClusterFile;
import io.spoor.io.cluster.VisitFormat;
import io.spoor.io.internal.json.Json;
import io.spoor.io.internal.output.OutputFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code spoor cluster simulate}. */
@Command(name = "simulate", description = "Simulate visits from random groups or a saved fit.")
final class SimulateCommand implements SpoorCommand {
  @Option(names = "--individuals", paramLabel = "N", description = "How many (default: 1000).")
  private int individuals = 1000;

  @Option(
      names = "--detections",
      paramLabel = "X",
      description = "Mean of each individual's Poisson number of detections (default: 10).")
  private double detections = 10;

  @Option(names = "--locations", paramLabel = "N", description = "How many (default: 20).")
  private @Nullable Integer locations;

  @Option(
      names = "--weights",
      paramLabel = "X",
      split = ",",
      description = "Each group's share of the individuals (default: 0.5,0.3,0.2).")
  private double @Nullable [] weights;

  @Option(
      names = "--epsilon",
      paramLabel = "X",
      description = "Concentration of the Dirichlet that gives the rates (default: 0.1).")
  private @Nullable Double epsilon;

  @Option(
      names = "--overdispersion",
      paramLabel = "X",
      description =
          "Correlation of one individual's detections, below 1 (default: 0, or the model's).")
  private @Nullable Double overdispersion;

  @Option(
      names = "--model",
      paramLabel = "FILE",
      description = "A fit's model.json, in place of --locations, --weights and --epsilon.")
  private @Nullable Path modelFile;

  @Option(
      names = "--layout",
      paramLabel = "matrix|log",
      description = "Write counts.csv, or detections.csv (default: matrix).")
  private String layout = "matrix";

  @Mixin private CommonOptions common;

  @Override
  public void run(Terminal terminal) throws IOException {
    boolean log = VisitOptions.layout(layout) == VisitFormat.Layout.LOG;
    Path[] inputs = modelFile == null ? new Path[0] : new Path[] {modelFile};
    try (OutputFolder folder = common.openOutput(inputs)) {
      ClusterSimulator simulator =
          set(
              simulator(),
              "--overdispersion",
              overdispersion,
              ClusterSimulator::withOverdispersion);
      ClusterSimulation sample = simulator.simulate(individuals, detections, common.seed());
      Visits visits = sample.visits();
      String name = log ? "detections" : "counts";
      folder.addTable(name, sample.tables().get(name));
      folder.addTable("groups", sample.tables().get("groups"));
      folder.addTable("truth", sample.tables().get("truth"));
      Map<String, Object> truth = new LinkedHashMap<>(Map.of("formatVersion", 1));
      truth.put("locations", visits.locations());
      truth.put("weights", simulator.weights());
      truth.put(
          "visitation",
          IntStream.range(0, simulator.weights().length).mapToObj(simulator::visitation).toList());
      truth.put("overdispersion", simulator.overdispersion());
      folder.write("truth.json", out -> Json.writeIndented(out, truth));
      folder.publish();
      terminal.println(visits + ": " + folder.tablePath(name));
    }
  }

  private ClusterSimulator simulator() {
    if (modelFile == null) {
      return ClusterSimulator.ofRandomRates(
          weights == null ? new double[] {0.5, 0.3, 0.2} : weights,
          locations == null ? 20 : locations,
          epsilon == null ? 0.1 : epsilon,
          common.seed());
    }
    if (weights != null || locations != null || epsilon != null) {
      throw new InputException("Give either --model or --locations, --weights and --epsilon.");
    }
    return ClusterSimulator.of(ClusterFile.read(modelFile));
  }
}
