package io.spoor.io.internal.results.timesheet;

import io.spoor.data.Column;
import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.io.internal.report.Curves;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.Table;
import io.spoor.io.internal.report.figure.Figure;
import io.spoor.io.internal.report.figure.Style;
import io.spoor.io.internal.results.FitOutput;
import io.spoor.io.internal.results.dlm.SheetFigures;
import io.spoor.timesheet.Sheet;
import io.spoor.timesheet.Timesheet;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What the building of a timesheet writes. */
public final class TimesheetOutput {
  private static final int MOST_RECORDINGS = 12;

  private TimesheetOutput() {}

  /** Returns the timesheet's summary, tables and report. */
  public static FitOutput of(Timesheet timesheet) {
    return of(timesheet, "Timesheet", true);
  }

  /**
   * As {@link #of(Timesheet)}, with the report's title, and perhaps without the table {@code
   * sheet}.
   */
  public static FitOutput of(Timesheet timesheet, String title, boolean writesSheet) {
    ResultTables tables = timesheet.tables();
    DataTable rules = tables.get("rules");
    int trajectories = timesheet.trajectories().size();
    int epochSeconds = timesheet.recordings().get(0).seconds();
    Table shown = account(rules);
    FitOutput output =
        FitOutput.titled(title)
            .facts(
                List.of(
                    Wording.count(timesheet.recordings().size(), "subject"),
                    trajectories + (trajectories == 1 ? " trajectory" : " trajectories")))
            .tables(
                writesSheet || trajectories == 0
                    ? tables
                    : tables.withOptional("sheet", () -> tables.get("sheet")))
            .notes(timesheet.notes())
            .warnings(timesheet.warnings())
            .headline(shown)
            .field("subjects", timesheet.recordings().size())
            .field("epochSeconds", epochSeconds)
            .field("fates", fates(rules))
            .section(
                () ->
                    Section.titled("Rules")
                        .text("The rules apply from the top down.")
                        .table(shown));
    if (trajectories > 0) {
      output.section(() -> sheet(timesheet.sheet(), tables));
    }
    return output.section(() -> recordings(tables, epochSeconds));
  }

  /** Shows what each rule removed, and what it left. The last row is that of the kept epochs. */
  private static Table account(DataTable rules) {
    double[] epochs = rules.column("epochs").numbers();
    double[] trajectories = rules.column("trajectories").numbers();
    long left = (long) Arrays.stream(epochs).sum();
    Table table =
        Table.of("rule", "trajectories", "epochs removed", "epochs left").row("read", "", "", left);
    for (int row = 0; row < rules.rows(); row++) {
      boolean removes = row < rules.rows() - 1;
      left -= removes ? (long) epochs[row] : 0;
      table.row(
          String.valueOf(rules.column("rule").text(row)),
          Double.isNaN(trajectories[row]) ? "" : (long) trajectories[row],
          removes ? (long) epochs[row] : "",
          left);
    }
    return table;
  }

  private static Map<String, Object> fates(DataTable rules) {
    Map<String, Object> fates = new LinkedHashMap<>();
    for (int row = 0; row < rules.rows(); row++) {
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("rule", String.valueOf(rules.column("rule").text(row)));
      for (String count : List.of("epochs", "trajectories")) {
        double value = rules.column(count).number(row);
        if (!Double.isNaN(value)) {
          fields.put(count, (long) value);
        }
      }
      fates.put(String.valueOf(rules.column("fate").text(row)), fields);
    }
    return fates;
  }

  private static Section sheet(Sheet sheet, ResultTables tables) {
    Curves rows = Curves.of(tables.get("sheet"));
    double[] edges =
        IntStream.rangeClosed(0, sheet.steps()).mapToDouble(step -> step + 0.5).toArray();
    List<Figure> figures = new ArrayList<>();
    figures.add(SheetFigures.heatMap("All trajectories", sheet));
    figures.add(
        Figure.of("Outcomes at each step", "step", "outcomes")
            .bars(edges, tables.get("steps").column("outcomes").numbers(), Style.series(0)));
    figures.add(
        Figure.of("Outcomes", "log MAG", "density")
            .histogram(rows.numbers(Timesheet.OUTCOME), 30, Style.series(0)));
    if (sheet.hasPositions()) {
      Figure map = Figure.of("Positions", "longitude", "latitude");
      rows.points(map, "longitude", "latitude", Style.series(0).faint());
      figures.add(map);
    }
    return Section.titled("Timesheet")
        .text("Trajectories are in the order of their table. A blank cell has no outcome.")
        .figures(figures);
  }

  private static Section recordings(ResultTables tables, int epochSeconds) {
    DataTable recordings = tables.get("recordings");
    double minMag = Curves.of(tables.get("rules")).where("fate", "quiet").numbers("threshold")[0];
    List<Figure> figures = new ArrayList<>();
    for (int i = 0, first = 0; i < Math.min(MOST_RECORDINGS, recordings.rows()); i++) {
      int end = first + (int) recordings.column("epochs").number(i);
      figures.add(
          activity(tables.get("epochs"), first, end, epochSeconds)
              .horizontal(minMag, Style.INK.dashed().labelled("threshold")));
      first = end;
    }
    Section section = Section.titled("Recordings").table(Table.of(recordings));
    if (recordings.rows() > MOST_RECORDINGS) {
      section.text(
          "The first " + MOST_RECORDINGS + " are drawn; the table of epochs has them all.");
    }
    return section.figures(figures);
  }

  /**
   * Draws the rows of one subject's epochs, with a break in the line where nothing was recorded.
   */
  private static Figure activity(DataTable epochs, int first, int end, int epochSeconds) {
    Column time = epochs.column("time");
    Column mag = epochs.column("mag");
    Column fate = epochs.column("fate");
    IntToDoubleFunction hour = row -> (time.number(row) - time.number(first)) / 3600;
    DoubleStream.Builder hours = DoubleStream.builder();
    DoubleStream.Builder mags = DoubleStream.builder();
    for (int row = first; row < end; row++) {
      if (row > first && time.number(row) - time.number(row - 1) > epochSeconds) {
        hours.add(hour.applyAsDouble(row));
        mags.add(Double.NaN);
      }
      hours.add(hour.applyAsDouble(row));
      mags.add(mag.number(row));
    }
    int[] kept = IntStream.range(first, end).filter(row -> "kept".equals(fate.text(row))).toArray();
    return Figure.of(
            String.valueOf(epochs.column("subject").text(first)),
            "hours from the first epoch",
            "MAG (g)")
        .line(hours.build().toArray(), mags.build().toArray(), Style.GREY)
        .points(
            Arrays.stream(kept).mapToDouble(hour).toArray(),
            Arrays.stream(kept).mapToDouble(mag::number).toArray(),
            Style.series(0).labelled("kept"));
  }
}
