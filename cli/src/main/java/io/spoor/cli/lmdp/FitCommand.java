package io.spoor.cli.lmdp;

import io.spoor.InputException;
import io.spoor.cli.input.GridOptions;
import io.spoor.cli.input.TrackOptions;
import io.spoor.cli.shell.CommonOptions;
import io.spoor.cli.shell.MethodSettings;
import io.spoor.cli.shell.SpoorCommand;
import io.spoor.cli.shell.Terminal;
import io.spoor.infer.MaximumLikelihood;
import io.spoor.infer.Summary;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.results.FitOutput;
import io.spoor.io.lmdp.LmdpFile;
import io.spoor.io.lmdp.LmdpReader;
import io.spoor.kernels.lmdp.MoveCounts;
import io.spoor.kernels.lmdp.StateMatrix;
import io.spoor.lmdp.Bases;
import io.spoor.lmdp.FittedLmdp;
import io.spoor.lmdp.InverseLmdp;
import io.spoor.lmdp.LmdpFit;
import io.spoor.lmdp.Misalignment;
import io.spoor.lmdp.ObservedStates;
import io.spoor.lmdp.StateGrid;
import io.spoor.tracks.Tracks;
import io.spoor.tracks.internal.Wording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code spoor lmdp fit}. */
@Command(name = "fit", description = "Learn the costs that explain tracks or counted moves.")
final class FitCommand implements SpoorCommand {
  private static final String COSTS_FILE = "costs.csv";
  private static final List<String> BASES = List.of("identity", "gaussian", "bisquare");

  @Parameters(
      paramLabel = "TRACKS",
      arity = "0..1",
      description = "Fixes of animals that move in groups.")
  private @Nullable Path tracksFile;

  @Option(
      names = "--moves",
      paramLabel = "FILE",
      description = "In place of tracks: a table of from, to and count, with states from 0.")
  private @Nullable Path movesFile;

  @Option(
      names = "--basis",
      paramLabel = "identity|gaussian|bisquare|FILE",
      description =
          "identity, gaussian, bisquare, or a matrix with a row for each state (default: bisquare for two angles, otherwise identity).")
  private @Nullable String basis;

  @Option(
      names = "--tau-shape",
      paramLabel = "A",
      description = "Of the gamma prior of the weights' precision (default: 0.1).")
  private double shape = 0.1;

  @Option(names = "--tau-rate", paramLabel = "B", description = "Of that prior (default: 0.1).")
  private double rate = 0.1;

  @Option(
      names = "--min-step",
      paramLabel = "L",
      description =
          "An animal that moves no further is motionless, and has no heading (default: 0).")
  private double minStep;

  @Mixin private DynamicsOptions dynamics;
  @Mixin private RuleOptions perception;
  @Mixin private GridOptions grid;
  @Mixin private FitMethod method;
  @Mixin private CommonOptions common;
  @Mixin private TrackOptions input;

  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  @Override
  public void run(Terminal terminal) throws IOException {
    Path file = dataFile();
    Path basisFile = DynamicsOptions.fileUnlessNamed("--basis", basis, BASES);
    Path[] inputs =
        Stream.of(file, dynamics.file(), basisFile).filter(Objects::nonNull).toArray(Path[]::new);
    try (OutputFolder folder = common.openOutput(inputs)) {
      folder.reserve(COSTS_FILE, LmdpCommands.MODEL_FILE);
      LmdpReader reader = LmdpReader.of(input.tableFormat());
      ObservedStates observed = tracksFile == null ? null : observe(file, folder);
      MoveCounts moves = observed == null ? reader.moves(file) : observed.moves();
      if (moves.size() == 0) {
        throw new InputException(file + " has no moves: every count is 0.");
      }
      StateGrid states = observed == null ? dynamics.bins() : observed.rule().grid();
      DynamicsOptions.Dynamics chosen =
          dynamics.dynamics("walk", states, moves.highestState() + 1, false, reader, notes::add);
      StateMatrix functions =
          basisFile == null ? namedBasis(chosen.layout()) : reader.basis(basisFile);
      InverseLmdp model =
          InverseLmdp.of(chosen.passive())
              .basis(functions)
              .discount(dynamics.discount)
              .precisionPrior(shape, rate)
              .backend(common.backend());
      notes.addAll(0, reader.notes());
      warnings.addAll(reader.warnings());
      notes.add(
          Wording.number(moves.total())
              + " moves among "
              + functions.rows()
              + " states; "
              + Wording.count(functions.columns(), "basis function")
              + ".");
      notes.forEach(terminal::note);
      warnings.forEach(terminal::warn);
      LmdpFit fit = method.fit(model, moves, common, terminal);
      FitOutput output =
          FitOutput.of("Inverse LMDP: " + file.getFileName(), fit.posterior())
              .notes(notes)
              .warnings(warnings)
              .warnings(fit.runInfo().warnings())
              .field("states", functions.rows())
              .field("moves", moves.total())
              .field("basisFunctions", functions.columns())
              .field("discount", dynamics.discount);
      addCosts(fit, chosen.layout(), output, folder);
      Optional<Misalignment> rule =
          observed == null ? chosen.layout().rule() : Optional.of(observed.rule());
      FittedLmdp saved = rule.map(fit.model()::withRule).orElse(fit.model());
      folder.write(LmdpCommands.MODEL_FILE, out -> LmdpFile.write(saved, out));
      if (observed != null) {
        LmdpTables.writeStates(observed, folder);
        LmdpTables.writeMoves(moves, folder);
        output.section(new Replay(observed).section(fit.policy(), common.seed()));
      }
      output.publish(folder, terminal);
    }
  }

