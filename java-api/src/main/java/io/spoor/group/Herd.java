package io.spoor.group;

import io.spoor.InputException;
import io.spoor.internal.Checks;
import io.spoor.kernels.group.GroupData;
import io.spoor.tracks.Tracks;
import io.spoor.tracks.internal.Wording;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** One group's fixes on the model's plane, as times x animals with NaN where there is none. */
final class Herd {
  /** The largest position, time or setting, which keeps every variance far from overflow. */
  static final double LARGEST = 1e40;

  private static final int DOUBLES_PER_CELL = 8;
  private static final int MAX_CELLS = 100_000_000;

  final String name;
  final List<String> ids;
  final double[] times;

  /** The x, then the y. */
  final double[][] positions;

  private Herd(String name, List<String> ids, double[] times) {
    double cells = (times.length + 1.0) * (ids.size() + 2);
    String what =
        "A table of %s by %s"
            .formatted(
                Wording.count(times.length, "distinct time"), Wording.count(ids.size(), "animal"));
    String remedy = "Round the times so that animals share them, or fit a shorter period";
    if (cells > MAX_CELLS) {
      throw new InputException(what + " is too large. " + remedy + ".");
    }
    Checks.fitsInMemory(what, DOUBLES_PER_CELL * cells, remedy);
    this.name = name;
    this.ids = ids;
    this.times = times;
    positions = new double[2][times.length * ids.size()];
    Arrays.fill(positions[0], Double.NaN);
    Arrays.fill(positions[1], Double.NaN);
  }

  /** Gathers these tracks. Segments of one animal are joined again. */
  static Herd of(String name, Tracks tracks, List<Integer> members, Projection projection) {
    Map<String, Integer> columns = new LinkedHashMap<>();
    members.forEach(track -> columns.putIfAbsent(tracks.id(track), columns.size()));
    // Adding zero makes -0 the same time as 0.
    double[] all =
        members.stream()
            .flatMapToInt(track -> IntStream.range(tracks.start(track), tracks.end(track)))
            .mapToDouble(row -> tracks.time(row) + 0.0)
            .sorted()
            .toArray();
    double[] times =
        IntStream.range(0, all.length)
            .filter(i -> i == 0 || all[i] > all[i - 1])
            .mapToDouble(i -> all[i])
            .toArray();
    Herd herd = new Herd(name, List.copyOf(columns.keySet()), times);
    for (int track : members) {
      int animal = Objects.requireNonNull(columns.get(tracks.id(track)));
      for (int row = tracks.start(track); row < tracks.end(track); row++) {
        checkSize(tracks, row);
        if (tracks.hasFix(row)) {
          double[] point = projection.toPlane(tracks.x(row), tracks.y(row));
          int at = Arrays.binarySearch(times, tracks.time(row) + 0.0) * columns.size() + animal;
          herd.positions[0][at] = point[0];
          herd.positions[1][at] = point[1];
        }
      }
    }
    return herd;
  }

  private static void checkSize(Tracks tracks, int row) {
    double position = tracks.hasFix(row) ? Math.hypot(tracks.x(row), tracks.y(row)) : 0;
    if (Math.max(position, Math.abs(tracks.time(row))) > LARGEST) {
      throw new InputException(
          "Line %s has a position or time beyond 1e40. Correct or remove it."
              .formatted(tracks.sourceLine(row)));
    }
  }

  int animals() {
    return ids.size();
  }

  boolean hasFix(int row, int animal) {
    return !Double.isNaN(at(0, row, animal));
  }

  int[] rowsWithFix(int animal) {
    return IntStream.range(0, times.length).filter(row -> hasFix(row, animal)).toArray();
  }

  boolean hasAnyFix(int row) {
    return !Double.isNaN(mean(0, row));
  }

  double at(int coordinate, int row, int animal) {
    return positions[coordinate][row * animals() + animal];
  }

  /** Returns the mean of a row's fixes in one coordinate, or NaN. */
  double mean(int coordinate, int row) {
    double sum = 0;
    int count = 0;
    for (int animal = 0; animal < animals(); animal++) {
      if (hasFix(row, animal)) {
        sum += at(coordinate, row, animal);
        count++;
      }
    }
    return sum / count;
  }

  /**
   * Returns the x and y of each row's one-step-ahead mean: that of the next row's fixes, or NaN.
   */
  double[][] meansAhead() {
    double[][] ahead = new double[2][times.length];
    for (int c = 0; c < 2; c++) {
      for (int row = 0; row < times.length; row++) {
        ahead[c][row] = row + 1 < times.length ? mean(c, row + 1) : Double.NaN;
      }
    }
    return ahead;
  }

  /** Returns the herd with this many evenly spaced rows without fixes inside each interval. */
  Herd subdivided(int between) {
    if (between == 0) {
      return this;
    }
    if ((between + 1.0) * times.length * animals() > MAX_CELLS) {
      throw new InputException("There would be too many times between the fixes. Ask for fewer.");
    }
    double[] fine = new double[(times.length - 1) * (between + 1) + 1];
    int size = 0;
    for (int row = 0; row < times.length; row++) {
      fine[size++] = times[row];
      for (int k = 1; k <= between && row + 1 < times.length; k++) {
        double time = times[row] + (times[row + 1] - times[row]) * k / (between + 1);
        if (time > fine[size - 1] && time < times[row + 1]) {
          fine[size++] = time;
        }
      }
    }
    Herd herd = new Herd(name, ids, Arrays.copyOf(fine, size));
    for (int row = 0; row < times.length; row++) {
      int to = Arrays.binarySearch(herd.times, times[row]) * animals();
      for (int c = 0; c < 2; c++) {
        System.arraycopy(positions[c], row * animals(), herd.positions[c], to, animals());
      }
    }
    return herd;
  }

  /** Returns the fixes, followed by a leader whose x and y at each time are given. */
  GroupData withKnownLeader(double[][] path) {
    int width = animals() + 1;
    double[][] wider = new double[2][times.length * width];
    for (int c = 0; c < 2; c++) {
      for (int row = 0; row < times.length; row++) {
        System.arraycopy(positions[c], row * animals(), wider[c], row * width, animals());
        wider[c][row * width + animals()] = path[c][row];
      }
    }
    return GroupData.of(times, width, wider).withLeader(animals());
  }
}
