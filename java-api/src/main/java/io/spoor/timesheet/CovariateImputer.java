package io.spoor.timesheet;

import io.spoor.InputException;
import io.spoor.ProgressListener;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives each trajectory a row at every step from its first to its last, and fills in missing
 * covariates, as in appendix B of Zhou and Banerjee. Outcomes and known values are left alone.
 *
 * <ol>
 *   <li>Subject covariates are copied from the trajectory's other rows.
 *   <li>Positions are interpolated linearly between the trajectory's known ones.
 *   <li>The other covariates belong to places. Each is averaged over all rows of any trajectory
 *       that have it and lie within the radius r, with weight exp(-d<sup>2</sup> / 2r<sup>2</sup>)
 *       at haversine distance d.
 *   <li>Without a position or such a neighbour, the value is interpolated linearly along the
 *       trajectory, and beyond its first or last known value is that value.
 * </ol>
 *
 * <p>What none of these can give stays missing, with a warning. Instances are immutable.
 */
public final class CovariateImputer {
  private static final double SMALLEST_RADIUS = 0.001;
  private static final double LARGEST_RADIUS = 10_000_000;

  private final double radius;
  private final @Nullable List<String> subjectCovariates;
  private final ProgressListener listener;

  private CovariateImputer(
      double radius, @Nullable List<String> subjectCovariates, ProgressListener listener) {
    this.radius = radius;
    this.subjectCovariates = subjectCovariates;
    this.listener = listener;
  }

  /** Returns the imputer with a radius of 200 m, which finds the subject covariates itself. */
  public static CovariateImputer defaults() {
    return new CovariateImputer(200, null, ProgressListener.NONE);
  }

  /**
   * Sets the radius of the averages.
   *
   * @throws InputException unless it is from a millimetre to 10,000 km
   */
  public CovariateImputer withRadius(double metres) {
    if (!(metres >= SMALLEST_RADIUS && metres <= LARGEST_RADIUS)) {
      throw new InputException(
          "The radius must be from 0.001 to 10000000 metres, but is " + metres + ".");
    }
    return new CovariateImputer(metres, subjectCovariates, listener);
  }

  /** Names the covariates to copy. The default is those that vary within no trajectory. */
  public CovariateImputer withSubjectCovariates(List<String> names) {
    return new CovariateImputer(radius, List.copyOf(names), listener);
  }

  /** Sets who hears of progress. */
  public CovariateImputer withProgress(ProgressListener listener) {
    return new CovariateImputer(radius, subjectCovariates, listener);
  }

  /**
   * Completes a sheet.
   *
   * @throws InputException if the sheet lacks a named covariate, or the result exceeds memory
   */
  public CompletedSheet complete(Sheet sheet) {
    return new CovariateFilling(sheet, radius, subjectCovariates).run(listener);
  }
}
