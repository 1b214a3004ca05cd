package io.spoor.timesheet;

import io.spoor.InputException;
import io.spoor.data.Column;
import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.internal.Checks;
import io.spoor.internal.Parallel;
import io.spoor.internal.RandomStream;
import io.spoor.internal.RowRuns;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Made-up subjects who alternate rests with walks of 3 to 26 minutes through one neighbourhood,
 * wearing an accelerometer and a GPS. At step t of a walk, in epochs of 20 s,
 *
 * <pre>
 * log MAG = -1.2 + 0.3 sin(pi t / 61) - 0.01 (1 + t / 61) (age - 45) - 0.02 (bmi - 26) + 0.1 male
 *           - 0.004 (altitude - 100) + 0.5 (ndvi - 0.4) + 0.2 N(0, 1).
 * </pre>
 *
 * <p>Walks have pauses, in which the device is still and the GPS silent. Subjects are counted from
 * 0. Instances are immutable.
 */
public final class SimulatedStudy {
  /** The length of an epoch in seconds. */
  public static final int EPOCH_SECONDS = 20;

  private static final long FIRST_DAY = Instant.parse("2024-06-03T07:00:00Z").getEpochSecond();
  private static final double METRES_PER_DEGREE = Math.toRadians(PlaceIndex.EARTH_RADIUS);
  private static final double LONGITUDE = -118.445;
  private static final double LATITUDE = 34.065;
  private static final double METRES_PER_EPOCH = 26;
  private static final double SENSOR_NOISE = 0.003;

  /** A subject's first second, and each epoch's log MAG (NaN at rest) and whether it is a pause. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Diary(long start, double[] logMags, boolean[] paused) {}

  private final long seed;
  private final int epochs;
  private final List<Diary> diaries = new ArrayList<>();
  private final Subjects subjects;
  private final Fixes fixes;

  private SimulatedStudy(int count, int epochs, long seed) {
    this.seed = seed;
    this.epochs = epochs;
    Subjects.Builder people = Subjects.builder(List.of("age", "bmi", "male"));
    Fixes.Builder places = Fixes.builder(List.of("altitude", "ndvi"));
    for (int subject = 0; subject < count; subject++) {
      Parallel.checkInterrupt();
      RandomStream random = RandomStream.of(seed, 0, subject);
      String id = String.format(Locale.ROOT, "P%02d", subject + 1);
      double[] person = {random.nextInt(20, 71), random.nextInt(190, 331) / 10.0, subject % 2};
      people.add(id, person);
      long start = FIRST_DAY + 86_400L * (subject % 7) + 1800L * random.nextInt(22);
      Diary diary = new Diary(start, new double[epochs], new boolean[epochs]);
      Arrays.fill(diary.logMags, Double.NaN);
      for (int epoch = random.nextInt(3, 15); epoch < epochs; epoch += random.nextInt(12, 43)) {
        int length = Math.min(random.nextInt(9, 79), epochs - epoch);
        walk(diary, epoch, length, person, id, places, random);
        epoch += length;
      }
      diaries.add(diary);
    }
    subjects = people.build();
    fixes = places.build();
  }

  /**
   * Draws a study.
   *
   * @param duration of each recording, which is rounded down to whole epochs
   * @throws InputException unless there are 1 to 1,000 subjects, recorded for a minute to 31 days
   */
  public static SimulatedStudy of(int subjects, Duration duration, long seed) {
    Checks.inRange("The number of subjects", subjects, 1, 1000);
    int epochs = (int) Spans.seconds("The duration", duration, 60, 31 * 86_400) / EPOCH_SECONDS;
    Checks.fitsInMemory("The study", 14.0 * subjects * epochs, "Ask for fewer subjects or days");
    return new SimulatedStudy(subjects, epochs, seed);
  }

  private static void walk(
      Diary diary,
      int first,
      int length,
      double[] person,
      String id,
      Fixes.Builder places,
      RandomStream random) {
    double east = random.nextDouble(-400, 400);
    double north = random.nextDouble(-400, 400);
    double heading = random.nextDouble(2 * Math.PI);
    int pauseEnd = 0;
    for (int step = 1; step <= length; step++) {
      int epoch = first + step - 1;
      heading += 0.3 * random.nextGaussian();
      east += METRES_PER_EPOCH * Math.cos(heading);
      north += METRES_PER_EPOCH * Math.sin(heading);
      double altitude = round(100 + 25 * Math.sin(east / 500) + 15 * Math.cos(north / 350), 10);
      double ndvi = round(0.4 + 0.25 * Math.sin(north / 450 + 1) * Math.cos(east / 600), 1000);
      diary.logMags[epoch] =
          -1.2
              + 0.3 * Math.sin(Math.PI * step / 61)
              - 0.01 * (1 + step / 61.0) * (person[0] - 45)
              - 0.02 * (person[1] - 26)
              + 0.1 * person[2]
              - 0.004 * (altitude - 100)
              + 0.5 * (ndvi - 0.4)
              + 0.2 * random.nextGaussian();
      // Pauses neither start nor end a walk, nor run together into a gap that would split it.
      if (step > pauseEnd + 1 && random.nextDouble() < 0.04) {
        pauseEnd = step + random.nextInt(5);
      }
      diary.paused[epoch] = step <= pauseEnd && step < length;
      if (!diary.paused[epoch]) {
        double longitude =
            LONGITUDE + east / METRES_PER_DEGREE / Math.cos(Math.toRadians(LATITUDE));
        double latitude = LATITUDE + north / METRES_PER_DEGREE;
        places.add(
            id,
            diary.start + (epoch + 0.5) * EPOCH_SECONDS,
            round(longitude, 1e6),
            round(latitude, 1e6),
            altitude,
            ndvi);
      }
    }
  }

