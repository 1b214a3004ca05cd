package io.spoor.spark;

import io.spoor.InputException;
import io.spoor.hmm.FittedHmm;
import io.spoor.infer.Fit;
import io.spoor.tracks.Coordinates;
import io.spoor.tracks.TimeGrid;
import io.spoor.tracks.Tracks;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * A DataFrame of fixes, in any order, and what its columns mean. Immutable: each setting returns a
 * copy. A missing or unsuitable column gives an {@link InputException} before any job starts.
 *
 * <pre>{@code
 * SparkTracks tracks = SparkTracks.of(fixes, "id", "time", "x", "y").withCovariates("temp");
 * Dataset<Row> fits =
 *     tracks.fitEach(
 *         animal -> MovementHmm.withStates(2).sample(animal, Nuts.seed(1).withThreads(1)));
 * }</pre>
 *
 * <p>An animal whose data are unusable gives one row with a message in {@code error}, and the job
 * goes on. In all other rows {@code error} is null.
 */
public final class SparkTracks {
  /** Fits one animal or group on an executor. Build the model inside it: models are not sent. */
  @FunctionalInterface
  public interface Fitter extends Serializable {
    /** Returns a fit of any family. */
    Fit fit(Tracks tracks);
  }

  private final Dataset<Row> fixes;
  private final List<String> columns;
  private @Nullable String group;
  private List<String> covariates = List.of();
  private List<String> streams = List.of();
  private Coordinates coordinates = Coordinates.PLANAR;
  private @Nullable String interval;
  private @Nullable String maxGap;
  private int partitions;

  private SparkTracks(Dataset<Row> fixes, List<String> columns) {
    this.fixes = Objects.requireNonNull(fixes);
    this.columns = columns;
  }

  /** Names the columns. Time is a timestamp, a date or a number; x and y are numbers, or null. */
  public static SparkTracks of(Dataset<Row> fixes, String id, String time, String x, String y) {
    return new SparkTracks(fixes, List.of(id, time, x, y));
  }

  /**
   * Names the columns of rows without positions, whose data are {@linkplain #withStreams streams}.
   */
  public static SparkTracks of(Dataset<Row> rows, String id, String time) {
    return new SparkTracks(rows, List.of(id, time));
  }

  /** Names a column of groups, such as herds or trials. {@link #fitEach} then fits each group. */
  public SparkTracks withGroups(String column) {
    SparkTracks copy = copy();
    copy.group = Objects.requireNonNull(column);
    return copy;
  }

  /** Names the columns that models may use. Numbers are numeric, and all else is categorical. */
  public SparkTracks withCovariates(String... columns) {
    SparkTracks copy = copy();
    copy.covariates = List.of(columns).stream().distinct().toList();
    return copy;
  }

  /** Names the columns that a model takes as data streams, whose rows count even without a fix. */
  public SparkTracks withStreams(String... columns) {
    SparkTracks copy = copy();
    copy.streams = List.of(columns).stream().distinct().toList();
    return copy;
  }

  /** Sets what x and y mean; planar by default. */
  public SparkTracks withCoordinates(Coordinates coordinates) {
    SparkTracks copy = copy();
    copy.coordinates = Objects.requireNonNull(coordinates);
    return copy;
  }

  /** Puts the tracks on the grid of {@link TimeGrid#every}; by default, models choose their own. */
  public SparkTracks withInterval(String interval) {
    SparkTracks copy = copy();
    copy.interval = Objects.requireNonNull(interval);
    return copy;
  }

  /** Puts the tracks on a grid with this {@linkplain TimeGrid#withMaxGap longest gap}. */
  public SparkTracks withMaxGap(String maxGap) {
    SparkTracks copy = copy();
    copy.maxGap = Objects.requireNonNull(maxGap);
    return copy;
  }

  /**
   * Sets the number of tasks. By default it is four for each core of the cluster, but a pool has
   * one for each core or for each two million fixes, whichever is more.
   */
  public SparkTracks withPartitions(int partitions) {
    SparkTracks copy = copy();
    copy.partitions = Frames.checkPartitions(partitions);
    return copy;
  }

  /**
   * Fits a model to each animal, or to each group if there are groups. The result is lazy, as
   * DataFrames are: cache or save it, or each use will fit again.
   *
   * @return a row for each parameter: {@code id} or {@code group}, {@code parameter}, {@code
   *     estimate}, {@code sd}, {@code lower}, {@code upper}, {@code rhat}, {@code essBulk}, {@code
   *     logLikelihood}, {@code backend}, {@code notes}, {@code warnings} and {@code error}
   */
  public Dataset<Row> fitEach(Fitter fitter) {
    FixTable table = table(covariates, streams);
    KeyedRows.Work<Fixes> work =
        own -> {
          Tracks tracks = own.tracks(TimeGrid.usualSpacing());
          return FitRows.of(fitter.fit(tracks), tracks);
        };
    return table.forEach(table.byGroupOrAnimal(), work, FitRows.COLUMNS);
  }

  /**
   * Fits as {@link #fitEach} does, and keeps the named {@linkplain Fit#tables() tables} of each
   * fit, or all of them if none is named. A fit that lacks one of them counts as failed.
   */
  public SparkResults resultsOfEach(Fitter fitter, String... tables) {
    FixTable table = table(covariates, streams);
    List<String> names = List.of(tables);
    KeyedRows.Work<Fixes> work =
        own -> SparkResults.blocks(fitter.fit(own.tracks(TimeGrid.usualSpacing())), names);
    return new SparkResults(table.forEach(table.byGroupOrAnimal(), work, SparkResults.BLOCKS));
  }

  /**
   * Decodes each animal with one model, which is broadcast, and whose covariates and streams need
   * no naming.
   *
   * @return a row for each modelled time: {@code group} if there is one, {@code id}, {@code
   *     segment}, {@code time}, {@code x}, {@code y}, {@code step}, {@code angle}, {@code state}
   *     (from 1), {@code probabilities} and {@code error}
   */
  public Dataset<Row> decode(FittedHmm model) {
    FixTable table = table(model.covariates(), model.streams());
    DecodedRows rows = new DecodedRows(fixes.sparkSession(), model);
    return table.withOwnTimes(
        table.forEach(table.byAnimal(), rows::states, DecodedRows.STATE_COLUMNS));
  }

  /**
   * Scores each animal under one model, as {@link #decode} applies it.
   *
   * @return a row for each animal: {@code group} if there is one, {@code id}, {@code rows}, {@code
   *     logLikelihood}, {@code occupancy}, {@code notes}, {@code warnings} and {@code error}
   */
  public Dataset<Row> score(FittedHmm model) {
    FixTable table = table(model.covariates(), model.streams());
    DecodedRows rows = new DecodedRows(fixes.sparkSession(), model);
    return table.forEach(table.byAnimal(), rows::score, DecodedRows.SCORE_COLUMNS);
  }

  /** Caches the tracks across the cluster, for {@code Hmm} to fit one model to them all. */
  public TrackPool pool() {
    return new TrackPool(table(covariates, streams).parts());
  }

  private FixTable table(List<String> used, List<String> usedStreams) {
    FixReader.Settings settings = new FixReader.Settings(coordinates, interval, maxGap);
    return new FixTable(fixes, group, columns, used, usedStreams, settings, partitions);
  }

  private SparkTracks copy() {
    SparkTracks copy = new SparkTracks(fixes, columns);
    copy.group = group;
    copy.covariates = covariates;
    copy.streams = streams;
    copy.coordinates = coordinates;
    copy.interval = interval;
    copy.maxGap = maxGap;
    copy.partitions = partitions;
    return copy;
  }
}
