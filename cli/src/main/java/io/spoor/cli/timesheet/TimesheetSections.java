package io.spoor.cli.timesheet;

import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.Table;
import io.spoor.io.internal.report.figure.Figure;
import io.spoor.io.internal.report.figure.Style;
import io.spoor.timesheet.Epochs;
import io.spoor.timesheet.Fate;
import io.spoor.timesheet.Sheet;
import io.spoor.timesheet.Timesheet;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The report on a built timesheet. */
final class TimesheetSections {
  private static final int MOST_RECORDINGS = 12;
  private static final int MOST_CELLS = 2_000_000;

  private TimesheetSections() {}

  static List<Section> of(Timesheet timesheet, double minMag) {
    List<Section> sections = new ArrayList<>();
    sections.add(
        Section.titled("Rules")
            .text("The rules apply from the top down.")
            .table(TimesheetTables.rules(timesheet)));
    if (!timesheet.trajectories().isEmpty()) {
      sections.add(sheet(timesheet.sheet()));
    }
    sections.add(recordings(timesheet, minMag));
    return sections;
  }

  private static Section sheet(Sheet sheet) {
    int shown = Math.min(sheet.ids().size(), Math.max(1, MOST_CELLS / sheet.steps()));
    double[][] cells = new double[shown][sheet.steps()];
    Arrays.stream(cells).forEach(row -> Arrays.fill(row, Double.NaN));
    double[] counts = new double[sheet.steps()];
    for (int row = 0; row < sheet.rows(); row++) {
      counts[sheet.step(row) - 1] += Double.isNaN(sheet.outcome(row)) ? 0 : 1;
      if (sheet.trajectory(row) < shown) {
        cells[sheet.trajectory(row)][sheet.step(row) - 1] = sheet.outcome(row);
      }
    }
    double[] steps = values(sheet.steps() + 1, i -> i + 0.5);
    List<Figure> figures = new ArrayList<>();
    figures.add(
        Figure.of(
                shown < sheet.ids().size()
                    ? "The first " + shown + " trajectories"
                    : "All trajectories",
                "step",
                "trajectory")
            .heatMap(steps, values(shown + 1, i -> i + 0.5), cells, "log MAG")
            .wide());
    figures.add(
        Figure.of("Outcomes at each step", "step", "outcomes")
            .bars(steps, counts, Style.series(0)));
    figures.add(
        Figure.of("Outcomes", "log MAG", "density")
            .histogram(values(sheet.rows(), sheet::outcome), 30, Style.series(0)));
    if (sheet.hasPositions()) {
      figures.add(
          Figure.of("Positions", "longitude", "latitude")
              .points(
                  values(sheet.rows(), sheet::longitude),
                  values(sheet.rows(), sheet::latitude),
                  Style.series(0).faint()));
    }
    return Section.titled("Timesheet")
        .text("Trajectories are in the order of trajectories.csv. A blank cell has no outcome.")
        .figures(figures);
  }

  private static Section recordings(Timesheet timesheet, double minMag) {
    Table table = Table.of("subject", "first epoch", "last epoch", "samples", "epochs", "kept");
    List<Figure> figures = new ArrayList<>();
    for (int i = 0; i < timesheet.recordings().size(); i++) {
      int recording = i;
      Epochs epochs = timesheet.recordings().get(i);
      int[] kept =
          IntStream.range(0, epochs.size())
              .filter(e -> timesheet.fate(recording, e) == Fate.KEPT)
              .toArray();
      table.row(
          epochs.subject(),
          Wording.instant((double) epochs.start(0)),
          Wording.instant((double) epochs.start(epochs.size() - 1)),
          IntStream.range(0, epochs.size()).mapToLong(epochs::samples).sum(),
          epochs.size(),
          kept.length);
      if (i < MOST_RECORDINGS) {
        figures.add(activity(epochs, kept, minMag));
      }
    }
    Section section = Section.titled("Recordings").table(table);
    if (timesheet.recordings().size() > MOST_RECORDINGS) {
      section.text("The first " + MOST_RECORDINGS + " are drawn; epochs.csv has them all.");
    }
    return section.figures(figures);
  }

  private static Figure activity(Epochs epochs, int[] kept, double minMag) {
    IntToDoubleFunction hour = epoch -> (epochs.start(epoch) - epochs.start(0)) / 3600.0;
    DoubleStream.Builder hours = DoubleStream.builder();
    DoubleStream.Builder mags = DoubleStream.builder();
    for (int epoch = 0; epoch < epochs.size(); epoch++) {
      if (epoch > 0 && epochs.start(epoch) - epochs.start(epoch - 1) > epochs.seconds()) {
        hours.add(hour.applyAsDouble(epoch));
        mags.add(Double.NaN);
      }
      hours.add(hour.applyAsDouble(epoch));
      mags.add(epochs.mag(epoch));
    }
    return Figure.of(epochs.subject(), "hours from the first epoch", "MAG (g)")
        .line(hours.build().toArray(), mags.build().toArray(), Style.GREY)
        .points(
            Arrays.stream(kept).mapToDouble(hour).toArray(),
            Arrays.stream(kept).mapToDouble(epochs::mag).toArray(),
            Style.series(0).labelled("kept"))
        .horizontal(minMag, Style.INK.dashed().labelled("threshold"));
  }

  private static double[] values(int count, IntToDoubleFunction value) {
    return IntStream.range(0, count).mapToDouble(value).toArray();
  }
}
