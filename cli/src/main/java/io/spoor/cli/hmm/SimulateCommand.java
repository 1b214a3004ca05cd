package io.spoor.cli.hmm;

import io.spoor.InputException;
import io.spoor.cli.shell.CommonOptions;
import io.spoor.cli.shell.SpoorCommand;
import io.spoor.cli.shell.Terminal;
import io.spoor.hmm.FittedHmm;
import io.spoor.hmm.HmmSimulator;
import io.spoor.hmm.internal.SavedHmm;
import io.spoor.internal.Checks;
import io.spoor.io.hmm.HmmFile;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.tracks.TimeKind;
import io.spoor.tracks.Tracks;
import io.spoor.tracks.TracksBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code spoor hmm simulate}. */
@Command(name = "simulate", description = "Simulate tracks from given parameters or a saved fit.")
final class SimulateCommand implements SpoorCommand {
  private static final int MAX_ROWS = 100_000_000;
  private static final int DOUBLES_PER_ROW = 24;

  @Option(names = "--tracks", paramLabel = "N", description = "Number of tracks (default: 4).")
  private int tracks = 4;

  @Option(names = "--length", paramLabel = "N", description = "Fixes in each (default: 500).")
  private int length = 500;

  @Option(
      names = "--model",
      paramLabel = "FILE",
      description = "The model.json of a fit, in place of the parameters' flags.")
  private @Nullable Path modelFile;

  @Option(
      names = "--like",
      paramLabel = "TRACKS",
      description = "Take ids, times and covariates from this file, not --tracks and --length.")
  private @Nullable Path like;

  @Mixin private TruthOptions truth;
  @Mixin private CommonOptions common;
  @Mixin private NewTrackOptions input;

  @Override
  public void run(Terminal terminal) throws IOException {
    if (modelFile != null && truth.isGiven()) {
      throw new InputException("Give either --model or the parameters' flags, not both.");
    }
    Path[] inputs = Stream.of(like, modelFile).filter(Objects::nonNull).toArray(Path[]::new);
    try (OutputFolder folder = common.openOutput(inputs)) {
      FittedHmm model = modelFile == null ? truth.model() : HmmFile.read(modelFile);
      Tracks template = like == null ? schedule(model) : input.readTemplate(like, model);
      if (like != null) {
        template.notes().forEach(terminal::note);
        template.warnings().forEach(terminal::warn);
      }
      HmmSimulator simulator = HmmSimulator.of(model, template);
      simulator.notes().forEach(terminal::note);
      folder.addTables(simulator.simulate(0, common.seed()).tables());
      if (modelFile == null) {
        folder.write("truth.json", out -> HmmFile.write(model, out));
        folder.addTable("truth", TruthOptions.asFitted(model, simulator.template()));
      }
      folder.publish();
      terminal.println(template + ": " + folder.tablePath("tracks"));
    }
  }

  /** Returns evenly spaced rows, with a made-up temperature unless the model is a saved one. */
  private Tracks schedule(FittedHmm model) {
    Checks.atLeast("--tracks", tracks, 1);
    Checks.atLeast("--length", length, 2);
    if ((long) tracks * length > MAX_ROWS) {
      throw new InputException("--tracks times --length must be at most " + MAX_ROWS + ".");
    }
    int rows = tracks * length;
    Checks.fitsInMemory("The simulation", (double) DOUBLES_PER_ROW * rows, "Ask for fewer rows");
    if (modelFile != null && !SavedHmm.of(model).form().covariates().isEmpty()) {
      throw new InputException("The model has covariates. Give tracks that hold them with --like.");
    }
    boolean isClock = model.timeKind() == TimeKind.CLOCK;
    double start = isClock ? (double) Instant.parse("2024-06-01T00:00:00Z").getEpochSecond() : 0;
    double interval = model.interval().orElse(1);
    String[] ids = new String[rows];
    double[] times = new double[rows];
    for (int track = 0; track < tracks; track++) {
      Arrays.fill(ids, track * length, (track + 1) * length, "animal-" + (track + 1));
    }
    Arrays.setAll(times, row -> start + interval * (row % length));
    TracksBuilder builder = Tracks.builder(new double[rows], new double[rows]).ids(ids);
    if (modelFile == null) {
      builder.covariate(TruthOptions.COVARIATE, TruthOptions.temperatures(times, common.seed()));
    }
    return (isClock ? builder.clockTimes(times) : builder.times(times)).build();
  }
}