  private static double round(double value, double scale) {
    return Math.rint(value * scale) / scale;
  }

  /** Returns the subjects, with age, bmi and male. */
  public Subjects subjects() {
    return subjects;
  }

  /** Returns the fixes, with altitude and ndvi: one in the middle of each active epoch. */
  public Fixes fixes() {
    return fixes;
  }

  /** Returns the number of epochs in each recording. */
  public int epochs() {
    return epochs;
  }

  /** Returns the start of a subject's recording in seconds since 1970, in UTC. */
  public long start(int subject) {
    return diaries.get(subject).start;
  }

  /** Returns an epoch's true log MAG: in a pause, the one it hides; between walks, NaN. */
  double logMag(int subject, int epoch) {
    return diaries.get(subject).logMags[epoch];
  }

  /** Returns whether an epoch is a pause within a walk. */
  boolean isPause(int subject, int epoch) {
    return diaries.get(subject).paused[epoch];
  }

  /**
   * Returns the tables {@code gps}, {@code subjects} and {@code truth}, which has each epoch of a
   * walk.
   */
  public ResultTables tables() {
    return ResultTables.none()
        .with("gps", this::gpsTable)
        .with("subjects", this::subjectsTable)
        .with("truth", this::truthTable);
  }

  private DataTable gpsTable() {
    List<String> ids = fixes.subjects();
    RowRuns runs = new RowRuns(ids.size(), i -> fixes.size(ids.get(i)));
    IntFunction<double[]> fix = row -> fixes.fix(ids.get(runs.run(row)), runs.offset(row));
    DataTable.Builder table =
        DataTable.builder(runs.rows())
            .texts("subject", row -> ids.get(runs.run(row)))
            .numeric("time", Column.Type.TIME, row -> fix.apply(row)[0]);
    List<String> names = new ArrayList<>(List.of("longitude", "latitude"));
    names.addAll(fixes.covariateNames());
    for (String name : names) {
      int field = 1 + names.indexOf(name);
      table.numbers(name, row -> fix.apply(row)[field]);
    }
    return table.positions("longitude", "latitude", true, "subject").build();
  }

  private DataTable subjectsTable() {
    List<String> ids = subjects.ids();
    DataTable.Builder table = DataTable.builder(ids.size()).texts("subject", ids::get);
    for (String name : subjects.covariateNames()) {
      int covariate = subjects.covariateNames().indexOf(name);
      table.numbers(name, row -> subjects.covariate(ids.get(row), covariate));
    }
    return table.build();
  }

  private DataTable truthTable() {
    List<String> ids = subjects.ids();
    // Each is a subject times the number of epochs, plus an epoch.
    int[] walking =
        IntStream.range(0, ids.size() * epochs)
            .filter(i -> !Double.isNaN(logMag(i / epochs, i % epochs)))
            .toArray();
    return DataTable.builder(walking.length)
        .texts("subject", row -> ids.get(walking[row] / epochs))
        .numeric(
            "time",
            Column.Type.TIME,
            row -> start(walking[row] / epochs) + (double) (walking[row] % epochs) * EPOCH_SECONDS)
        .numbers("log_mag", row -> logMag(walking[row] / epochs, walking[row] % epochs))
        .integers("pause", row -> isPause(walking[row] / epochs, walking[row] % epochs) ? 1 : 0)
        .build();
  }

  /**
   * Plays a subject's samples: slowly tilting gravity, sensor noise, and a circular swing at 2 Hz
   * whose radius is the epoch's MAG.
   *
   * @param rate in hertz, from 10 to 1,000
   */
  public void play(int subject, int rate, SampleSink sink) {
    Checks.inRange("The rate", rate, 10, 1000);
    Diary diary = diaries.get(subject);
    RandomStream random = RandomStream.of(seed, 1, subject);
    double[] cosines = new double[rate];
    double[] sines = new double[rate];
    Arrays.setAll(cosines, i -> Math.cos(4 * Math.PI * i / rate));
    Arrays.setAll(sines, i -> Math.sin(4 * Math.PI * i / rate));
    for (int second = 0; second < epochs * EPOCH_SECONDS; second++) {
      Parallel.checkInterrupt();
      int epoch = second / EPOCH_SECONDS;
      boolean still = diary.paused[epoch] || Double.isNaN(diary.logMags[epoch]);
      double mag = still ? 0 : Math.exp(diary.logMags[epoch]);
      double tilt = 0.5 + 0.4 * Math.sin(second / 200.0 + subject);
      double across = Math.sin(tilt);
      double down = -Math.cos(tilt);
      for (int i = 0; i < rate; i++) {
        sink.add(
            diary.start + second + (double) i / rate,
            0.6 * across + mag * cosines[i] + SENSOR_NOISE * random.nextGaussian(),
            0.8 * across + 0.6 * mag * sines[i] + SENSOR_NOISE * random.nextGaussian(),
            down + 0.8 * mag * sines[i] + SENSOR_NOISE * random.nextGaussian());
      }
    }
  }

  /** Takes one device's samples in order of time. */
  @FunctionalInterface
  public interface SampleSink {
    /** Takes a time in seconds since 1970 in UTC, and the acceleration along each axis in g. */
    void add(double time, double x, double y, double z);
  }
}
