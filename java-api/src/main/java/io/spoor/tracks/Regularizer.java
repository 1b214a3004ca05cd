package io.spoor.tracks;

import io.spoor.InputException;
import io.spoor.tracks.internal.LineTally;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Puts tracks on a regular time grid, and says what that took. */
final class Regularizer {
  static final int MAX_MISSING_ROWS = 20_000_000;
  private static final int DEFAULT_MAX_GAP = 10;

  /** The share of an interval by which a step's duration may be off without being reported. */
  private static final double ON_TIME = 1e-3;

  /** The share of an interval by which a step's duration is off if it is very unequal. */
  private static final double UNEQUAL = 0.25;

  private final Tracks source;
  private final boolean[] observed;
  private final double interval;
  private final double maxGap;
  private final int[] fixRows;
  private final double[] fixTimes;
  private final Schedule schedule;
  private final List<TrackLabel> labels = new ArrayList<>();
  private final Map<List<String>, Integer> segments = new HashMap<>();
  private final List<String> emptyIds = new ArrayList<>();
  private final LineTally dropped = new LineTally();
  private final LineTally offTime = new LineTally();

  /** The tracks whose fixes are hardly ever one interval apart. */
  private final List<Integer> stepless = new ArrayList<>();

  private int fixCount;
  private int argosFixes;
  private long unequalSteps;
  private double shortestStep = Double.POSITIVE_INFINITY;
  private double longestStep;
  private int breaks;
  private long keptFixes;
  private long steps;
  private long missingRows;
  private int reusedRows;
  private double worstError;

  private Regularizer(
      Tracks source, boolean[] observed, double interval, double maxGap, double usual) {
    this.observed = observed;
    this.source = source;
    this.interval = interval;
    this.maxGap = Math.max(maxGap, 1.5 * interval);
    fixRows = new int[source.rows()];
    fixTimes = new double[source.rows()];
    schedule = new Schedule(fixTimes, interval, usual);
  }

  static Tracks regularize(Tracks tracks, TimeGrid grid) {
    TimeKind kind = tracks.timeKind();
    Span given = grid.interval();
    Span gap = grid.maxGap();
    if (kind == TimeKind.NONE && given == null && gap == null) {
      return tracks;
    }
    boolean[] observed = tracks.observedRows();
    double usual = Spacing.usual(tracks, observed);
    double interval = given == null ? usual : given.in(kind);
    double maxGap = gap == null ? (DEFAULT_MAX_GAP + 0.5) * interval : gap.in(kind);
    if (Double.isNaN(usual)) {
      throw new InputException(
          "No track has fixes at two different times, so there are no steps. Check the columns"
              + " taken as id and time (--id-column, --time-column).");
    }
    Regularizer regularizer = new Regularizer(tracks, observed, interval, maxGap, usual);
    for (int track = 0; track < tracks.trackCount(); track++) {
      regularizer.plan(track);
    }
    regularizer.check(usual);
    return regularizer.build(usual);
  }

  /** Splits a track at its long gaps, and gives the fixes of each part their slots. */
  private void plan(int track) {
    int first = fixCount;
    long stepsBefore = steps;
    for (int row = source.start(track); row < source.end(track); row++) {
      if (observed[row]) {
        argosFixes += source.errors().isArgos(row) ? 1 : 0;
        fixRows[fixCount] = row;
        fixTimes[fixCount++] = source.time(row);
      }
    }
    if (fixCount == first) {
      emptyIds.add(source.id(track));
    }
    int from = first;
    for (int to = first + 1; to <= fixCount; to++) {
      if (to == fixCount || fixTimes[to] - fixTimes[to - 1] > maxGap) {
        schedule.fit(from, to);
        count(from, to);
        String id = source.id(track);
        String group = source.group(track);
        labels.add(new TrackLabel(id, group, segments.merge(List.of(group, id), 1, Integer::sum)));
        breaks += from == first ? 0 : 1;
        from = to;
      }
    }
    if (fixCount - first >= 3 && 20 * (steps - stepsBefore) < fixCount - first) {
      stepless.add(track);
    }
  }

