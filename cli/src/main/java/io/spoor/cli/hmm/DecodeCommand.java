package io.spoor.cli.hmm;

import io.spoor.cli.shell.CommonOptions;
import io.spoor.cli.shell.SpoorCommand;
import io.spoor.cli.shell.Terminal;
import io.spoor.hmm.Decoding;
import io.spoor.hmm.FittedHmm;
import io.spoor.hmm.HmmDecoder;
import io.spoor.io.hmm.HmmFile;
import io.spoor.io.internal.json.Json;
import io.spoor.io.internal.output.Numbers;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.report.Report;
import io.spoor.tracks.Tracks;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
      description = "Column of states, counted from 1, that is empty where they are unknown.")
  private @Nullable String knownStates;

  @Mixin private NewTrackOptions input;
  @Mixin private CommonOptions common;

  @Override
  public void run(Terminal terminal) throws IOException {
    try (OutputFolder folder = common.openOutput(file, modelFile)) {
      folder.reserve(TrackTables.STATES_FILE);
      FittedHmm model = HmmFile.read(modelFile);
      HmmDecoder decoder =
          HmmDecoder.of(model).withBackend(common.backend()).withThreads(common.threads());
      decoder = knownStates == null ? decoder : decoder.withKnownStates(knownStates);
      Tracks tracks = input.read(file, model, knownStates);
      Decoding decoding = decoder.decode(tracks);
      StateSummary states = new StateSummary(model, decoding);

      List<String> notes = new ArrayList<>(tracks.notes());
      notes.addAll(decoding.notes());
      List<String> warnings = new ArrayList<>(tracks.warnings());
      warnings.addAll(decoding.warnings());
      model.runInfo().warnings().forEach(warning -> warnings.add("From the fit: " + warning));
      String fact = tracks + ", log-likelihood " + Numbers.fixed(decoding.logLikelihood(), 3);

      Report report = Report.titled("Decoded states: " + file.getFileName());
      report.facts(List.of(fact)).warnings(warnings).notes(notes);
      HmmSections.of(model, decoding, states, common).forEach(report::section);
      Map<String, Object> summary = new LinkedHashMap<>();
      summary.put("formatVersion", 1);
      summary.put("backend", common.backend().name());
      summary.put("seed", common.seed());
      summary.put("warnings", warnings);
      summary.put("notes", notes);
      summary.put("logLikelihood", decoding.logLikelihood());
      summary.put("states", states.fields());

      TrackTables.writeStates(decoding, folder);
      folder.write("report.html", report::writeTo);
      folder.write("summary.json", out -> Json.writeIndented(out, summary));
      folder.publish();

      notes.forEach(terminal::note);
      states.table().lines(decoding.states()).forEach(terminal::println);
      terminal.println("");
      terminal.println(fact);
      terminal.println("Report: " + folder.path().resolve("report.html"));
      warnings.forEach(terminal::warn);
    }
  }
}
