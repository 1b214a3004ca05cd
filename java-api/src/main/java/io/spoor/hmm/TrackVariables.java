package io.spoor.hmm;

import io.spoor.InputException;
import io.spoor.hmm.internal.Assignment;
import io.spoor.kernels.design.DesignMatrix;
import io.spoor.model.internal.Design;
import io.spoor.model.internal.Formula.Source;
import io.spoor.model.internal.Formula.Variable;
import io.spoor.model.internal.Tally;
import io.spoor.tracks.Covariate;
import io.spoor.tracks.TimeKind;
import io.spoor.tracks.Tracks;
import io.spoor.tracks.internal.Wording;
import java.time.Instant;
import java.time.ZoneId;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** The values of formulas' variables at every row of some tracks, with missing ones filled. */
final class TrackVariables {
  private static final double SECONDS_PER_HOUR = 3600;

  /** Sentences on what was filled. */
  final Set<String> notes = new LinkedHashSet<>();

  private final Tracks tracks;
  private final Map<Variable, double[]> filled = new HashMap<>();

  /** A column read as labels: each row's index into them, or NaN. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Labels(double[] codes, List<String> levels) {}

  TrackVariables(Tracks tracks) {
    this.tracks = tracks;
  }

  static String label(Covariate covariate, int row) {
    double value = covariate.value(row);
    return covariate.isCategorical() ? covariate.levels().get((int) value) : Wording.number(value);
  }

  Tally tally(Variable variable) {
    if (variable.source() == Source.HOUR) {
      return new Tally(1, 12, Math.sqrt(48), 0, 24, List.of());
    }
    if (variable.source() == Source.GROUPING) {
      return tally(variable.equals(Assignment.ANIMAL) ? animals() : labels(variable.argument()));
    }
    Covariate covariate = tracks.covariate(variable.argument());
    return covariate.isCategorical() && variable.source() == Source.COVARIATE
        ? Tally.of(covariate.values(), covariate.levels())
        : Tally.of(numbers(variable));
  }

  Tally tallyOfLabels(String column) {
    return tally(labels(column));
  }

  /** Returns each row's index into some levels. An unknown label is refused, or else NaN. */
  double[] codes(String column, List<String> levels, boolean refusesOthers) {
    return recode(labels(column), column, levels, refusesOthers);
  }

  /** Returns a design at every row, as the model's own tallies define it. */
  DesignMatrix matrix(Design design, HmmStructure structure) {
    return design.matrix(
        tracks.rows(), variable -> values(variable, structure.tally(variable)), tracks::sourceLine);
  }

  /** Returns whether a grouping never changes within a track. */
  boolean isConstantInTracks(Variable grouping, Tally tally) {
    double[] values = values(grouping, tally);
    return IntStream.range(0, tracks.trackCount())
        .allMatch(
            track ->
                IntStream.range(tracks.start(track), tracks.end(track))
                    .allMatch(
                        row -> Double.compare(values[row], values[tracks.start(track)]) == 0));
  }

  /** Returns a variable at every row, which the caller must not change. */
  synchronized double[] values(Variable variable, Tally tally) {
    return filled.computeIfAbsent(
        variable,
        key ->
            switch (variable.source()) {
              case HOUR -> hours(ZoneId.of(variable.argument()).getRules());
              case GROUPING -> groups(variable, tally);
              case COVARIATE, LOG, SQRT -> covariate(variable, tally);
            });
  }

  private double[] covariate(Variable variable, Tally tally) {
    Covariate covariate = tracks.covariate(variable.argument());
    if (covariate.isCategorical() != tally.isCategorical()
        && !Arrays.stream(covariate.values()).allMatch(Double::isNaN)) {
      throw new InputException(
          "Covariate %s must be %s, as it was in the fit."
              .formatted(
                  Wording.quote(covariate.name()),
                  tally.isCategorical() ? "categorical" : "numeric"));
    }
    double[] values =
        tally.isCategorical() ? codes(covariate.name(), tally.levels(), true) : numbers(variable);
    return fill(
        values, covariate.name(), tally.isCategorical() ? "its reference level" : "its mean");
  }

  /** Gaps are filled before new levels lose their effects, so that those are not filled too. */
  private double[] groups(Variable variable, Tally tally) {
    String name = variable.argument();
    Labels own = variable.equals(Assignment.ANIMAL) ? animals() : labels(name);
    fill(own.codes, name, "the population's value");
    List<String> others = new ArrayList<>(tally(own).levels());
    others.removeAll(Set.copyOf(tally.levels()));
    if (!others.isEmpty()) {
      notes.add(
          "The fit has no effects for %s of %s (%s), which get the population's values."
              .formatted(
                  Wording.count(others.size(), "level"),
                  Wording.quote(name),
                  Wording.list(others)));
    }
    return recode(own, name, tally.levels(), false);
  }

