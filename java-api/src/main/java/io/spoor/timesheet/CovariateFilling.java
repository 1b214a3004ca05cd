package io.spoor.timesheet;

import io.spoor.InputException;
import io.spoor.ProgressListener;
import io.spoor.internal.Checks;
import io.spoor.internal.Parallel;
import io.spoor.internal.Progress;
import io.spoor.timesheet.CompletedSheet.Source;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One run of a {@link CovariateImputer}. */
final class CovariateFilling {
  private final Sheet sheet;
  private final double radius;
  private final int width;
  private final int[] firstSteps;

  /** For each trajectory, its row at each step from its first to its last, or -1. */
  private final int[][] spans;

  private final int rows;
  private final boolean[] copied;
  private final int[] placeCovariates;
  private final PlaceIndex index;
  private final SheetBuilder builder;

  CovariateFilling(Sheet sheet, double radius, @Nullable List<String> subjectCovariates) {
    this.sheet = sheet;
    this.radius = radius;
    width = sheet.covariateNames().size();
    firstSteps = new int[sheet.ids().size()];
    spans = findSpans();
    rows = Arrays.stream(spans).mapToInt(span -> span.length).sum();
    copied = new boolean[width];
    if (subjectCovariates == null) {
      IntStream.range(0, width).forEach(j -> copied[j] = !variesWithinATrajectory(j));
    } else {
      subjectCovariates.forEach(name -> copied[sheet.covariateIndex(name)] = true);
    }
    placeCovariates = IntStream.range(0, width).filter(j -> !copied[j]).toArray();
    index = new PlaceIndex(sheet, placeCovariates, radius);
    builder = Sheet.builder(sheet.outcomeName(), sheet.covariateNames()).through(sheet.steps());
    sheet.notes().forEach(builder::note);
    sheet.warnings().forEach(builder::warning);
  }

  private int[][] findSpans() {
    int[] lengths = new int[firstSteps.length];
    for (int row = 0; row < sheet.rows(); row++) {
      int trajectory = sheet.trajectory(row);
      if (firstSteps[trajectory] == 0) {
        firstSteps[trajectory] = sheet.step(row);
      }
      lengths[trajectory] = sheet.step(row) - firstSteps[trajectory] + 1;
    }
    double total = Arrays.stream(lengths).asLongStream().sum();
    String what = "With its gaps filled, the sheet of " + Wording.number(total) + " rows";
    String remedy = "Check that its steps are numbered 1, 2, 3 and so on";
    Checks.fitsInMemory(what, total * (4 * width + 14), remedy);
    if (total * (width + 2) > Integer.MAX_VALUE / 2.0) {
      throw new InputException(what + " would be too large. " + remedy + ".");
    }
    int[][] found = new int[lengths.length][];
    for (int trajectory = 0; trajectory < found.length; trajectory++) {
      found[trajectory] = new int[lengths[trajectory]];
      Arrays.fill(found[trajectory], -1);
    }
    for (int row = 0; row < sheet.rows(); row++) {
      int trajectory = sheet.trajectory(row);
      found[trajectory][sheet.step(row) - firstSteps[trajectory]] = row;
    }
    return found;
  }

  private boolean variesWithinATrajectory(int covariate) {
    for (int[] span : spans) {
      double[] values = along(span, row -> sheet.covariate(row, covariate));
      Interpolation.hold(values);
      for (double value : values) {
        if (value < values[0] || value > values[0]) {
          return true;
        }
      }
    }
    return false;
  }

  CompletedSheet run(ProgressListener listener) {
    Progress progress = new Progress(listener, "Imputing covariates", rows);
    Source[][] found = new Source[spans.length][];
    for (int trajectory = 0; trajectory < spans.length; trajectory++) {
      found[trajectory] = complete(trajectory);
      progress.advance(spans[trajectory].length);
    }
    Sheet completed = builder.build();
    int[] originalRows = new int[rows];
    Source[] sources = new Source[rows * width];
    for (int row = 0; row < rows; row++) {
      int trajectory = completed.trajectory(row);
      int i = completed.step(row) - firstSteps[trajectory];
      originalRows[row] = spans[trajectory][i];
      System.arraycopy(found[trajectory], i * width, sources, row * width, width);
    }
    return new CompletedSheet(
        completed, originalRows, sources, notes(sources), warnings(completed));
  }

