package io.spoor.hmm;

import io.spoor.InputException;
import io.spoor.hmm.internal.DesignColumn;
import io.spoor.hmm.internal.Factor;
import io.spoor.hmm.internal.Formula;
import io.spoor.internal.Vectors;
import io.spoor.kernels.hmm.MovementLayout;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * How covariates become the columns on which transitions depend. It keeps the means, standard
 * deviations and levels of the fitted tracks, so that new tracks are treated alike. Immutable.
 */
public final class HmmDesign {
  private final Formula formula;
  private final List<Predictor> predictors;
  private final List<DesignColumn> columns = new ArrayList<>(List.of(DesignColumn.INTERCEPT));
  private final double[] columnMeans;

  private HmmDesign(Formula formula, List<Predictor> predictors, double @Nullable [] means) {
    this.formula = formula;
    this.predictors = List.copyOf(predictors);
    if (!predictors.stream().map(Predictor::name).toList().equals(formula.variables())) {
      throw new InputException(
          "The formula needs the predictors " + Wording.list(formula.variables()) + ", in order.");
    }
    formula.terms().forEach(this::addTerm);
    columnMeans = means == null ? row(typicalValues()) : means.clone();
    if (columnMeans.length != columns.size() || !Vectors.isFinite(columnMeans)) {
      throw new InputException("The design needs " + columns.size() + " finite column means.");
    }
  }

  /** Returns the design of a formula, given its variables in order of first appearance. */
  public static HmmDesign of(String formula, List<Predictor> predictors) {
    return new HmmDesign(Formula.parse(formula), predictors, null);
  }

  /** Returns a copy with the given {@link #columnMeans()}. */
  public HmmDesign withColumnMeans(double[] means) {
    return new HmmDesign(formula, predictors, means);
  }

  /** Returns the formula, as it was written. */
  public String formula() {
    return formula.text();
  }

  /** Returns the names of the covariates that tracks must have. */
  public List<String> covariates() {
    return formula.covariates();
  }

  /** Returns the variables: the covariates, and the hour of day if there is a daily cycle. */
  public List<Predictor> predictors() {
    return predictors;
  }

  /** Returns the columns' names; the first is {@code intercept}. */
  public List<String> columns() {
    return columns.stream().map(DesignColumn::name).toList();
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
    double[] row = new double[columns.size()];
    writeRow(values, row, 0);
    return row;
  }

  /** Returns the design row with one predictor set, and the rest held as {@link #row} says. */
  public double[] rowAt(int predictor, double value) {
    double[] values = typicalValues();
    values[predictor] = value;
    return row(values);
  }

  void writeRow(double[] values, double[] target, int offset) {
    for (int column = 0; column < columns.size(); column++) {
      target[offset + column] = columns.get(column).at(values);
    }
  }

  private double[] typicalValues() {
    double[] values = new double[predictors.size()];
    Arrays.fill(values, Double.NaN);
    return values;
  }

  private void addTerm(List<Factor> term) {
    List<DesignColumn> products = List.of(DesignColumn.INTERCEPT);
    for (Factor factor : term) {
      List<DesignColumn> parts = expand(factor);
      if (columns.size() + (long) products.size() * parts.size() > MovementLayout.MAX_COLUMNS) {
        throw new InputException(
            "With %s the formula has more than %s columns. Use fewer terms or categories."
                .formatted(Wording.quote(factor.variable()), MovementLayout.MAX_COLUMNS));
      }
      products = products.stream().flatMap(left -> parts.stream().map(left::times)).toList();
    }
    for (DesignColumn product : products) {
      if (columns.stream().anyMatch(old -> old.name().equals(product.name()))) {
        throw new InputException(
            "The formula gives the column "
                + Wording.quote(product.name())
                + " twice. Drop a term, or rename the covariate.");
      }
      columns.add(product);
    }
  }

  private List<DesignColumn> expand(Factor factor) {
    int index = formula.variables().indexOf(factor.variable());
    Predictor predictor = predictors.get(index);
    String name = predictor.name();
    List<DesignColumn> parts = new ArrayList<>();
    if (predictor.isCategorical()) {
      if (factor.isCycle() || factor.order() > 1) {
        throw new InputException(
            "Covariate " + Wording.quote(name) + " is categorical, so it has no powers or cycles.");
      }
      for (int level = 1; level < predictor.levels().size(); level++) {
        int code = level;
        parts.add(column(name + "=" + predictor.levels().get(code), index, x -> x == code ? 1 : 0));
      }
    } else if (factor.isCycle()) {
      String cycle =
          name.equals(Factor.HOUR) ? "daily" : name + "/" + Wording.number(factor.period());
      for (int harmonic = 1; harmonic <= factor.order(); harmonic++) {
        double frequency = 2 * Math.PI * harmonic / factor.period();
        String argument = "(" + (harmonic == 1 ? "" : harmonic + "*") + cycle + ")";
        parts.add(column("cos" + argument, index, x -> Math.cos(frequency * x)));
        parts.add(column("sin" + argument, index, x -> Math.sin(frequency * x)));
      }
    } else {
      int power = factor.order();
      DoubleUnaryOperator function = x -> Math.pow((x - predictor.mean()) / predictor.sd(), power);
      parts.add(column(power == 1 ? name : name + "^" + power, index, function));
    }
    return parts;
  }

  private static DesignColumn column(String name, int predictor, DoubleUnaryOperator function) {
    return new DesignColumn(name, List.of(new DesignColumn.Part(predictor, function)));
  }
}
