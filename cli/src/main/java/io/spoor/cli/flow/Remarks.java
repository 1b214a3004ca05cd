package io.spoor.cli.flow;

import io.spoor.cli.shell.Terminal;
import io.spoor.cli.timesheet.SheetOptions;
import io.spoor.io.flow.SimulationReader;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.results.FitOutput;
import io.spoor.timesheet.Sheet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Notes and warnings, shown as they come and kept for the report. */
final class Remarks {
  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final Terminal terminal;

  Remarks(Terminal terminal) {
    this.terminal = terminal;
  }

  void note(String text) {
    notes.add(text);
    terminal.note(text);
  }

  void warn(String text) {
    warnings.add(text);
    terminal.warn(text);
  }

  Sheet of(Sheet sheet) {
    sheet.notes().forEach(this::note);
    sheet.warnings().forEach(this::warn);
    return sheet;
  }

  /** Reads a table of simulations or observations, and reports here what the reader found. */
  <T> T read(SheetOptions input, Function<SimulationReader, T> reading) {
    SimulationReader reader = SimulationReader.of(input.tableFormat());
    T table = reading.apply(reader);
    reader.notes().forEach(this::note);
    reader.warnings().forEach(this::warn);
    return table;
  }

  /** Adds the remarks and the input's name to an output, and publishes it. */
  void publish(FitOutput output, Path source, OutputFolder folder) throws IOException {
    output.source(source).notes(notes).warnings(warnings).publish(folder, terminal);
  }
}
