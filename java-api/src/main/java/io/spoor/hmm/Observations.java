package io.spoor.hmm;

import io.spoor.InputException;
import io.spoor.kernels.hmm.MovementData;
import io.spoor.tracks.Covariate;
import io.spoor.tracks.TimeGrid;
import io.spoor.tracks.TimeKind;
import io.spoor.tracks.Tracks;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns tracks into the data that a kernel binds. */
final class Observations {
  /** Neighbouring tracks of some data, which are copied out only when wanted. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never shared.
  record Piece(MovementData whole, int[] lengths, int firstRow) {
    MovementData data() {
      int rows = Arrays.stream(lengths).sum();
      if (rows == whole.rows()) {
        return whole;
      }
      int columns = whole.columns();
      double[] steps = new double[rows];
      double[] angles = new double[rows];
      double[] design = new double[rows * columns];
      int[] known = new int[rows];
      Arrays.setAll(steps, row -> whole.step(firstRow + row));
      Arrays.setAll(angles, row -> whole.angle(firstRow + row));
      Arrays.setAll(design, i -> whole.design(firstRow + i / columns, i % columns));
      Arrays.setAll(known, row -> whole.knownState(firstRow + row));
      MovementData data = MovementData.of(lengths, steps, angles);
      data = columns == 1 ? data : data.withDesign(columns, design);
      boolean anyKnown = Arrays.stream(known).anyMatch(k -> k != MovementData.UNKNOWN_STATE);
      return anyKnown ? data.withKnownStates(known) : data;
    }
  }

  private Observations() {}

  /** Cuts data between tracks, into pieces of at least so many rows but for the last. */
  static List<Piece> split(MovementData data, int leastRows) {
    int[] lengths = data.trackLengths();
    List<Piece> pieces = new ArrayList<>();
    int firstTrack = 0;
    int firstRow = 0;
    int end = 0;
    for (int track = 0; track < lengths.length; track++) {
      end += lengths[track];
      if (end - firstRow >= leastRows || track == lengths.length - 1) {
        pieces.add(new Piece(data, Arrays.copyOfRange(lengths, firstTrack, track + 1), firstRow));
        firstTrack = track + 1;
        firstRow = end;
      }
    }
    return pieces;
  }

  /** The steps are given apart, as a decoder may have set some aside. */
  static MovementData of(Tracks tracks, double[] steps, double[] angles, DesignMatrix matrix) {
    int[] lengths = new int[tracks.trackCount()];
    Arrays.setAll(lengths, track -> tracks.end(track) - tracks.start(track));
    for (int row = 0; row < steps.length; row++) {
      if (Double.isInfinite(steps[row])) {
        throw new InputException(
            "Line " + tracks.sourceLine(row) + ": the step is too long to compute. Rescale x, y.");
      }
    }
    MovementData data = MovementData.of(lengths, steps, angles);
    return matrix.columns == 1 ? data : data.withDesign(matrix.columns, matrix.entries);
  }

  /** Puts tracks with times on a grid, unless they are on one already. */
  static Tracks regular(Tracks tracks, TimeGrid grid) {
    boolean isRegular = tracks.timeKind() == TimeKind.NONE || tracks.interval().isPresent();
    return isRegular ? tracks : tracks.regularize(grid);
  }

  /** Adds the states in a covariate, if one is named: from 1, and missing where unknown. */
  static MovementData withKnownStates(
      MovementData data, Tracks tracks, @Nullable String column, int states) {
    if (column == null) {
      return data;
    }
    Covariate covariate = tracks.covariate(column);
    int[] known = new int[tracks.rows()];
    for (int row = 0; row < known.length; row++) {
      double value = covariate.value(row);
      if (Double.isNaN(value)) {
        known[row] = MovementData.UNKNOWN_STATE;
      } else if (!covariate.isCategorical() && value >= 1 && value <= states && value % 1 == 0) {
        known[row] = (int) value - 1;
      } else {
        String text =
            covariate.isCategorical() ? covariate.levels().get((int) value) : Wording.number(value);
        throw new InputException(
            "Line %s, column %s: %s is not a state. Use the numbers 1 to %s, or leave it empty."
                .formatted(
                    tracks.sourceLine(row), Wording.quote(column), Wording.quote(text), states));
      }
    }
    return data.withKnownStates(known);
  }
}
