package io.spoor.hmm;

import io.spoor.InputException;
import io.spoor.hmm.internal.HmmForm.Origin;
import io.spoor.hmm.internal.HmmForm.Stream;
import io.spoor.kernels.hmm.DataStream;
import io.spoor.kernels.hmm.StreamData;
import io.spoor.kernels.hmm.StreamFamily;
import io.spoor.kernels.internal.distribution.Distribution;
import io.spoor.model.internal.Tally;
import io.spoor.tracks.Covariate;
import io.spoor.tracks.Steps;
import io.spoor.tracks.TimeGrid;
import io.spoor.tracks.TimeKind;
import io.spoor.tracks.Tracks;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The streams and known states of some tracks, checked and turned into a kernel's data. */
final class Observations {
  /** Angles a little beyond a whole turn may have been rounded; further out they are degrees. */
  private static final double LARGEST_ANGLE = 6.3;

  final Tracks tracks;
  final TrackVariables variables;

  /** Sentences on values that were set aside. */
  final List<String> warnings = new ArrayList<>();

  private @Nullable Steps steps;

  /** The tracks are put on the grid if they have times, unless they are on a grid already. */
  Observations(Tracks input, TimeGrid grid) {
    boolean isRegular = input.timeKind() == TimeKind.NONE || input.interval().isPresent();
    tracks = isRegular ? input : input.regularize(grid);
    variables = new TrackVariables(tracks);
  }

  static boolean canInflate(Stream stream) {
    Distribution family = HmmStructure.family(stream);
    return family.isDiscrete() && family.allowsZeroMass();
  }

  /** Returns the rows in which some stream has a value. */
  static int[] observedRows(StreamData data) {
    boolean[] isObserved = new boolean[data.rows()];
    for (DataStream stream : data.streams()) {
      for (int row = 0; row < isObserved.length; row++) {
        isObserved[row] |= !Double.isNaN(stream.value(row));
      }
    }
    return IntStream.range(0, isObserved.length).filter(row -> isObserved[row]).toArray();
  }

  Steps steps() {
    if (steps == null) {
      steps = tracks.steps();
    }
    return steps;
  }

  /** Returns the tally of a categorical stream's labels. */
  Tally categories(Stream stream) {
    return variables.tallyOfLabels(stream.name());
  }

  /**
   * Returns a stream's value in each row, with categories counted from 0. It refuses any that the
   * family cannot take, even with masses.
   */
  double[] values(Stream stream) {
    if (stream.origin() != Origin.COLUMN) {
      return fromPositions(stream);
    }
    if (stream.family() == StreamFamily.CATEGORICAL) {
      return variables.codes(stream.name(), stream.categories(), true);
    }
    Distribution family = HmmStructure.family(stream);
    Distribution widest = family.withMasses(family.allowsZeroMass(), family.allowsOneMass());
    boolean isBernoulli = stream.family() == StreamFamily.BERNOULLI;
    Covariate covariate = tracks.covariate(stream.name());
    double[] values = numbers(covariate, label -> isBernoulli ? truthValue(label) : number(label));
    for (int row = 0; row < values.length; row++) {
      if (Double.isNaN(covariate.value(row))) {
        continue;
      }
      boolean isDegrees = family.isCircular() && Math.abs(values[row]) > LARGEST_ANGLE;
      if (isDegrees || !widest.supports(values[row])) {
        throw fault(
            covariate,
            row,
            "cannot come from a %s stream, whose values must be %s. %s"
                .formatted(
                    family.label(),
                    widest.support(),
                    isDegrees
                        ? "Convert degrees to radians."
                        : "Correct it, leave it empty, or choose another family."));
      }
    }
    return values;
  }

  /** Returns the kernel's data. Values at a mass that the model lacks count as missing. */
  StreamData data(HmmStructure structure, @Nullable String knownStates) {
    List<DataStream> streams = new ArrayList<>();
    for (int index = 0; index < structure.streams.size(); index++) {
      Stream stream = structure.streams.get(index);
      double[] values = values(stream);
      setAside(values, stream, structure.distribution(index));
      DataStream data =
          stream.family() == StreamFamily.CATEGORICAL
              ? DataStream.categorical(stream.categories().size(), values)
              : DataStream.of(stream.family(), values);
      data = stream.hasZeroMass() ? data.withZeroMass() : data;
      data = stream.hasOneMass() ? data.withOneMass() : data;
      for (int parameter = 0; parameter < data.parameters(); parameter++) {
        LinearPredictor predictor = structure.predictor(index, parameter, 0);
        data = data.withDesign(parameter, variables.matrix(predictor.design(), structure));
      }
      streams.add(data);
    }
    int[] lengths = new int[tracks.trackCount()];
    Arrays.setAll(lengths, track -> tracks.end(track) - tracks.start(track));
    int states = structure.states;
    StreamData data =
        StreamData.of(states, lengths, streams)
            .withTransitionDesign(variables.matrix(structure.transitions, structure));
    for (int i = 0; i < states * states; i++) {
      if (structure.form.forbidden().contains(HmmStructure.moveLabel(i / states, i % states))) {
        data = data.withForbidden(i / states, i % states);
      }
    }
    return knownStates == null ? data : data.withKnownStates(known(knownStates, structure, data));
  }