  /** Adds a trajectory's rows to the new sheet, and returns the sources of their covariates. */
  private Source[] complete(int trajectory) {
    int[] span = spans[trajectory];
    double[] longitudes = along(span, sheet::longitude);
    double[] latitudes = along(span, sheet::latitude);
    Interpolation.fillBetween(longitudes, true);
    Interpolation.fillBetween(latitudes, false);
    double[][] own = new double[width][];
    Arrays.setAll(own, j -> ownValues(span, j));
    Source[] sources = new Source[span.length * width];
    double[] values = new double[width];
    for (int i = 0; i < span.length; i++) {
      int row = span[i];
      boolean wanted = false;
      for (int j = 0; j < width; j++) {
        boolean known = row >= 0 && !Double.isNaN(sheet.covariate(row, j));
        values[j] = own[j][i];
        Source fallback = copied[j] ? Source.COPIED : Source.INTERPOLATED;
        sources[i * width + j] =
            known ? Source.OBSERVED : Double.isNaN(values[j]) ? Source.MISSING : fallback;
        wanted |= !known && !copied[j];
      }
      if (wanted && !Double.isNaN(longitudes[i])) {
        average(longitudes[i], latitudes[i], values, sources, i * width);
      }
      double outcome = row < 0 ? Double.NaN : sheet.outcome(row);
      builder
          .add(sheet.ids().get(trajectory), firstSteps[trajectory] + i, outcome, values)
          .at(longitudes[i], latitudes[i])
          .sourceLine(row < 0 ? 0 : sheet.sourceLine(row));
    }
    return sources;
  }

  /** A covariate at each step, as far as the trajectory's own rows can tell. */
  private double[] ownValues(int[] span, int covariate) {
    double[] values = along(span, row -> sheet.covariate(row, covariate));
    if (!copied[covariate]) {
      Interpolation.fillBetween(values, false);
    }
    Interpolation.hold(values);
    return values;
  }

  private void average(
      double longitude, double latitude, double[] values, Source[] sources, int offset) {
    Parallel.checkInterrupt();
    double[] averages = index.average(longitude, latitude);
    for (int k = 0; k < averages.length; k++) {
      int j = placeCovariates[k];
      if (sources[offset + j] != Source.OBSERVED && !Double.isNaN(averages[k])) {
        values[j] = averages[k];
        sources[offset + j] = Source.AVERAGED;
      }
    }
  }

  private static double[] along(int[] span, IntToDoubleFunction value) {
    double[] values = new double[span.length];
    Arrays.setAll(values, i -> span[i] < 0 ? Double.NaN : value.applyAsDouble(span[i]));
    return values;
  }

  private List<String> notes(Source[] sources) {
    List<String> notes = new ArrayList<>();
    if (rows > sheet.rows()) {
      notes.add(
          "Added " + Wording.count(rows - sheet.rows(), "row") + " for gaps within trajectories.");
    }
    String within = "within " + Wording.number(radius) + " m";
    String lack = sheet.hasPositions() ? "a position or a neighbour " + within : "positions";
    note(notes, sources, Source.COPIED, "Copied", "within trajectories");
    note(notes, sources, Source.AVERAGED, "Averaged", "over places " + within);
    note(
        notes,
        sources,
        Source.INTERPOLATED,
        "Interpolated",
        "along trajectories, for want of " + lack);
    return notes;
  }

  private void note(List<String> notes, Source[] sources, Source source, String verb, String how) {
    long count = 0;
    boolean[] affected = new boolean[width];
    for (int i = 0; i < sources.length; i++) {
      if (sources[i] == source) {
        count++;
        affected[i % width] = true;
      }
    }
    if (count > 0) {
      List<String> names =
          IntStream.range(0, width)
              .filter(j -> affected[j])
              .mapToObj(sheet.covariateNames()::get)
              .toList();
      String what = Wording.count(count, "value") + " of " + Wording.list(names);
      notes.add(verb + " " + what + " " + how + ".");
    }
  }

  private List<String> warnings(Sheet completed) {
    List<String> warnings = new ArrayList<>();
    for (int j = 0; j < width; j++) {
      int covariate = j;
      int[] lacking =
          IntStream.range(0, rows)
              .filter(row -> Double.isNaN(completed.covariate(row, covariate)))
              .toArray();
      if (lacking.length > 0) {
        warnings.add(
            Wording.quote(sheet.covariateNames().get(j))
                + " stays missing in "
                + Wording.count(lacking.length, "row")
                + ", since these trajectories never have it: "
                + Wording.list(Arrays.stream(lacking).mapToObj(completed::id).distinct().toList())
                + ".");
      }
    }
    return warnings;
  }
}
