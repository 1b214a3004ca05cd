package io.spoor.cli.timesheet;

import io.spoor.cli.shell.CommonOptions;
import io.spoor.cli.shell.SpoorCommand;
import io.spoor.cli.shell.Terminal;
import io.spoor.internal.Checks;
import io.spoor.internal.Progress;
import io.spoor.io.internal.output.Numbers;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.timesheet.ActiLifeWriter;
import io.spoor.timesheet.SimulatedStudy;
import io.spoor.tracks.internal.Wording;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code spoor timesheet simulate}. */
@Command(name = "simulate", description = "Simulate raw exports, with GPS and subject tables.")
final class SimulateCommand implements SpoorCommand {
  private static final double BYTES_IN_ROW = 20;
  private static final double BYTES_IN_TIMED_ROW = 42;
  private static final double LARGE_BYTES = 200e6;

  @Option(names = "--subjects", paramLabel = "N", description = "Number of subjects (default: 8).")
  private int subjects = 8;

  @Option(
      names = "--duration",
      paramLabel = "SPAN",
      converter = SpanConverter.class,
      description = "Length of each recording (default: 2h).")
  private Duration duration = Duration.ofHours(2);

  @Option(names = "--rate", paramLabel = "HZ", description = "Samples a second (default: 30).")
  private int rate = 30;

  @Option(names = "--timestamps", description = "Write the time in every row.")
  private boolean timestamps;

  @Mixin private CommonOptions common;

  @Override
  public void run(Terminal terminal) throws IOException {
    Checks.inRange("--rate", rate, 10, 1000);
    try (OutputFolder folder = common.openOutput()) {
      SimulatedStudy study = SimulatedStudy.of(subjects, duration, common.seed());
      long rows = (long) study.epochs() * SimulatedStudy.EPOCH_SECONDS * rate;
      double bytes = (double) subjects * rows * (timestamps ? BYTES_IN_TIMED_ROW : BYTES_IN_ROW);
      if (bytes > LARGE_BYTES) {
        terminal.warn(
            "The exports will take about "
                + Numbers.rounded(bytes / 1e9, 2)
                + " GB. To cut them, lower --subjects, --duration or --rate.");
      }
      List<String> ids = study.subjects().ids();
      Progress progress = new Progress(terminal.progress(), "Simulating", subjects);
      for (int i = 0; i < subjects; i++) {
        int subject = i;
        folder.write(
            ids.get(i) + ".csv",
            out -> ActiLifeWriter.write(study, subject, rate, timestamps, out));
        progress.advance(1);
      }
      folder.addTables(study.tables());
      folder.publish();

      terminal.println(
          Wording.count(subjects, "export")
              + " of "
              + rows
              + " rows, with the tables gps, subjects and truth: "
              + folder.path());
    }
  }
}
