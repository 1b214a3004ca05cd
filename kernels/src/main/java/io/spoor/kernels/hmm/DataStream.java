package io.spoor.kernels.hmm;

import io.spoor.kernels.design.DesignMatrix;
import io.spoor.kernels.internal.support.Checks;
import java.util.Arrays;

/**
 * One observed variable of an HMM: a value for each row, a family, and a design for each of the
 * family's parameters, which all states share. Immutable: arrays are copied on the way in.
 *
 * <p>The parameters are those of the {@link StreamFamily}, then the zero mass and the one mass if
 * the stream has them. {@link StreamData#of} refuses values that the stream cannot take.
 */
public final class DataStream {
  /** The most categories that a stream may have. */
  public static final int MAX_CATEGORIES = 64;

  private final StreamFamily family;
  private final int categories;
  private final double[] values;
  private final boolean hasZeroMass;
  private final boolean hasOneMass;
  private final DesignMatrix[] designs;

  private DataStream(
      StreamFamily family,
      int categories,
      double[] values,
      boolean hasZeroMass,
      boolean hasOneMass,
      DesignMatrix[] designs) {
    this.family = family;
    this.categories = categories;
    this.values = values;
    this.hasZeroMass = hasZeroMass;
    this.hasOneMass = hasOneMass;
    this.designs = designs;
  }

  /**
   * Returns a stream whose parameters are the same in every row.
   *
   * @param family any but {@link StreamFamily#CATEGORICAL}, for which see {@link #categorical}
   * @param values one for each row; NaN where missing
   */
  public static DataStream of(StreamFamily family, double[] values) {
    if (family == StreamFamily.CATEGORICAL) {
      throw new IllegalArgumentException(
          "a categorical stream needs its number of categories: use DataStream.categorical");
    }
    return create(family, 0, values);
  }

  /** Returns a stream of categories, counted from 0; NaN where missing. */
  public static DataStream categorical(int categories, double[] values) {
    Checks.range("the number of categories", categories, 2, MAX_CATEGORIES);
    return create(StreamFamily.CATEGORICAL, categories, values);
  }

  private static DataStream create(StreamFamily family, int categories, double[] values) {
    var designs = new DesignMatrix[family.parameters + Math.max(categories - 1, 0)];
    Arrays.fill(designs, DesignMatrix.intercept(values.length));
    return new DataStream(family, categories, values.clone(), false, false, designs);
  }

  /**
   * Returns this stream with one more parameter (logit): the probability of exactly 0 for a family
   * of positive values or the beta, and that of an extra 0 for the Poisson or negative binomial.
   */
  public DataStream withZeroMass() {
    int own = designs.length - (hasOneMass ? 1 : 0);
    return hasZeroMass ? this : withMass(true, hasOneMass, own);
  }

  /**
   * Returns this beta stream with a last parameter (logit): the probability of exactly 1 among
   * values that are not 0.
   */
  public DataStream withOneMass() {
    return hasOneMass ? this : withMass(hasZeroMass, true, designs.length);
  }

  private DataStream withMass(boolean atZero, boolean atOne, int place) {
    family.support.checkMasses(family, atZero, atOne);
    var more = Arrays.copyOf(designs, designs.length + 1);
    System.arraycopy(designs, place, more, place + 1, designs.length - place);
    more[place] = DesignMatrix.intercept(rows());
    return new DataStream(family, categories, values, atZero, atOne, more);
  }

  /** Returns this stream with a design for one parameter, counted from 0. */
  public DataStream withDesign(int parameter, DesignMatrix design) {
    Checks.range("parameter", parameter, 0, designs.length - 1);
    Checks.length("a column of the design", design.rows(), rows());
    DesignMatrix[] changed = designs.clone();
    changed[parameter] = design;
    return new DataStream(family, categories, values, hasZeroMass, hasOneMass, changed);
  }

  /** Returns the family. */
  public StreamFamily family() {
    return family;
  }

  /** Returns the number of categories, or 0 if the stream is not categorical. */
  public int categories() {
    return categories;
  }

  /** Returns whether the stream has a zero mass. */
  public boolean hasZeroMass() {
    return hasZeroMass;
  }

  /** Returns whether the stream has a one mass. */
  public boolean hasOneMass() {
    return hasOneMass;
  }

  /** Returns the number of parameters in each state, masses included. */
  public int parameters() {
    return designs.length;
  }

  /** Returns a parameter's design. */
  public DesignMatrix design(int parameter) {
    return designs[Checks.range("parameter", parameter, 0, designs.length - 1)];
  }

  /** Returns the number of rows. */
  public int rows() {
    return values.length;
  }

  /** Returns a row's value, or NaN. */
  public double value(int row) {
    return values[row];
  }

  /** Refuses any value that the stream cannot take. */
  void checkValues(String name) {
    int levels = family == StreamFamily.BERNOULLI ? 2 : categories;
    for (int row = 0; row < values.length; row++) {
      double y = values[row];
      boolean isOnMass = (hasZeroMass && y == 0) || (hasOneMass && y == 1);
      if (!Double.isNaN(y) && !isOnMass && !family.support.contains(y, levels)) {
        String allowed = family.support.words(levels, hasZeroMass, hasOneMass);
        throw Checks.element(name, row, y, allowed + ", or missing");
      }
    }
  }

  DataStream slice(int fromRow, int toRow) {
    var sliced = new DesignMatrix[designs.length];
    Arrays.setAll(sliced, parameter -> designs[parameter].slice(fromRow, toRow));
    double[] part = Arrays.copyOfRange(values, fromRow, toRow);
    return new DataStream(family, categories, part, hasZeroMass, hasOneMass, sliced);
  }
}
