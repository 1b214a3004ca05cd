package io.spoor.cli.timesheet;

import io.spoor.InputException;
import io.spoor.cli.input.TableOptions;
import io.spoor.cli.shell.CommonOptions;
import io.spoor.cli.shell.SpoorCommand;
import io.spoor.cli.shell.Terminal;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.results.timesheet.TimesheetOutput;
import io.spoor.io.timesheet.RawFormat;
import io.spoor.io.timesheet.RawReader;
import io.spoor.timesheet.Preprocessing;
import io.spoor.timesheet.Timesheet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code spoor timesheet build}. */
@Command(name = "build", description = "Turn raw accelerometer exports into a sheet of log MAG.")
final class BuildCommand implements SpoorCommand {

  @Parameters(
      paramLabel = "RAW",
      arity = "1..*",
      description = "ActiLife raw CSV exports, or tables of time, x, y and z.")
  private List<Path> files;

  @Option(
      names = "--epochs-only",
      description = "Write no sheet, so that the epochs can be seen when no trajectory is left.")
  private boolean epochsOnly;

  @Mixin private JoinOptions join;
  @Mixin private RuleOptions thresholds;
  @Mixin private RawOptions raw;
  @Mixin private CommonOptions common;
  @Mixin private TableOptions table;

  @Spec private CommandSpec command;

  @Override
  public void run(Terminal terminal) throws IOException {
    Flags.refuse(command, List.of("--keep"), "here, as no table has a row for each input row");
    Path[] inputs = Stream.concat(files.stream(), join.files()).toArray(Path[]::new);
    try (OutputFolder folder = common.openOutput(inputs)) {
      folder.reserveTables("sheet", "epochs", "trajectories");
      RawFormat format = raw.format(table.format());
      // The small tables come first, so that a fault in one shows before the long read.
      Preprocessing rules = join.addTo(thresholds.rules(), table.format());
      Timesheet timesheet =
          rules.apply(RawReader.read(files, format, common.threads(), terminal.progress()));
      timesheet.notes().forEach(terminal::note);
      timesheet.warnings().forEach(terminal::warn);
      if (!epochsOnly) {
        requireSheet(timesheet);
      }
      String title =
          "Timesheet: "
              + files.get(0).getFileName()
              + (files.size() > 1 ? " and " + (files.size() - 1) + " more" : "");
      TimesheetOutput.of(timesheet, title, !epochsOnly).publish(folder, terminal);
      terminal.println(
          epochsOnly
              ? "Epochs: " + folder.tablePath("epochs")
              : "Sheet: " + folder.tablePath("sheet"));
    }
  }

  private static void requireSheet(Timesheet timesheet) {
    try {
      timesheet.sheet();
    } catch (InputException e) {
      throw new InputException(e.getMessage() + " To see the epochs, give --epochs-only.", e);
    }
  }
}