  private double[] numbers(Variable variable) {
    Covariate covariate = tracks.covariate(variable.argument());
    double[] values = covariate.values();
    for (int row = 0; variable.source() != Source.COVARIATE && row < values.length; row++) {
      boolean isMissing = Double.isNaN(values[row]);
      values[row] = variable.of(values[row]);
      if (!isMissing && (covariate.isCategorical() || !Double.isFinite(values[row]))) {
        throw new InputException(
            "Line %s, column %s: %s needs a %s, but the value is %s."
                .formatted(
                    tracks.sourceLine(row),
                    Wording.quote(covariate.name()),
                    variable.name(),
                    variable.source() == Source.LOG ? "positive number" : "number from 0",
                    Wording.quote(label(covariate, row))));
      }
    }
    return values;
  }

  private double[] hours(ZoneRules zone) {
    if (tracks.timeKind() != TimeKind.CLOCK) {
      throw new InputException(
          "daily() needs clock times, and the tracks have none. Use cycle(COLUMN, PERIOD).");
    }
    double[] hours = tracks.times();
    for (int row = 0; row < hours.length; row++) {
      int offset = zone.getOffset(Instant.ofEpochSecond((long) hours[row])).getTotalSeconds();
      // The remainder comes first, so that the same time on two days gives the very same hour.
      hours[row] = (hours[row] + offset) % (24 * SECONDS_PER_HOUR) / SECONDS_PER_HOUR;
    }
    return hours;
  }

  private Labels animals() {
    Map<String, Integer> codes = new HashMap<>();
    List<String> names = new ArrayList<>();
    double[] values = new double[tracks.rows()];
    for (int track = 0; track < tracks.trackCount(); track++) {
      String name = (tracks.hasGroups() ? tracks.group(track) + ": " : "") + tracks.id(track);
      if (codes.putIfAbsent(name, names.size()) == null) {
        names.add(name);
      }
      Arrays.fill(values, tracks.start(track), tracks.end(track), codes.getOrDefault(name, 0));
    }
    return new Labels(values, names);
  }

  private Labels labels(String column) {
    Covariate covariate = tracks.covariate(column);
    double[] values = covariate.values();
    if (covariate.isCategorical()) {
      return new Labels(values, covariate.levels());
    }
    double[] distinct =
        Arrays.stream(values).filter(x -> !Double.isNaN(x)).distinct().sorted().toArray();
    Arrays.setAll(
        values,
        row -> Double.isNaN(values[row]) ? Double.NaN : Arrays.binarySearch(distinct, values[row]));
    return new Labels(values, Arrays.stream(distinct).mapToObj(Wording::number).toList());
  }

  /** Levels are sorted as text, as those of pooled parts are. */
  private static Tally tally(Labels labels) {
    Tally tally = Tally.of(labels.codes, labels.levels);
    return Tally.categories(tally.count(), tally.levels().stream().distinct().sorted().toList());
  }

  private double[] recode(Labels own, String column, List<String> levels, boolean refusesOthers) {
    Map<String, Integer> places = new HashMap<>();
    levels.forEach(level -> places.put(level, places.size()));
    int[] codes = own.levels.stream().mapToInt(level -> places.getOrDefault(level, -1)).toArray();
    double[] values = own.codes;
    for (int row = 0; row < values.length; row++) {
      if (Double.isNaN(values[row])) {
        continue;
      }
      int code = codes[(int) values[row]];
      if (code < 0 && refusesOthers) {
        throw new InputException(
            "Line %s: covariate %s is %s, but the fit knows only %s."
                .formatted(
                    tracks.sourceLine(row),
                    Wording.quote(column),
                    Wording.quote(own.levels.get((int) values[row])),
                    Wording.list(levels)));
      }
      values[row] = code < 0 ? Double.NaN : code;
    }
    return values;
  }

  /** Carries values forward within each track, and its first value back to its start. */
  private double[] fill(double[] values, String column, String fallback) {
    int count = 0;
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
          count++;
        }
        latest = values[row];
      }
    }
    String name = Wording.quote(column);
    if (count > 0) {
      notes.add(
          "Filled %s of %s with the latest value in the same track (or its first)."
              .formatted(Wording.count(count, "missing value"), name));
    }
    if (emptyTracks > 0) {
      notes.add(
          "Covariate %s is missing throughout %s, where it is held at %s."
              .formatted(name, Wording.count(emptyTracks, "track"), fallback));
    }
    return values;
  }
}
