package io.spoor.model.internal;

import io.spoor.InputException;
import io.spoor.model.internal.Formula.Term;
import io.spoor.tracks.internal.Wording;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * A P-spline (Eilers and Marx): cubic B-splines on even knots, with a penalty on the second
 * differences of their coefficients. The knots span the fitted range, beyond which the curve stays
 * level, or one period, in which case it joins up.
 *
 * <p>The coefficients add up to zero, which leaves the level to the intercept. A straight line is
 * penalised like the gentlest bend, so that an sd of zero removes the whole term.
 */
public final class Spline extends DesignBlock {
  private static final int DEGREE = 3;

  private final int size;
  private final double period;
  private final List<String> columns;

  Spline(Term term, int[] variables, List<Tally> tallies) {
    super(term, variables, tallies);
    if (tallies.get(0).isCategorical()) {
      String name = term.variable().name();
      throw new InputException(
          "Covariate %s is categorical, so it has no spline. Use it as it is, or as (1|%s)."
              .formatted(Wording.quote(name), name));
    }
    size = term.splineSize();
    period = term.factors().get(0).period();
    // A cycle repeats its first coefficients at the end, so that a band never wraps round.
    int count = period > 0 ? size + DEGREE : size;
    columns = IntStream.rangeClosed(1, count).mapToObj(i -> term.label() + "." + i).toList();
  }

  @Override
  public List<String> columns() {
    return columns;
  }

  /**
   * Returns the shapes, from the smoothest, whose sum with independent normal weights is a draw
   * from the penalty. Each has a coefficient for every column. They are scaled so that the weights'
   * sd is the root mean square of the coefficients, and so about the size of the curve.
   */
  public double[][] shapes() {
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
    if (!eigen.decompose(penalty())) {
      throw new IllegalStateException("The eigenvalues of a spline's penalty did not converge");
    }
    // The first is the constant, which has no penalty.
    List<Integer> order =
        IntStream.range(0, size)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> eigen.getEigenvalue(i).real))
            .skip(1)
            .toList();
    double[] variances = order.stream().mapToDouble(i -> 1 / eigen.getEigenvalue(i).real).toArray();
    if (period == 0) {
      variances[0] = variances[1];
    }
    double total = 0;
    for (double variance : variances) {
      total += variance;
    }
    double[][] shapes = new double[size - 1][columns.size()];
    for (int s = 0; s < shapes.length; s++) {
      DMatrixRMaj vector = eigen.getEigenVector(order.get(s));
      for (int column = 0; column < columns.size(); column++) {
        shapes[s][column] = vector.get(column % size) * Math.sqrt(variances[s] * size / total);
      }
    }
    return shapes;
  }

  /** A slight penalty on the straight line tells its eigenvector from the constant's. */
  private DMatrixRMaj penalty() {
    double[] difference = {1, -2, 1};
    DMatrixRMaj penalty = new DMatrixRMaj(size, size);
    for (int first = 0; first < (period > 0 ? size : size - 2); first++) {
      for (int i = 0; i < difference.length; i++) {
        for (int j = 0; j < difference.length; j++) {
          penalty.add((first + i) % size, (first + j) % size, difference[i] * difference[j]);
        }
      }
    }
    double middle = (size - 1) / 2.0;
    for (int i = 0; period == 0 && i < size; i++) {
      for (int j = 0; j < size; j++) {
        penalty.add(i, j, 100 * (i - middle) * (j - middle) / Math.pow(size, 7));
      }
    }
    return penalty;
  }

  @Override
  int width() {
    return DEGREE + 1;
  }

  @Override
  boolean isIndexed() {
    return false;
  }

  @Override
  int evaluate(double[] values, double[] band) {
    Tally tally = tallies.get(0);
    double value = values[variables[0]];
    double share;
    if (period > 0) {
      if (Double.isNaN(value)) {
        return -1;
      }
      share = value / period - Math.floor(value / period);
    } else {
      double held = Double.isNaN(value) ? tally.mean() : value;
      share = Math.max(0, Math.min(1, (held - tally.min()) / (tally.max() - tally.min())));
    }
    int intervals = columns.size() - DEGREE;
    int first = Math.min(intervals - 1, (int) (share * intervals));
    double t = share * intervals - first;
    double u = 1 - t;
    band[0] = u * u * u / 6;
    band[1] = (4 + t * t * (3 * t - 6)) / 6;
    band[2] = (4 + u * u * (3 * u - 6)) / 6;
    band[3] = t * t * t / 6;
    return first;
  }
}
