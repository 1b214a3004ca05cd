package io.spoor.spark;

import io.spoor.tracks.Tracks;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;

/** Simulated animals that rest and travel, with hourly fixes, as rows and as tracks. */
final class Herd {
  static final StructType SCHEMA =
      StructType.fromDDL(
          "id STRING, time TIMESTAMP, x DOUBLE, y DOUBLE, `air.temp` DOUBLE, cover STRING,"
              + " herd INT");

  /** The day before the clocks go back in London. */
  static final Instant START = Instant.parse("2024-10-26T00:00:00Z");

  private Herd() {}

  /** Returns one animal's fixes, of which every fiftieth was never taken. */
  static List<Row> animal(int number, int hours) {
    Random random = new Random(number);
    List<Row> rows = new ArrayList<>();
    double x = 0;
    double y = 0;
    double heading = 0;
    boolean travels = false;
    for (int hour = 0; hour < hours; hour++) {
      double temp = number % 7 + random.nextGaussian();
      String cover = random.nextBoolean() ? "open" : "wood";
      if (hour % 50 != 25) {
        Timestamp time = Timestamp.from(START.plusSeconds(3600L * hour));
        rows.add(RowFactory.create("a" + number, time, x, y, temp, cover, number % 2));
      }
      travels ^= random.nextDouble() < 0.15;
      heading += random.nextGaussian() * (travels ? 0.4 : 2);
      double step = (travels ? 400 : 40) * Math.exp(0.5 * random.nextGaussian());
      x += step * Math.cos(heading);
      y += step * Math.sin(heading);
    }
    return rows;
  }

  static Tracks tracks(List<Row> rows) {
    return Tracks.builder(numbers(rows, 2), numbers(rows, 3))
        .ids(texts(rows, 0))
        .clockTimes(
            rows.stream()
                .mapToDouble(row -> row.getTimestamp(1).toInstant().getEpochSecond())
                .toArray())
        .covariate("air.temp", numbers(rows, 4))
        .covariate("cover", texts(rows, 5))
        .build();
  }

  private static double[] numbers(List<Row> rows, int column) {
    return rows.stream().mapToDouble(row -> row.getDouble(column)).toArray();
  }

  private static String[] texts(List<Row> rows, int column) {
    return rows.stream().map(row -> row.getString(column)).toArray(String[]::new);
  }
}