  private void count(int from, int to) {
    double previous = Double.NaN;
    for (int fix = from; fix < to; fix++) {
      int advance = schedule.advance(fix);
      if (advance == Schedule.DROPPED) {
        dropped.add(source.sourceLine(fixRows[fix]));
        continue;
      }
      keptFixes++;
      steps += advance == 1 ? 1 : 0;
      missingRows += Math.max(0, advance - 1);
      double error = Math.abs(fixTimes[fix] - previous - advance * interval);
      if (error > ON_TIME * interval) {
        offTime.add(source.sourceLine(fixRows[fix]));
        worstError = Math.max(worstError, error);
      }
      if (advance == 1) {
        unequalSteps += error > UNEQUAL * interval ? 1 : 0;
        shortestStep = Math.min(shortestStep, fixTimes[fix] - previous);
        longestStep = Math.max(longestStep, fixTimes[fix] - previous);
      }
      previous = fixTimes[fix];
    }
  }

  private void check(double usual) {
    String grid = "An interval of " + span(interval);
    String advice = " The usual spacing is " + span(usual) + "; choose another --interval";
    if (missingRows > MAX_MISSING_ROWS) {
      throw new InputException(
          grid
              + " would need more than the limit of "
              + MAX_MISSING_ROWS
              + " missing rows."
              + advice
              + " or a shorter --max-gap.");
    }
    if (steps == 0) {
      throw new InputException(
          grid + " leaves no two fixes one interval apart, so there are no steps." + advice + ".");
    }
  }

  private Tracks build(double usual) {
    int[] rows = new int[Math.toIntExact(keptFixes + missingRows)];
    Arrays.fill(rows, -1);
    int[] offsets = new int[labels.size() + 1];
    int track = 0;
    int slot = -1;
    for (int fix = 0; fix < fixCount; fix++) {
      int advance = schedule.advance(fix);
      if (advance == 0) {
        offsets[track++] = ++slot;
        rows[slot] = fixRows[fix];
      } else if (advance != Schedule.DROPPED) {
        rows[slot + advance] = fixRows[fix];
        reuseRowsWithoutFix(rows, slot, advance);
        slot += advance;
      }
    }
    offsets[track] = rows.length;
    Columns columns = source.columns().gather(rows);
    interpolate(columns.time());
    return new Tracks(
        labels,
        offsets,
        columns,
        new Tracks.Description(
            source.coordinates(),
            source.hasPositions(),
            source.description().streams(),
            source.timeKind(),
            interval,
            notes(usual, offsets),
            warnings()));
  }

  /** Fills a gap's slots with the input's own rows where it has any: they may have covariates. */
  private void reuseRowsWithoutFix(int[] rows, int slot, int advance) {
    int before = rows[slot];
    int after = rows[slot + advance];
    double length = (source.time(after) - source.time(before)) / advance;
    for (int row = before + 1; row < after; row++) {
      int place = slot + (int) Math.rint((source.time(row) - source.time(before)) / length);
      if (!observed[row] && rows[place] < 0) {
        rows[place] = row;
        reusedRows++;
      }
    }
  }

  /** Spaces the times of inserted rows evenly; every track starts and ends with a fix. */
  private static void interpolate(double[] times) {
    int before = 0;
    for (int after = 1; after < times.length; after++) {
      if (!Double.isNaN(times[after])) {
        for (int row = before + 1; row < after; row++) {
          times[row] =
              times[before] + (times[after] - times[before]) * (row - before) / (after - before);
        }
        before = after;
      }
    }
  }

