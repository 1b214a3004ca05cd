package io.spoor.spark;

import static io.spoor.spark.FixReader.FIRST_COVARIATE;
import static io.spoor.spark.FixReader.GROUP;
import static io.spoor.spark.FixReader.ID;
import static io.spoor.spark.FixReader.TIME;
import static io.spoor.spark.FixReader.X;
import static io.spoor.spark.FixReader.Y;

import io.spoor.InputException;
import io.spoor.tracks.TimeGrid;
import io.spoor.tracks.Tracks;
import io.spoor.tracks.TracksBuilder;
import io.spoor.tracks.internal.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Sorted rows of a {@link FixTable}, held by column. Text is held as an index into the labels. */
@SuppressWarnings("serial") // The collections are of serializable kinds.
final class Fixes implements Serializable {
  private final FixReader reader;
  private final double[][] columns;
  private final List<String> labels = new ArrayList<>();
  private final Map<String, Integer> codes = new HashMap<>();
  private int size;

  Fixes(FixReader reader, Iterator<Row> rows) {
    this.reader = reader;
    columns = new double[reader.width()][64];
    rows.forEachRemaining(this::add);
    resize(size);
    codes.clear();
  }

  private void add(Row row) {
    if (size == columns[0].length) {
      resize(Math.addExact(size, size / 2));
    }
    for (int column = 0; column < columns.length; column++) {
      if (row.isNullAt(column)) {
        columns[column][size] = Double.NaN;
      } else if (reader.isNumeric(column)) {
        columns[column][size] = row.getDouble(column);
      } else {
        columns[column][size] = code(row.getString(column));
      }
    }
    size++;
  }

  /** Returns false if there is no step and no value of a stream, and so nothing to model. */
  boolean mayHaveObservations() {
    return hasStreamValues(0, size) || mayHaveSteps();
  }

  private boolean hasStreamValues(int from, int to) {
    return reader.streams().stream()
        .anyMatch(name -> hasValues(FIRST_COVARIATE + reader.covariates().indexOf(name), from, to));
  }

  private boolean hasValues(int column, int from, int to) {
    return Arrays.stream(columns[column], from, to).anyMatch(value -> !Double.isNaN(value));
  }

  private boolean mayHaveSteps() {
    int previous = -1;
    for (int row = 0; row < size; row++) {
      if (!Double.isNaN(columns[X][row] + columns[Y][row])) {
        if (previous >= 0 && isSameAnimal(previous, row)) {
          return true;
        }
        previous = row;
      }
    }
    return false;
  }

  /**
   * Checks the rows, and returns them as tracks.
   *
   * @param grid what has the interval, if the user set only the longest gap
   */
  Tracks tracks(TimeGrid grid) {
    return reader.settings().regularize(build(0, size), grid);
  }

  /** Returns the complaint about the first animal whose rows are bad, with its id. */
  InputException blame(InputException failure) {
    for (int from = 0, to = 1; to <= size; to++) {
      if (to == size || !isSameAnimal(from, to)) {
        try {
          // Among others, an animal without an observation is no fault.
          if (hasValues(X, from, to) || hasStreamValues(from, to)) {
            build(from, to);
          }
        } catch (InputException e) {
          String id = label(columns[ID][from]);
          return id == null
              ? e
              : new InputException("Animal " + Wording.quote(id) + ": " + e.getMessage(), e);
        }
        from = to;
      }
    }
    return failure;
  }

  private Tracks build(int from, int to) {
    TracksBuilder builder =
        reader.hasPositions()
            ? Tracks.builder(numbers(X, from, to), numbers(Y, from, to))
                .coordinates(reader.settings().coordinates())
            : Tracks.builder(to - from);
    builder.ids(required(ID, "id", from, to)).streams(reader.streams());
    if (reader.hasGroups()) {
      builder.groups(required(GROUP, "group", from, to));
    }
    if (reader.isClock()) {
      builder.clockTimes(numbers(TIME, from, to));
    } else {
      builder.times(numbers(TIME, from, to));
    }
    for (int column = FIRST_COVARIATE; column < columns.length; column++) {
      String name = reader.covariates().get(column - FIRST_COVARIATE);
      if (reader.isNumeric(column)) {
        builder.covariate(name, numbers(column, from, to));
      } else {
        builder.covariate(name, texts(column, from, to));
      }
    }
    return builder.build();
  }

  private boolean isSameAnimal(int row, int other) {
    return Double.compare(columns[ID][row], columns[ID][other]) == 0
        && Double.compare(columns[GROUP][row], columns[GROUP][other]) == 0;
  }

  private double[] numbers(int column, int from, int to) {
    return Arrays.copyOfRange(columns[column], from, to);
  }

  private @Nullable String[] texts(int column, int from, int to) {
    @Nullable String[] texts = new String[to - from];
    for (int row = from; row < to; row++) {
      texts[row - from] = label(columns[column][row]);
    }
    return texts;
  }

  private String[] required(int column, String what, int from, int to) {
    String[] texts = new String[to - from];
    for (int row = from; row < to; row++) {
      String text = label(columns[column][row]);
      if (text == null || text.isEmpty()) {
        throw new InputException("Some fixes have no " + what + ". Filter them out, or give one.");
      }
      texts[row - from] = text;
    }
    return texts;
  }

  private @Nullable String label(double code) {
    return Double.isNaN(code) ? null : labels.get((int) code);
  }

  private int code(String label) {
    int code = codes.computeIfAbsent(label, unused -> labels.size());
    if (code == labels.size()) {
      labels.add(label);
    }
    return code;
  }

  private void resize(int length) {
    Arrays.setAll(columns, column -> Arrays.copyOf(columns[column], length));
  }
}
