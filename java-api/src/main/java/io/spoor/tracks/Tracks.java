package io.spoor.tracks;

import io.spoor.InputException;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The movement tracks of one or more animals: checked, immutable and stored by column.
 *
 * <p>Rows are numbered from 0 through all tracks; track {@code k} has the rows from {@code
 * start(k)} up to, but not including, {@code end(k)}, and at least one. Within a track, times
 * strictly increase. A row without a fix has NaN for both x and y. Tracks come in the order in
 * which they first appear in the input.
 */
public final class Tracks {
  private final List<TrackLabel> labels;
  private final int[] offsets;
  private final Columns columns;
  private final Description description;

  /** What holds for all rows alike. The interval is NaN unless the rows lie on a grid. */
  record Description(
      Coordinates coordinates,
      boolean hasPositions,
      List<String> streams,
      TimeKind timeKind,
      double interval,
      List<String> notes,
      List<String> warnings) {
    Description {
      streams = List.copyOf(streams);
      notes = List.copyOf(notes);
      warnings = List.copyOf(warnings);
    }
  }

  Tracks(List<TrackLabel> labels, int[] offsets, Columns columns, Description description) {
    this.labels = labels;
    this.offsets = offsets;
    this.columns = columns;
    this.description = description;
  }

  /**
   * Starts a set of tracks from columns in memory, with one element for each row.
   *
   * @param x eastings or longitudes; NaN where the fix is missing
   * @param y northings or latitudes; NaN where the fix is missing
   */
  public static TracksBuilder builder(double[] x, double[] y) {
    return new TracksBuilder(x, y);
  }

  /** Starts a set of tracks without positions, whose data are all in their covariates. */
  public static TracksBuilder builder(int rows) {
    return new TracksBuilder(rows);
  }

  /** Returns the number of tracks. */
  public int trackCount() {
    return labels.size();
  }

  /** Returns the number of rows in all tracks, those without a fix included. */
  public int rows() {
    return columns.x().length;
  }

  /** Returns a track's first row. */
  public int start(int track) {
    return offsets[track];
  }

  /** Returns the row after a track's last. */
  public int end(int track) {
    return offsets[track + 1];
  }

  /** Returns each track's first row, followed by the row count. */
  public int[] offsets() {
    return offsets.clone();
  }

  /** Returns the id of a track's animal. Groups and segments may share an id. */
  public String id(int track) {
    return labels.get(track).id();
  }

  /** Returns a track's group, such as its trial, or the empty string if there are no groups. */
  public String group(int track) {
    return labels.get(track).group();
  }

  /** Returns whether the tracks belong to groups. */
  public boolean hasGroups() {
    return !group(0).isEmpty();
  }

  /** Returns which stretch of its animal's record a track is, from 1; long gaps start new ones. */
  public int segment(int track) {
    return labels.get(track).segment();
  }

  /** Returns whether the tracks have positions. If not, no row has a fix, a step or an angle. */
  public boolean hasPositions() {
    return description.hasPositions();
  }

  /** Returns what x and y mean. */
  public Coordinates coordinates() {
    return description.coordinates();
  }

  /** Returns what the times mean. */
  public TimeKind timeKind() {
    return description.timeKind();
  }

  /** Returns the time between rows, in the unit of {@link #time}, after {@link #regularize}. */
  public OptionalDouble interval() {
    double interval = description.interval();
    return Double.isNaN(interval) ? OptionalDouble.empty() : OptionalDouble.of(interval);
  }

  /**
   * Returns the most common time between an animal's fixes, in the unit of {@link #time}, unless no
   * track has two. It is the interval that {@link #regularize()} takes.
   */
  public OptionalDouble usualSpacing() {
    double usual = Spacing.usual(this, observedRows());
    return Double.isNaN(usual) ? OptionalDouble.empty() : OptionalDouble.of(usual);
  }

  /** Returns a row's time, which is never missing; {@link #timeKind()} gives its meaning. */
  public double time(int row) {
    return columns.time()[row];
  }

  /** Returns a row's time as text: a plain number, or ISO 8601 in UTC to the millisecond. */
  public String formatTime(int row) {
    return timeKind() == TimeKind.CLOCK ? Wording.instant(time(row)) : Wording.number(time(row));
  }

  /** Returns a row's easting or longitude, or NaN. */
  public double x(int row) {
    return columns.x()[row];
  }

  /** Returns a row's northing or latitude, or NaN. */
  public double y(int row) {
    return columns.y()[row];
  }

