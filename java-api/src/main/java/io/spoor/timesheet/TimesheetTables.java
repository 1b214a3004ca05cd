package io.spoor.timesheet;

import io.spoor.data.Column;
import io.spoor.data.DataTable;
import io.spoor.internal.RowRuns;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The account of a {@link Timesheet}'s epochs and trajectories. */
final class TimesheetTables {
  private TimesheetTables() {}

  static DataTable epochs(EpochSelection selection) {
    List<Epochs> recordings = selection.recordings;
    RowRuns runs = new RowRuns(recordings.size(), i -> recordings.get(i).size());
    IntFunction<Epochs> of = row -> recordings.get(runs.run(row));
    return DataTable.builder(runs.rows())
        .texts("subject", row -> of.apply(row).subject())
        .numeric("time", Column.Type.TIME, row -> (double) of.apply(row).start(runs.offset(row)))
        .numbers("mag", row -> of.apply(row).mag(runs.offset(row)))
        .integers("samples", row -> (double) of.apply(row).samples(runs.offset(row)))
        .numbers("coverage", row -> of.apply(row).coverage(runs.offset(row)))
        .texts("fate", row -> key(selection.fates.get(runs.run(row))[runs.offset(row)]))
        .build();
  }

  static DataTable trajectories(List<Trajectory> kept) {
    return DataTable.builder(kept.size())
        .texts("id", i -> kept.get(i).id())
        .texts("subject", i -> kept.get(i).subject())
        .numeric("start", Column.Type.TIME, i -> (double) kept.get(i).start().toEpochSecond())
        .integers("steps", i -> kept.get(i).steps())
        .integers("outcomes", i -> kept.get(i).outcomes())
        .build();
  }

  /**
   * Has a row for each fate. The first two rules judge single epochs, and count no trajectories.
   */
  static DataTable rules(EpochSelection selection) {
    Fate[] fates = Fate.values();
    return DataTable.builder(fates.length)
        .texts("fate", i -> key(fates[i]))
        .texts("rule", i -> selection.rule(fates[i]))
        .numbers("threshold", i -> selection.threshold(fates[i]))
        .integers("epochs", i -> selection.epochCounts.getOrDefault(fates[i], 0L).doubleValue())
        .integers(
            "trajectories",
            i ->
                fates[i] == Fate.INCOMPLETE || fates[i] == Fate.QUIET
                    ? Double.NaN
                    : selection.trajectoryCounts.getOrDefault(fates[i], 0L).doubleValue())
        .build();
  }

  static DataTable recordings(EpochSelection selection) {
    List<Epochs> all = selection.recordings;
    return DataTable.builder(all.size())
        .texts("subject", i -> all.get(i).subject())
        .numeric("firstEpoch", Column.Type.TIME, i -> (double) all.get(i).start(0))
        .numeric(
            "lastEpoch", Column.Type.TIME, i -> (double) all.get(i).start(all.get(i).size() - 1))
        .integers(
            "samples",
            i ->
                IntStream.range(0, all.get(i).size())
                    .mapToDouble(epoch -> (double) all.get(i).samples(epoch))
                    .sum())
        .integers("epochs", i -> all.get(i).size())
        .integers(
            "kept",
            i -> (double) Arrays.stream(selection.fates.get(i)).filter(Fate.KEPT::equals).count())
        .build();
  }

  static DataTable steps(Sheet sheet) {
    return DataTable.builder(sheet.steps())
        .integers("step", t -> t + 1)
        .integers(
            "outcomes",
            t ->
                (double)
                    IntStream.range(sheet.firstRow(t + 1), sheet.endRow(t + 1))
                        .filter(row -> !Double.isNaN(sheet.outcome(row)))
                        .count())
        .build();
  }

  private static String key(Fate fate) {
    return switch (fate) {
      case INCOMPLETE -> "incomplete";
      case QUIET -> "quiet";
      case TOO_SHORT -> "tooShort";
      case TOO_LONG -> "tooLong";
      case CUT -> "cut";
      case KEPT -> "kept";
    };
  }
}
