package io.spoor.hmm;

import io.spoor.InputException;
import io.spoor.hmm.internal.Assignment;
import io.spoor.internal.Vectors;
import io.spoor.model.internal.Design;
import io.spoor.model.internal.Formula;
import io.spoor.model.internal.Formula.Variable;
import io.spoor.tracks.internal.Wording;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How covariates become the columns on which transitions depend. It keeps the means, standard
 * deviations and levels of the fitted tracks, so that new tracks are treated alike. Immutable.
 */
public final class HmmDesign {
  private final Design design;
  private final List<Predictor> predictors;
  private final double[] columnMeans;

  HmmDesign(Design design, List<Predictor> predictors, double @Nullable [] means) {
    this.design = design;
    this.predictors = List.copyOf(predictors);
    columnMeans = means == null ? design.row(typicalValues()) : means.clone();
    if (columnMeans.length != columns().size() || !Vectors.isFinite(columnMeans)) {
      throw new InputException("The design needs " + columns().size() + " finite column means.");
    }
  }

  /** Returns the design of a formula, given its variables in order of first appearance. */
  public static HmmDesign of(String formula, List<Predictor> predictors) {
    Formula parsed = Formula.parse(formula);
    List<String> names = parsed.variables().stream().map(Variable::name).toList();
    if (!predictors.stream().map(Predictor::name).toList().equals(names)) {
      throw new InputException(
          "The formula needs the predictors " + Wording.list(names) + ", in order.");
    }
    Design design = new Design(parsed, each -> predictors.get(names.indexOf(each.name())).tally);
    return new HmmDesign(design, predictors, null);
  }

  /** Returns a copy with the given {@link #columnMeans()}. */
  public HmmDesign withColumnMeans(double[] means) {
    return new HmmDesign(design, predictors, means);
  }

  /** Returns the formula, as it was written. */
  public String formula() {
    return design.formula().text();
  }

  /** Returns the names of the covariates that tracks must have. */
  public List<String> covariates() {
    return Assignment.covariates(List.of(formula()));
  }

  /** Returns the variables: covariates, their logarithms and roots, groupings and the hour. */
  public List<Predictor> predictors() {
    return predictors;
  }

  /** Returns the columns' names; the first is {@code intercept}. */
  public List<String> columns() {
    return design.columns();
  }

  /** Returns each column's mean over the fitted tracks: the design row of average conditions. */
  public double[] columnMeans() {
    return columnMeans.clone();
  }

  /**
   * Returns the design row for a value of each predictor, in original units. NaN holds a predictor
   * at its mean or reference level, and a cycle in it at its average.
   */
  public double[] row(double... values) {
    if (values.length != predictors.size()) {
      throw new InputException(
          "The design needs " + predictors.size() + " values, but got " + values.length + ".");
    }
    return design.row(values);
  }

  /** Returns the design row with one predictor set, and the rest held as {@link #row} says. */
  public double[] rowAt(int predictor, double value) {
    double[] values = typicalValues();
    values[predictor] = value;
    return row(values);
  }

  private double[] typicalValues() {
    double[] values = new double[predictors.size()];
    Arrays.fill(values, Double.NaN);
    return values;
  }
}