  /** Returns whether a row has a position. */
  public boolean hasFix(int row) {
    return !Double.isNaN(x(row));
  }

  /** Returns a copy of every row's {@link #time}. */
  public double[] times() {
    return columns.time().clone();
  }

  /** Returns a copy of every row's {@link #x}. */
  public double[] xs() {
    return columns.x().clone();
  }

  /** Returns a copy of every row's {@link #y}. */
  public double[] ys() {
    return columns.y().clone();
  }

  /**
   * Returns where a row came from, counting from 1: its line in the file, or its place in the
   * builder's arrays. A row inserted into a gap has 0.
   */
  public int sourceLine(int row) {
    return columns.line()[row];
  }

  /** Returns what is known of each fix's error. */
  public FixErrors errors() {
    return columns.errors();
  }

  /** Returns the covariates, in the order in which they were given. */
  public List<Covariate> covariates() {
    return List.copyOf(columns.covariates());
  }

  /**
   * Returns the covariate with this name.
   *
   * @throws InputException if there is none
   */
  public Covariate covariate(String name) {
    List<String> names = new ArrayList<>();
    for (Covariate covariate : columns.covariates()) {
      if (covariate.name().equals(name)) {
        return covariate;
      }
      names.add(covariate.name());
    }
    throw new InputException(
        "The tracks have no covariate "
            + Wording.quote(name)
            + (names.isEmpty() ? ", nor any other." : ". They have " + Wording.list(names) + "."));
  }

  /** Returns sentences on what was chosen, dropped, moved and filled to make these tracks. */
  public List<String> notes() {
    return description.notes();
  }

  /** Returns sentences on what in the data deserves a second look. */
  public List<String> warnings() {
    return description.warnings();
  }

  /** Computes the step length and turning angle of each row. */
  public Steps steps() {
    return new Steps(this);
  }

  /** Puts the tracks on a grid at their usual spacing; see {@link #regularize(TimeGrid)}. */
  public Tracks regularize() {
    return regularize(TimeGrid.usualSpacing());
  }

  /**
   * Returns tracks with one row for each interval. Fixes keep their own times and positions. A
   * short gap becomes rows without fixes or covariates, and a long one starts a new segment. Of
   * several fixes in one interval, the one nearest the schedule is kept. The notes count all of
   * this. Tracks without times are regular already. A row with a value in a {@linkplain
   * TracksBuilder#streams data stream} counts as a fix does.
   *
   * @throws InputException if the grid does not suit the times, or would be too large
   */
  public Tracks regularize(TimeGrid grid) {
    return Regularizer.regularize(this, grid);
  }

  /** Returns the given tracks alone, in the given order, with the same notes and warnings. */
  public Tracks select(int... tracks) {
    if (tracks.length == 0) {
      throw new InputException("Select at least one track.");
    }
    List<TrackLabel> keptLabels = new ArrayList<>();
    int[] keptOffsets = new int[tracks.length + 1];
    for (int k = 0; k < tracks.length; k++) {
      keptLabels.add(labels.get(tracks[k]));
      keptOffsets[k + 1] = Math.addExact(keptOffsets[k], end(tracks[k]) - start(tracks[k]));
    }
    int[] rows = new int[keptOffsets[tracks.length]];
    for (int k = 0; k < tracks.length; k++) {
      for (int i = keptOffsets[k]; i < keptOffsets[k + 1]; i++) {
        rows[i] = start(tracks[k]) + i - keptOffsets[k];
      }
    }
    return new Tracks(keptLabels, keptOffsets, columns.gather(rows), description);
  }

  Description description() {
    return description;
  }

  /**
   * Which rows a grid must find a place for: those with a fix or a value in a data stream. Tracks
   * with neither positions nor streams are nothing but their rows.
   */
  boolean[] observedRows() {
    boolean[] observed = new boolean[rows()];
    boolean all = !hasPositions() && description.streams().isEmpty();
    for (int row = 0; row < observed.length; row++) {
      observed[row] = all || hasFix(row);
    }
    for (String name : description.streams()) {
      Covariate stream = covariate(name);
      for (int row = 0; row < observed.length; row++) {
        observed[row] |= !Double.isNaN(stream.value(row));
      }
    }
    return observed;
  }

  Columns columns() {
    return columns;
  }

  @Override
  public String toString() {
    return Wording.count(trackCount(), "track") + " with " + Wording.count(rows(), "row");
  }
}
