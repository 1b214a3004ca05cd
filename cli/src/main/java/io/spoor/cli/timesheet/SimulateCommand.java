package io.spoor.cli.timesheet;

import io.spoor.cli.shell.CommonOptions;
import io.spoor.cli.shell.SpoorCommand;
import io.spoor.cli.shell.Terminal;
import io.spoor.internal.Checks;
import io.spoor.internal.Progress;
import io.spoor.io.internal.output.CsvTable;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.timesheet.ActiLifeWriter;
import io.spoor.timesheet.Fixes;
import io.spoor.timesheet.SimulatedStudy;
import io.spoor.timesheet.Subjects;
import io.spoor.tracks.internal.Wording;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code spoor timesheet simulate}. */
@Command(name = "simulate", description = "Simulate raw exports, with GPS and subject tables.")
final class SimulateCommand implements SpoorCommand {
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
    try (OutputFolder folder = OutputFolder.open(common.out())) {
      SimulatedStudy study = SimulatedStudy.of(subjects, duration, common.seed());
      List<String> ids = study.subjects().ids();
      Progress progress = new Progress(terminal.progress(), "Simulating", subjects);
      for (int i = 0; i < subjects; i++) {
        int subject = i;
        folder.write(
            ids.get(i) + ".csv",
            out -> ActiLifeWriter.write(study, subject, rate, timestamps, out));
        progress.advance(1);
      }
      writeFixes(study.fixes(), folder);
      writeSubjects(study.subjects(), folder);
      writeTruth(study, folder);
      folder.publish();
      long rows = (long) study.epochs() * SimulatedStudy.EPOCH_SECONDS * rate;
      terminal.println(
          Wording.count(subjects, "export")
              + " of "
              + rows
              + " rows, with gps.csv, subjects.csv and truth.csv: "
              + folder.path());
    }
  }

  private static void writeFixes(Fixes fixes, OutputFolder folder) throws IOException {
    List<String> header = new ArrayList<>(List.of("subject", "time", "longitude", "latitude"));
    header.addAll(fixes.covariateNames());
    try (CsvTable table = folder.table("gps.csv", header)) {
      for (String subject : fixes.subjects()) {
        for (int i = 0; i < fixes.size(subject); i++) {
          double[] fix = fixes.fix(subject, i);
          table.text(subject).text(Wording.instant(fix[0]));
          for (int j = 1; j < fix.length; j++) {
            table.number(fix[j]);
          }
          table.endRow();
        }
      }
    }
  }

  private static void writeSubjects(Subjects subjects, OutputFolder folder) throws IOException {
    List<String> header = new ArrayList<>(List.of("subject"));
    header.addAll(subjects.covariateNames());
    try (CsvTable table = folder.table("subjects.csv", header)) {
      for (String subject : subjects.ids()) {
        table.text(subject);
        for (int j = 0; j < subjects.covariateNames().size(); j++) {
          table.number(subjects.covariate(subject, j));
        }
        table.endRow();
      }
    }
  }

  private static void writeTruth(SimulatedStudy study, OutputFolder folder) throws IOException {
    List<String> ids = study.subjects().ids();
    try (CsvTable table =
        folder.table("truth.csv", List.of("subject", "time", "log_mag", "pause"))) {
      for (int subject = 0; subject < ids.size(); subject++) {
        for (int epoch = 0; epoch < study.epochs(); epoch++) {
          if (!Double.isNaN(study.logMag(subject, epoch))) {
            double time = study.start(subject) + (double) epoch * SimulatedStudy.EPOCH_SECONDS;
            table
                .text(ids.get(subject))
                .text(Wording.instant(time))
                .number(study.logMag(subject, epoch));
            table.integer(study.isPause(subject, epoch) ? 1 : 0).endRow();
          }
        }
      }
    }
  }
}
