package io.spoor.cli.timesheet;

import io.spoor.InputException;
import io.spoor.Spoor;
import io.spoor.cli.input.TableOptions;
import io.spoor.cli.shell.CommonOptions;
import io.spoor.cli.shell.SpoorCommand;
import io.spoor.cli.shell.Terminal;
import io.spoor.io.internal.json.Json;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.report.Report;
import io.spoor.io.timesheet.RawFormat;
import io.spoor.io.timesheet.RawReader;
import io.spoor.io.timesheet.SheetWriter;
import io.spoor.timesheet.Preprocessing;
import io.spoor.timesheet.Sheet;
import io.spoor.timesheet.Timesheet;
import io.spoor.tracks.internal.Wording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code spoor timesheet build}. */
@Command(name = "build", description = "Turn raw accelerometer exports into a sheet of log MAG.")
final class BuildCommand implements SpoorCommand {
  private static final String SHEET_FILE = "sheet.csv";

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

  @Override
  public void run(Terminal terminal) throws IOException {
    Path[] inputs = Stream.concat(files.stream(), join.files()).toArray(Path[]::new);
    try (OutputFolder folder = OutputFolder.open(common.out(), inputs)) {
      folder.reserve(
          SHEET_FILE,
          TimesheetTables.EPOCHS_FILE,
          TimesheetTables.TRAJECTORIES_FILE,
          "report.html",
          "summary.json");
      RawFormat format = raw.format(table.format());
      // The small tables come first, so that a fault in one shows before the long read.
      Preprocessing rules = join.addTo(thresholds.rules(), table.format());
      Timesheet timesheet =
          rules.apply(RawReader.read(files, format, common.threads(), terminal.progress()));
      timesheet.notes().forEach(terminal::note);
      timesheet.warnings().forEach(terminal::warn);

      String fact =
          Wording.count(timesheet.recordings().size(), "subject")
              + ", "
              + timesheet.trajectories().size()
              + (timesheet.trajectories().size() == 1 ? " trajectory" : " trajectories");
      Report report =
          Report.titled(
              "Timesheet: "
                  + files.get(0).getFileName()
                  + (files.size() > 1 ? " and " + (files.size() - 1) + " more" : ""));
      report.facts(List.of(fact)).warnings(timesheet.warnings()).notes(timesheet.notes());
      TimesheetSections.of(timesheet, thresholds.minMag()).forEach(report::section);
      if (!epochsOnly) {
        Sheet sheet = sheetOf(timesheet);
        folder.write(SHEET_FILE, out -> SheetWriter.write(sheet, out));
      }
      TimesheetTables.write(timesheet, folder);
      folder.write("report.html", report::writeTo);
      folder.write("summary.json", out -> Json.writeIndented(out, summary(timesheet)));
      folder.publish();

      TimesheetTables.rules(timesheet).lines(Integer.MAX_VALUE).forEach(terminal::println);
      terminal.println("");
      terminal.println(
          fact
              + ": "
              + folder.path().resolve(epochsOnly ? TimesheetTables.EPOCHS_FILE : SHEET_FILE));
      terminal.println("Report: " + folder.path().resolve("report.html"));
    }
  }

  private static Sheet sheetOf(Timesheet timesheet) {
    try {
      return timesheet.sheet();
    } catch (InputException e) {
      throw new InputException(e.getMessage() + " To see the epochs, give --epochs-only.", e);
    }
  }

  private static Map<String, Object> summary(Timesheet timesheet) {
    Map<String, Object> summary = new LinkedHashMap<>();
    summary.put("formatVersion", 1);
    summary.put("spoorVersion", Spoor.version());
    summary.put("warnings", timesheet.warnings());
    summary.put("notes", timesheet.notes());
    summary.put("subjects", timesheet.recordings().size());
    summary.put("epochSeconds", timesheet.recordings().get(0).seconds());
    summary.put("fates", TimesheetTables.fates(timesheet));
    return summary;
  }
}