  private Path dataFile() {
    Path file = tracksFile == null ? movesFile : tracksFile;
    if (file == null || (tracksFile != null && movesFile != null)) {
      throw new InputException("Give either TRACKS or --moves FILE.");
    }
    if (movesFile != null && (perception.isGiven() || minStep != 0)) {
      throw new InputException(
          "--target, --radius, --period and --min-step apply to TRACKS, not to --moves.");
    }
    return file;
  }

  private ObservedStates observe(Path file, OutputFolder folder) throws IOException {
    folder.reserve(LmdpTables.STATES, LmdpTables.MOVES);
    Misalignment rule =
        perception.applyTo(Misalignment.local().withMinStep(minStep), dynamics.bins());
    Tracks tracks = input.read(file, List.of()).regularize(grid.grid());
    ObservedStates observed = rule.observe(tracks);
    notes.addAll(tracks.notes());
    notes.addAll(observed.notes());
    warnings.addAll(tracks.warnings());
    warnings.addAll(observed.warnings());
    return observed;
  }

  private StateMatrix namedBasis(StateLayout layout) {
    String usual = layout.isAngular() && layout.axes() == 2 ? "bisquare" : "identity";
    String name = basis == null ? usual : basis.toLowerCase(Locale.ROOT);
    notes.add("Basis: " + name + ".");
    if (name.equals("identity")) {
      return StateMatrix.identity(layout.states());
    }
    if (!layout.isAngular()) {
      notes.add(
          "The basis is periodic: it makes the last state of each axis a neighbour of the first.");
    }
    return name.equals("gaussian")
        ? Bases.gaussian(layout.gridOrRing())
        : Bases.bisquare(layout.gridOrRing());
  }

  private static void addCosts(
      LmdpFit fit, StateLayout layout, FitOutput output, OutputFolder folder) throws IOException {
    int states = layout.states();
    Map<String, double[]> columns = new LinkedHashMap<>();
    columns.put("departures", fit.moves().departures(states));
    columns.put("arrivals", fit.moves().arrivals(states));
    addColumns(columns, "costToGo", IntStream.range(0, states).mapToObj(fit::costToGo).toList());
    addColumns(columns, "cost", IntStream.range(0, states).mapToObj(fit::cost).toList());
    layout.write(folder, COSTS_FILE, columns);
    CostFigures figures = new CostFigures(layout);
    String bands =
        " Bands hold 95% of the posterior. Only differences between states mean anything."
            + (layout.axes() == 2 ? " A marginal is the mean over the other axis." : "");
    long unvisited =
        Arrays.stream(fit.moves().arrivals(states)).filter(count -> count == 0).count();
    output
        .section(
            Section.titled("Cost-to-go")
                .text(
                    "The cost of a state and of all that follows it. Animals steer towards low values."
                        + bands)
                .figures(figures.posterior("Cost-to-go", fit.posterior(), 1)))
        .section(
            Section.titled("Cost")
                .text("The cost of the state alone." + bands)
                .figures(figures.posterior("Cost", fit.posterior(), 1 + states)))
        .section(
            Section.titled("Visits")
                .text(
                    unvisited
                        + " of the "
                        + states
                        + " states were never entered. Their costs rest on the prior and the basis; the data say only that they are not low.")
                .figures(figures.visits(fit.moves(), fit.policy())));
  }

  private static void addColumns(
      Map<String, double[]> columns, String name, List<Summary> summaries) {
    columns.put(name, summaries.stream().mapToDouble(Summary::mean).toArray());
    columns.put("sd." + name, summaries.stream().mapToDouble(Summary::sd).toArray());
    columns.put(
        "q2.5." + name, summaries.stream().mapToDouble(each -> each.quantile(0.025)).toArray());
    columns.put(
        "q97.5." + name, summaries.stream().mapToDouble(each -> each.quantile(0.975)).toArray());
  }

  /** The flags for the way of fitting. */
  private static final class FitMethod extends MethodSettings {
    enum Method {
      NUTS,
      ADVI,
      MAP
    }

    @Option(
        names = "--method",
        paramLabel = "NAME",
        description =
            "nuts (default), advi (variational) or map (the mode, and a normal approximation).")
    private Method method = Method.NUTS;

    LmdpFit fit(InverseLmdp model, MoveCounts moves, CommonOptions common, Terminal terminal) {
      return switch (method) {
        case NUTS -> model.sample(moves, nuts(common, terminal));
        case ADVI -> model.approximate(moves, advi(common, terminal));
        case MAP -> {
          // This also warns of the samplers' flags.
          if (maximumLikelihood(common, terminal).starts().isPresent()) {
            terminal.warn("--starts has no effect with this --method.");
          }
          yield model.maximize(
              moves, MaximumLikelihood.seed(common.seed()).withProgress(terminal.progress()));
        }
      };
    }
  }
}
