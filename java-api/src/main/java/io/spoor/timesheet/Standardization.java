package io.spoor.timesheet;

import io.spoor.InputException;
import io.spoor.internal.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Turns covariates into design rows: an intercept, then each covariate less a centre and over a
 * scale. It is learnt from one sheet, kept with the fit, and applied unchanged to new rows.
 *
 * <p>Centres are means and scales are standard deviations (with divisor n) of all known values,
 * whether or not their rows have outcomes. A covariate that never varies has scale 1.
 */
public final class Standardization {
  /** The name of the design's first column. */
  public static final String INTERCEPT = "intercept";

  /** The rows over which means and standard deviations are taken. */
  public enum Mode {
    /** All rows together, so that coefficients are comparable between steps. */
    ALL,
    /**
     * Each step's rows. Where a covariate does not vary in a step it takes the scale of all rows;
     * where it has no values, as in steps past the last, their centre too.
     */
    STEP,
    /** None: covariates stay as they are. */
    NONE
  }

  private final Mode mode;
  private final List<String> covariateNames;
  private final double[][] centres;
  private final double[][] scales;

  private Standardization(Mode mode, List<String> names, double[][] centres, double[][] scales) {
    this.mode = mode;
    this.covariateNames = List.copyOf(names);
    this.centres = centres;
    this.scales = scales;
  }

  /** Learns centres and scales from a sheet. */
  public static Standardization of(Sheet sheet, Mode mode) {
    int width = sheet.covariateNames().size();
    double[][] centres = new double[mode == Mode.STEP ? sheet.steps() + 1 : 1][width];
    double[][] scales = new double[centres.length][width];
    Arrays.fill(scales[0], 1);
    if (mode != Mode.NONE) {
      measure(sheet, 0, sheet.rows(), centres[0], scales[0]);
    }
    for (int step = 1; step < centres.length; step++) {
      System.arraycopy(centres[0], 0, centres[step], 0, width);
      System.arraycopy(scales[0], 0, scales[step], 0, width);
      measure(sheet, sheet.firstRow(step), sheet.endRow(step), centres[step], scales[step]);
    }
    return new Standardization(mode, sheet.covariateNames(), centres, scales);
  }

  /**
   * Restores a standardization from its {@link #centres} and {@link #scales}.
   *
   * @throws InputException if the shapes disagree, or a value is not finite or a scale not positive
   */
  public static Standardization of(
      Mode mode, List<String> covariateNames, double[][] centres, double[][] scales) {
    int width = covariateNames.size();
    boolean valid =
        centres.length == scales.length
            && (mode == Mode.STEP ? centres.length > 1 : centres.length == 1);
    for (int i = 0; valid && i < centres.length; i++) {
      valid =
          centres[i].length == width
              && scales[i].length == width
              && Arrays.stream(centres[i]).allMatch(Double::isFinite)
              && Arrays.stream(scales[i]).allMatch(scale -> scale > 0 && Double.isFinite(scale));
    }
    if (!valid) {
      throw new InputException("Each covariate needs a finite centre and a positive scale.");
    }
    return new Standardization(mode, covariateNames, Matrices.copy(centres), Matrices.copy(scales));
  }

  /** Welford's updates; what the rows cannot settle is left as it was. */
  private static void measure(Sheet sheet, int from, int to, double[] centre, double[] scale) {
    int[] counts = new int[centre.length];
    double[] means = new double[centre.length];
    double[] squares = new double[centre.length];
    for (int row = from; row < to; row++) {
      for (int j = 0; j < centre.length; j++) {
        double value = sheet.covariate(row, j);
        if (!Double.isNaN(value)) {
          double change = value - means[j];
          means[j] += change / ++counts[j];
          squares[j] += change * (value - means[j]);
        }
      }
    }
    for (int j = 0; j < centre.length; j++) {
      if (counts[j] > 0) {
        centre[j] = means[j];
        double sd = Math.sqrt(squares[j] / counts[j]);
        // A spread of a few rounding errors is no variation.
        scale[j] = sd > 1e-14 * Math.abs(means[j]) ? sd : scale[j];
      }
    }
  }

  /** Returns the mode. */
  public Mode mode() {
    return mode;
  }

  /** Returns the covariates' names. */
  public List<String> covariateNames() {
    return covariateNames;
  }

  /** Returns the design's column names: {@link #INTERCEPT}, then the covariates. */
  public List<String> columnNames() {
    List<String> names = new ArrayList<>(List.of(INTERCEPT));
    names.addAll(covariateNames);
    return List.copyOf(names);
  }

  /** Returns the centres: row 0 for all steps and, by step, row t for step t. */
  public double[][] centres() {
    return Matrices.copy(centres);
  }

  /** Returns the scales, laid out like the {@link #centres}. */
  public double[][] scales() {
    return Matrices.copy(scales);
  }
}
