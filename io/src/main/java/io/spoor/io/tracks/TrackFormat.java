package io.spoor.io.tracks;

import io.spoor.InputException;
import io.spoor.io.table.TableFormat;
import io.spoor.tracks.Coordinates;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Settings for {@link TrackReader}. Whatever is not set is detected. Column names match regardless
 * of case and punctuation, and the name {@code none} says that there is no such column. Immutable.
 */
public final class TrackFormat {
  private TableFormat table = TableFormat.detect();
  private @Nullable String idColumn;
  private @Nullable String groupColumn;
  private @Nullable String timeColumn;
  private @Nullable String dateColumn;
  private @Nullable String xColumn;
  private @Nullable String yColumn;
  private @Nullable Coordinates coordinates;
  private List<String> covariates = List.of();
  private List<String> categorical = List.of();
  private List<String> streams = List.of();
  private Positions positions = Positions.REQUIRED;
  private List<String> sensors = List.of();
  private @Nullable String bodyPart;
  private OptionalDouble minLikelihood = OptionalDouble.empty();
  private boolean keepOutliers;

  private TrackFormat() {}

  /** Returns the format that leaves everything to be detected. */
  public static TrackFormat detect() {
    return new TrackFormat();
  }

  /** Sets how the text, numbers and dates are written. */
  public TrackFormat withTable(TableFormat table) {
    TrackFormat copy = copy();
    copy.table = table;
    return copy;
  }

  /** Sets the column that names the animal. */
  public TrackFormat withIdColumn(String idColumn) {
    TrackFormat copy = copy();
    copy.idColumn = idColumn;
    return copy;
  }

  /** Sets the column, such as the trial, within whose values ids are unique. */
  public TrackFormat withGroupColumn(String groupColumn) {
    TrackFormat copy = copy();
    copy.groupColumn = groupColumn;
    return copy;
  }

  /** Sets the column of timestamps, times of day or plain numbers. */
  public TrackFormat withTimeColumn(String timeColumn) {
    TrackFormat copy = copy();
    copy.timeColumn = timeColumn;
    return copy;
  }

  /** Sets the column of dates, where the time column has only the time of day. */
  public TrackFormat withDateColumn(String dateColumn) {
    TrackFormat copy = copy();
    copy.dateColumn = dateColumn;
    return copy;
  }

  /** Sets the column of eastings or longitudes. */
  public TrackFormat withXColumn(String xColumn) {
    TrackFormat copy = copy();
    copy.xColumn = xColumn;
    return copy;
  }

  /** Sets the column of northings or latitudes. */
  public TrackFormat withYColumn(String yColumn) {
    TrackFormat copy = copy();
    copy.yColumn = yColumn;
    return copy;
  }

  /** Sets what x and y mean. */
  public TrackFormat withCoordinates(Coordinates coordinates) {
    TrackFormat copy = copy();
    copy.coordinates = coordinates;
    return copy;
  }

  /**
   * Sets the columns to keep as covariates, under the names given here. A column of numbers is
   * numeric and a column of words is categorical.
   */
  public TrackFormat withCovariates(List<String> covariates) {
    TrackFormat copy = copy();
    copy.covariates = List.copyOf(covariates);
    return copy;
  }

  /** Sets which of the covariates are categorical even if they hold numbers. */
  public TrackFormat withCategorical(List<String> categorical) {
    TrackFormat copy = copy();
    copy.categorical = List.copyOf(categorical);
    return copy;
  }

  /** Adds to the covariates that are categorical even if they hold numbers, as groups are. */
  public TrackFormat withMoreCategorical(List<String> names) {
    return withCategorical(Stream.concat(categorical.stream(), names.stream()).toList());
  }

  /**
   * Sets the columns that are {@linkplain io.spoor.tracks.TracksBuilder#streams data streams}. They
   * are read as covariates, after the others.
   */
  public TrackFormat withStreams(List<String> streams) {
    TrackFormat copy = copy();
    copy.streams = List.copyOf(streams);
    return copy;
  }

  /** Sets whether the table must have positions, as by default it must. */
  public TrackFormat withPositions(Positions positions) {
    TrackFormat copy = copy();
    copy.positions = positions;
    return copy;
  }

  /**
   * Sets the sensors of a Movebank file whose fixes are used: the starts of their names, such as
   * {@code argos}, or {@code all}. By default it is GPS, or else the one with the most fixes.
   */
  public TrackFormat withSensors(List<String> sensors) {
    TrackFormat copy = copy();
    copy.sensors = List.copyOf(sensors);
    return copy;
  }

  /** Sets the body part of a DeepLabCut file that is the position; by default the first. */
  public TrackFormat withBodyPart(String bodyPart) {
    TrackFormat copy = copy();
    copy.bodyPart = bodyPart;
    return copy;
  }

  /** Sets the likelihood, from 0 to 1, below which a DeepLabCut position is missing. */
  public TrackFormat withMinLikelihood(double likelihood) {
    if (!(likelihood >= 0 && likelihood <= 1)) {
      throw new InputException("--min-likelihood must be from 0 to 1, not " + likelihood + ".");
    }
    TrackFormat copy = copy();
    copy.minLikelihood = OptionalDouble.of(likelihood);
    return copy;
  }

  /**
   * Sets whether to keep the fixes that are known to be bad: those that a Movebank file hides or
   * marks as outliers, those of Argos class Z, and those at 0, 0 far from the track.
   */
  public TrackFormat withKeepOutliers(boolean keepOutliers) {
    TrackFormat copy = copy();
    copy.keepOutliers = keepOutliers;
    return copy;
  }

  TableFormat table() {
    return table;
  }

  @Nullable String idColumn() {
    return idColumn;
  }

  @Nullable String groupColumn() {
    return groupColumn;
  }

  @Nullable String timeColumn() {
    return timeColumn;
  }

  @Nullable String dateColumn() {
    return dateColumn;
  }

  @Nullable String xColumn() {
    return xColumn;
  }

  @Nullable String yColumn() {
    return yColumn;
  }

  @Nullable Coordinates coordinates() {
    return coordinates;
  }

  /** The covariates and the streams, each once. */
  List<String> covariates() {
    return Stream.concat(covariates.stream(), streams.stream()).distinct().toList();
  }

  List<String> streams() {
    return streams;
  }

  Positions positions() {
    return positions;
  }

  List<String> categorical() {
    return categorical;
  }

  List<String> sensors() {
    return sensors;
  }

  @Nullable String bodyPart() {
    return bodyPart;
  }

  OptionalDouble minLikelihood() {
    return minLikelihood;
  }

  boolean keepOutliers() {
    return keepOutliers;
  }

  private TrackFormat copy() {
    TrackFormat copy = new TrackFormat();
    copy.table = table;
    copy.idColumn = idColumn;
    copy.groupColumn = groupColumn;
    copy.timeColumn = timeColumn;
    copy.dateColumn = dateColumn;
    copy.xColumn = xColumn;
    copy.yColumn = yColumn;
    copy.coordinates = coordinates;
    copy.covariates = covariates;
    copy.categorical = categorical;
    copy.streams = streams;
    copy.positions = positions;
    copy.sensors = sensors;
    copy.bodyPart = bodyPart;
    copy.minLikelihood = minLikelihood;
    copy.keepOutliers = keepOutliers;
    return copy;
  }
}