  private List<String> notes(double usual, int[] offsets) {
    List<String> notes = new ArrayList<>(source.notes());
    notes.add(
        "Rows are "
            + span(interval)
            + (interval == usual
                ? " apart, the usual spacing."
                : " apart; the usual spacing is " + span(usual) + "."));
    if (offTime.count() > 0) {
      notes.add(
          "Moved onto the grid "
              + offTime.describe("fix")
              + " that came early or late, by at most "
              + span(worstError)
              + "; their recorded times and positions are kept.");
    }
    if (dropped.count() > 0) {
      notes.add("Dropped " + dropped.describe("fix") + " lying between the grid's times.");
    }
    if (missingRows > reusedRows) {
      notes.add("Inserted " + Wording.count(missingRows - reusedRows, "missing row") + " in gaps.");
    }
    int unused = source.rows() - fixCount - reusedRows;
    if (unused > 0) {
      notes.add(
          "Dropped "
              + Wording.count(unused, "row")
              + (source.hasPositions() ? " without a position" : " without data")
              + ", outside short gaps.");
    }
    if (breaks > 0) {
      notes.add("Broke tracks at " + Wording.count(breaks, "long gap") + " (see --max-gap).");
    }
    int lone = 0;
    for (int track = 0; track < labels.size(); track++) {
      lone += offsets[track + 1] - offsets[track] == 1 ? 1 : 0;
    }
    if (lone > 0) {
      notes.add("Kept " + Wording.count(lone, "track") + " of a single fix, which gives no step.");
    }
    return notes;
  }

  private List<String> warnings() {
    List<String> warnings = new ArrayList<>(source.warnings());
    if (!emptyIds.isEmpty()) {
      warnings.add("Left out for having no fix at all: " + Wording.list(emptyIds) + ".");
    }
    if (2 * steps < keptFixes - labels.size() || 2 * steps < breaks) {
      warnings.add(
          "Only "
              + steps
              + " of "
              + keptFixes
              + " fixes are followed by another one interval later. A longer --interval than "
              + span(interval)
              + " may suit these tracks better.");
    }
    if (!stepless.isEmpty()) {
      warnings.add(describeStepless());
    }
    if (unequalSteps >= 5 && 4 * unequalSteps > steps) {
      warnings.add(
          ("Steps that last from %s to %s are all taken as %s: %s of %s are off by over a quarter. A"
                  + " slow step and a brief one then look alike, and states may only tell them apart."
                  + " A longer --interval evens them out.")
              .formatted(
                  span(shortestStep), span(longestStep), span(interval), unequalSteps, steps));
    }
    if (10L * argosFixes > fixCount) {
      warnings.add(
          ("%s of %s fixes are from Argos, with errors from a few hundred metres to many kilometres,"
                  + " but are taken as exact. States may then describe the error, not the animal."
                  + " Choose an --interval so long that steps far exceed it; a shorter one makes this worse.")
              .formatted(argosFixes, fixCount));
    }
    if (dropped.count() > keptFixes / 4 && 10L * argosFixes <= fixCount) {
      warnings.add(
          ("The grid leaves out %s of %s fixes. A shorter --interval than %s would use more, but"
                  + " suits only fixes whose error is small beside the shorter steps.")
              .formatted(dropped.count(), fixCount, span(interval)));
    }
    return warnings;
  }

  private String describeStepless() {
    Tracks slow = source.select(stepless.stream().mapToInt(Integer::intValue).toArray());
    // The slowest schedule among them is one that the others' fixes can be thinned to.
    double spacing =
        IntStream.range(0, slow.trackCount())
            .mapToDouble(track -> slow.select(track).usualSpacing().orElse(interval))
            .max()
            .orElse(interval);
    return ("No step, or next to none, comes from %s, whose fixes are not %s apart, so any states shown there rest on"
            + " no data. --interval %s would use them, and thin the other tracks.")
        .formatted(
            Wording.list(stepless.stream().map(source::id).distinct().toList()),
            span(interval),
            span(spacing));
  }

  private String span(double amount) {
    return Span.format(amount, source.timeKind());
  }
}
