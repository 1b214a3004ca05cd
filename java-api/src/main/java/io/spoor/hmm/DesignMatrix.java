package io.spoor.hmm;

import io.spoor.InputException;
import io.spoor.hmm.internal.Factor;
import io.spoor.hmm.internal.Formula;
import io.spoor.internal.Checks;
import io.spoor.tracks.Covariate;
import io.spoor.tracks.TimeKind;
import io.spoor.tracks.Tracks;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** A design evaluated at every row of some tracks, with missing covariates filled. */
final class DesignMatrix {
  private static final double SECONDS_PER_HOUR = 3600;

  /** Entries beyond this size could overflow once multiplied by their coefficients. */
  private static final double LARGEST_ENTRY = 1e100;

  final int columns;

  /** The entries, row after row. */
  final double[] entries;

  /** Sentences on what was filled. */
  final List<String> notes = new ArrayList<>();

  private final Tracks tracks;

  DesignMatrix(HmmDesign design, Tracks tracks) {
    this.tracks = tracks;
    columns = design.columns().size();
    double size = (double) tracks.rows() * columns;
    String remedy = "Use fewer terms or categories";
    Checks.fitsInMemory("The design matrix", 3 * size, remedy);
    if (size >= Integer.MAX_VALUE) {
      throw new InputException("The design matrix has over 2^31 entries. " + remedy + ".");
    }
    entries = new double[(int) size];
    List<double[]> variables = design.predictors().stream().map(this::values).toList();
    double[] values = new double[variables.size()];
    for (int row = 0; row < tracks.rows(); row++) {
      for (int i = 0; i < values.length; i++) {
        values[i] = variables.get(i)[row];
      }
      design.writeRow(values, entries, row * columns);
    }
    for (int i = 0; i < entries.length; i++) {
      if (!(Math.abs(entries[i]) <= LARGEST_ENTRY)) {
        throw new InputException(
            "The term %s is too large near line %s. Check the covariate's value there."
                .formatted(
                    Wording.quote(design.columns().get(i % columns)),
                    tracks.sourceLine(i / columns)));
      }
    }
  }

  /** Returns the design that standardises a formula's variables by their tallies. */
  static HmmDesign designFor(Formula formula, Function<String, CovariateTally> tally) {
    List<Predictor> predictors = new ArrayList<>();
    for (String name : formula.variables()) {
      predictors.add(
          name.equals(Factor.HOUR)
              ? Predictor.numeric(name, 12, Math.sqrt(48), 0, 24)
              : tally.apply(name).predictor(name));
    }
    return HmmDesign.of(formula.text(), predictors);
  }

  double[] columnMeans() {
    double[] means = new double[columns];
    for (int start = 0; start < entries.length; start += columns) {
      for (int column = 0; column < columns; column++) {
        means[column] += entries[start + column];
      }
    }
    Arrays.setAll(means, column -> means[column] / tracks.rows());
    return means;
  }

  private double[] values(Predictor predictor) {
    if (predictor.name().equals(Factor.HOUR)) {
      return hours();
    }
    Covariate covariate = tracks.covariate(predictor.name());
    double[] values = covariate.values();
    if (covariate.isCategorical() != predictor.isCategorical()
        && !Arrays.stream(values).allMatch(Double::isNaN)) {
      throw new InputException(
          "Covariate %s must be %s, as it was in the fit."
              .formatted(
                  Wording.quote(predictor.name()),
                  predictor.isCategorical() ? "categorical" : "numeric"));
    }
    if (covariate.isCategorical()) {
      recode(values, covariate.levels(), predictor);
    }
    fill(values, predictor);
    return values;
  }

  private double[] hours() {
    if (tracks.timeKind() != TimeKind.CLOCK) {
      throw new InputException(
          "daily() needs clock times, and the tracks have none. Use cycle(COLUMN, PERIOD).");
    }
    double[] hours = tracks.times();
    Arrays.setAll(hours, row -> hours[row] / SECONDS_PER_HOUR % 24);
    return hours;
  }

  /** Turns indices into the tracks' own levels into indices into the fit's. */
  private void recode(double[] values, List<String> levels, Predictor predictor) {
    int[] codes = levels.stream().mapToInt(predictor.levels()::indexOf).toArray();
    for (int row = 0; row < values.length; row++) {
      if (Double.isNaN(values[row])) {
        continue;
      }
      int own = (int) values[row];
      if (codes[own] < 0) {
        throw new InputException(
            "Line %s: covariate %s is %s, but the fit knows only %s."
                .formatted(
                    tracks.sourceLine(row),
                    Wording.quote(predictor.name()),
                    Wording.quote(levels.get(own)),
                    Wording.list(predictor.levels())));
      }
      values[row] = codes[own];
    }
  }

  /** Carries values forward within each track, and its first value back to its start. */
  private void fill(double[] values, Predictor predictor) {
    int filled = 0;
    int emptyTracks = 0;
    for (int track = 0; track < tracks.trackCount(); track++) {
      int end = tracks.end(track);
      int first = tracks.start(track);
      while (first < end && Double.isNaN(values[first])) {
        first++;
      }
      if (first == end) {
        emptyTracks++;
        continue;
      }
      double latest = values[first];
      for (int row = tracks.start(track); row < end; row++) {
        if (Double.isNaN(values[row])) {
          values[row] = latest;
          filled++;
        }
        latest = values[row];
      }
    }
    String name = Wording.quote(predictor.name());
    if (filled > 0) {
      notes.add(
          "Filled %s of %s with the latest value in the same track (or its first)."
              .formatted(Wording.count(filled, "missing value"), name));
    }
    if (emptyTracks > 0) {
      notes.add(
          "Covariate %s is missing throughout %s, where it is held at its %s."
              .formatted(
                  name,
                  Wording.count(emptyTracks, "track"),
                  predictor.isCategorical() ? "reference level" : "mean"));
    }
  }
}
