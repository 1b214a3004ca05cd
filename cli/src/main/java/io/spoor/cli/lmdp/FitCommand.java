package io.spoor.cli.lmdp;

import io.spoor.InputException;
import io.spoor.cli.input.GridOptions;
import io.spoor.cli.input.TrackOptions;
import io.spoor.cli.shell.CommonOptions;
import io.spoor.cli.shell.MethodSettings;
import io.spoor.cli.shell.SpoorCommand;
import io.spoor.cli.shell.Terminal;
import io.spoor.infer.Advi;
import io.spoor.infer.MaximumLikelihood;
import io.spoor.infer.Nuts;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.results.lmdp.LmdpOutput;
import io.spoor.io.lmdp.LmdpReader;
import io.spoor.kernels.lmdp.MoveCounts;
import io.spoor.kernels.lmdp.StateMatrix;
import io.spoor.lmdp.Bases;
import io.spoor.lmdp.InverseLmdp;
import io.spoor.lmdp.LmdpFit;
import io.spoor.lmdp.Misalignment;
import io.spoor.lmdp.ObservedStates;
import io.spoor.lmdp.StateGrid;
import io.spoor.lmdp.StateLayout;
import io.spoor.tracks.internal.Wording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code spoor lmdp fit}. */
@Command(name = "fit", description = "Learn the costs that explain tracks or counted moves.")
final class FitCommand implements SpoorCommand {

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

  @Option(
      names = "--own-turns",
      description =
          "End each move at the state that the animal's own turn chose, whatever its neighbours then did.")
  private boolean countsOwnTurns;

  @Mixin private DynamicsOptions dynamics;
  @Mixin private RuleOptions perception;
  @Mixin private GridOptions grid;
  @Mixin private FitMethod method;
  @Mixin private CommonOptions common;
  @Mixin private TrackOptions input;

  private final List<String> notes = new ArrayList<>();

  @Override
  public void run(Terminal terminal) throws IOException {
    Path file = dataFile();
    Path basisFile = DynamicsOptions.fileUnlessNamed("--basis", basis, BASES);
    Path[] inputs =
        Stream.of(file, dynamics.file(), basisFile).filter(Objects::nonNull).toArray(Path[]::new);
    try (OutputFolder folder = common.openOutput(inputs)) {
      folder.reserve(LmdpCommands.MODEL_FILE);
      folder.reserveTables("costs");
      LmdpReader reader = LmdpReader.of(input.tableFormat());
      ObservedStates observed = tracksFile == null ? null : observe(file, folder, terminal);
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

      notes.add(
          "%s moves among %s states; %s."
              .formatted(
                  Wording.number(moves.total()),
                  functions.rows(),
                  Wording.count(functions.columns(), "basis function")));
      if (observed == null && folder.choices().checks()) {
        notes.add(
            "Counts of moves keep neither animals nor times, so interaction cannot be checked. Fit the tracks for that.");
      }
      notes.forEach(terminal::note);
      reader.warnings().forEach(terminal::warn);
      LmdpFit fit =
          method.fit(
              model,
              moves,
              common,
              terminal,
              new SlowFits(chosen.passive(), functions, terminal::warn),
              draws ->
                  LmdpOutput.warnOfSize(folder, functions.rows(), moves, draws, terminal::warn));
      LmdpOutput.of(observed == null ? fit.withLayout(chosen.layout()) : fit.withTracks(observed))
          .source(file)
          .notes(notes)
          .warnings(reader.warnings())
          .publish(folder, terminal);
    }
  }

  private Path dataFile() {
    Path file = tracksFile == null ? movesFile : tracksFile;
    if (file == null || (tracksFile != null && movesFile != null)) {
      throw new InputException("Give either TRACKS or --moves FILE.");
    }
    if (movesFile != null && (perception.isGiven() || minStep != 0 || countsOwnTurns)) {
      throw new InputException(
          "--target, --radius, --period, --exclude-self, --own-turns and --min-step apply to TRACKS, not to --moves.");
    }
    return file;
  }

  private ObservedStates observe(Path file, OutputFolder folder, Terminal terminal)
      throws IOException {
    folder.reserveTables("states", "moves");
    Misalignment rule =
        perception.applyTo(
            Misalignment.local().withMinStep(minStep).withOwnTurns(countsOwnTurns),
            dynamics.bins());
    ObservedStates observed = rule.observe(input.read(file, List.of()).regularize(grid.grid()));
    Stream.of(observed.tracks().notes(), observed.notes())
        .flatMap(List::stream)
        .forEach(terminal::note);
    Stream.of(observed.tracks().warnings(), observed.warnings())
        .flatMap(List::stream)
        .forEach(terminal::warn);
    return observed;
  }

  private StateMatrix namedBasis(StateLayout layout) {
    String usual =
        layout.isAngular() && layout.grid().orElseThrow().angles() == 2 ? "bisquare" : "identity";
    String name = basis == null ? usual : basis.toLowerCase(Locale.ROOT);
    notes.add("Basis: " + name + ".");
    if (name.equals("identity")) {
      return StateMatrix.identity(layout.states());
    }
    if (!layout.isAngular()) {
      notes.add(
          "The basis is periodic: it makes the last state of each axis a neighbour of the first.");
    }
    StateGrid bins = layout.grid().orElseGet(() -> StateGrid.of(layout.states()));
    return name.equals("gaussian") ? Bases.gaussian(bins) : Bases.bisquare(bins);
  }

  /** The flags for the way of fitting. */
  private static final class FitMethod extends MethodSettings {
    private static final int MAP_DRAWS = 1000;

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

    /** Fits, after telling {@code forecast} how many draws there will be. */
    LmdpFit fit(
        InverseLmdp model,
        MoveCounts moves,
        CommonOptions common,
        Terminal terminal,
        SlowFits slow,
        DoubleConsumer forecast) {
      return switch (method) {
        case NUTS -> {
          Nuts options = nuts(common, terminal);
          forecast.accept((double) options.chains() * options.draws());
          slow.beforeNuts(options);
          yield model.sample(moves, options);
        }
        case ADVI -> {
          Advi options = advi(common, terminal);
          forecast.accept(options.draws());
          yield model.approximate(moves, options);
        }
        case MAP -> {
          forecast.accept(MAP_DRAWS);
          slow.beforeMap();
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
