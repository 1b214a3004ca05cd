package io.spoor.cli.hmm;

import io.spoor.cli.shell.CommonOptions;
import io.spoor.cli.shell.SpoorCommand;
import io.spoor.cli.shell.Terminal;
import io.spoor.hmm.Decoding;
import io.spoor.hmm.FittedHmm;
import io.spoor.hmm.HmmDecoder;
import io.spoor.io.hmm.HmmFile;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.results.hmm.HmmOutput;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code spoor hmm decode}. */
@Command(name = "decode", description = "Apply a saved fit to new tracks.")
final class DecodeCommand implements SpoorCommand {
  @Parameters(paramLabel = "TRACKS", description = "Table of fixes, in the units of the fit.")
  private Path file;

  @Option(
      names = "--model",
      paramLabel = "FILE",
      required = true,
      description = "The model.json of a fit.")
  private Path modelFile;

  @Option(
      names = "--known-states",
      paramLabel = "NAME",
      description =
          "Column of states, by name or counted from 1, that is empty where they are unknown.")
  private @Nullable String knownStates;

  @Mixin private NewTrackOptions input;
  @Mixin private CommonOptions common;

  @Override
  public void run(Terminal terminal) throws IOException {
    try (OutputFolder folder = common.openOutput(file, modelFile)) {
      folder.reserveTables("states");
      FittedHmm model = HmmFile.read(modelFile);
      HmmDecoder decoder =
          HmmDecoder.of(model)
              .withBackend(common.backend())
              .withThreads(common.threads())
              .withSeed(common.seed());
      decoder = knownStates == null ? decoder : decoder.withKnownStates(knownStates);
      Decoding decoding = decoder.decode(input.read(file, model, knownStates));
      decoding.tracks().notes().forEach(terminal::note);
      decoding.notes().forEach(terminal::note);
      HmmOutput.of(decoding)
          .source(file)
          .field("backend", common.backend().name())
          .field("seed", common.seed())
          .publish(folder, terminal);
    }
  }
}