  private double[] fromPositions(Stream stream) {
    if (!tracks.hasPositions()) {
      throw new InputException(
          "The tracks have no positions, so they have no steps or angles. Name the columns of x and y, or model other columns as streams.");
    }
    if (stream.origin() == Origin.ANGLES) {
      return steps().turningAngles();
    }
    double[] lengths = steps().lengths();
    for (int row = 0; row < lengths.length; row++) {
      if (Double.isInfinite(lengths[row])) {
        throw new InputException(
            "Line " + tracks.sourceLine(row) + ": the step is too long to compute. Rescale x, y.");
      }
    }
    return lengths;
  }

  private void setAside(double[] values, Stream stream, Distribution distribution) {
    int count = 0;
    for (int row = 0; row < values.length; row++) {
      if (!Double.isNaN(values[row]) && !distribution.supports(values[row])) {
        values[row] = Double.NaN;
        count++;
      }
    }
    if (count > 0) {
      String what =
          stream.origin() == Origin.STEPS
              ? Wording.count(count, "step") + " of length zero"
              : "%s of %s at an end of its range"
                  .formatted(Wording.count(count, "value"), Wording.quote(stream.name()));
      warnings.add("Treated " + what + " as missing, since the fitted tracks had none.");
    }
  }

  private int[] known(String column, HmmStructure structure, StreamData data) {
    Covariate covariate = tracks.covariate(column);
    List<String> names = structure.form.stateNames();
    double[] values =
        numbers(
            covariate, label -> names.contains(label) ? names.indexOf(label) + 1 : number(label));
    int[] known = new int[values.length];
    for (int track = 0; track < tracks.trackCount(); track++) {
      for (int row = tracks.start(track); row < tracks.end(track); row++) {
        double value = values[row];
        if (Double.isNaN(covariate.value(row))) {
          known[row] = StreamData.UNKNOWN_STATE;
          continue;
        }
        if (!(value >= 1 && value <= structure.states && value % 1 == 0)) {
          throw fault(
              covariate,
              row,
              "is not a state. Use the numbers 1 to %s%s, or leave it empty."
                  .formatted(structure.states, names.isEmpty() ? "" : " or their names"));
        }
        known[row] = (int) value - 1;
        int before = row > tracks.start(track) ? known[row - 1] : StreamData.UNKNOWN_STATE;
        if (before != StreamData.UNKNOWN_STATE && data.isForbidden(before, known[row])) {
          throw fault(covariate, row, "cannot follow the state before it: that move is forbidden.");
        }
      }
    }
    return known;
  }

  /** Returns a covariate's numbers; if it holds text, what each label means, or NaN. */
  private static double[] numbers(Covariate covariate, ToDoubleFunction<String> meaning) {
    double[] values = covariate.values();
    if (covariate.isCategorical()) {
      double[] meanings = covariate.levels().stream().mapToDouble(meaning).toArray();
      Arrays.setAll(
          values, row -> Double.isNaN(values[row]) ? Double.NaN : meanings[(int) values[row]]);
    }
    return values;
  }

  private static double number(String label) {
    return label.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")
        ? Double.parseDouble(label)
        : Double.NaN;
  }

  private static double truthValue(String label) {
    return switch (label.toLowerCase(Locale.ROOT)) {
      case "true", "t", "yes", "y" -> 1;
      case "false", "f", "no", "n" -> 0;
      default -> number(label);
    };
  }

  private InputException fault(Covariate covariate, int row, String cause) {
    return new InputException(
        "Line %s, column %s: %s %s"
            .formatted(
                tracks.sourceLine(row),
                Wording.quote(covariate.name()),
                Wording.quote(TrackVariables.label(covariate, row)),
                cause));
  }
}
