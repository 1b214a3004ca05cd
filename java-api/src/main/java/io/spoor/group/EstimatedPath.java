package io.spoor.group;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Where a leader or an animal was at each of its group's times, given all the fixes. Immutable.
 *
 * <p>Means and covariances are on the model's plane: the tracks' own, or for longitude and latitude
 * metres east and north of the centre of the fixes. A credible region is an ellipse of the normal
 * law with that mean and covariance.
 */
public final class EstimatedPath {
  final Herd herd;
  private final Projection projection;
  private final PositionMixture mixture;
  private final int animal;
  private final boolean isExact;

  /** Takes -1 for an unseen leader, and a mixture for each time or for times x animals. */
  EstimatedPath(
      Herd herd, Projection projection, PositionMixture mixture, int animal, boolean isExact) {
    this.herd = herd;
    this.projection = projection;
    this.mixture = mixture;
    this.animal = animal;
    this.isExact = isExact;
  }

  /** Returns the group, or the empty string if the tracks have none. */
  public String group() {
    return herd.name;
  }

  /** Returns the animal's id, or the empty string for an unseen leader. */
  public String id() {
    return animal < 0 ? "" : herd.ids.get(animal);
  }

  /** Returns the number of times. */
  public int size() {
    return herd.times.length;
  }

  /** Returns a time, as {@link io.spoor.tracks.Tracks#time} does. */
  public double time(int index) {
    return herd.times[index];
  }

  /** Returns whether this animal has a fix at a time; for an unseen leader, whether any has. */
  public boolean hasFix(int index) {
    return animal < 0 ? herd.hasAnyFix(index) : herd.hasFix(index, animal);
  }

  /** Returns the mean x and y in the tracks' coordinates. */
  public double[] position(int index) {
    double[] mean = mean(index);
    double[] position = projection.fromPlane(mean[0], mean[1]);
    if (projection.isGeographic) {
      position[0] = Math.IEEEremainder(position[0], 360);
    }
    return position;
  }

  /** Returns the mean x and y on the plane. */
  public double[] mean(int index) {
    return isKnown(index)
        ? new double[] {herd.at(0, index, animal), herd.at(1, index, animal)}
        : new double[] {mixture.xs[cell(index)], mixture.ys[cell(index)]};
  }

  /** Returns the 2 x 2 covariance on the plane, which is zero at an exact fix. */
  public double[][] covariance(int index) {
    return isKnown(index) ? new double[2][2] : mixture.covariance(cell(index));
  }

  /** Returns the x and y on the plane of each animal that has a fix at a time. */
  public List<double[]> groupFixes(int index) {
    return IntStream.range(0, herd.animals())
        .filter(each -> herd.hasFix(index, each))
        .mapToObj(each -> new double[] {herd.at(0, index, each), herd.at(1, index, each)})
        .toList();
  }

  boolean isKnown(int index) {
    return isExact && animal >= 0 && herd.hasFix(index, animal);
  }

  private int cell(int index) {
    Objects.checkIndex(index, size());
    return mixture.xs.length == size() ? index : index * herd.animals() + animal;
  }
}
