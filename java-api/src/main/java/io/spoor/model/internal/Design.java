package io.spoor.model.internal;

import io.spoor.InputException;
import io.spoor.internal.Checks;
import io.spoor.kernels.design.DesignMatrix;
import io.spoor.model.internal.Formula.Term;
import io.spoor.model.internal.Formula.Variable;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;

/**
 * How a formula's variables become columns: the intercept, and then a block for each term. It keeps
 * the tallies of the fitted data, so that new data are treated alike. Immutable.
 */
public final class Design {
  /** The most columns of terms that have no penalty, the intercept included. */
  public static final int MAX_COLUMNS = 1024;

  /** Entries beyond this size could overflow once multiplied by their coefficients. */
  private static final double LARGEST_ENTRY = 1e100;

  private final Formula formula;
  private final List<Variable> variables;
  private final List<DesignBlock> blocks = new ArrayList<>();
  private final List<String> columns;

  /** Makes the design of a formula, given each variable's tally. */
  public Design(Formula formula, Function<Variable, Tally> tallies) {
    this.formula = formula;
    variables = formula.variables();
    Set<String> names = new LinkedHashSet<>(List.of("intercept"));
    int room = MAX_COLUMNS - 1;
    for (Term term : formula.terms()) {
      if (term.isRandomEffect() && tallies.apply(term.variable()).levels().size() < 2) {
        throw new InputException(
            "The random effect %s needs two or more levels, but %s does not vary. Leave it out."
                .formatted(term.variable().name(), Wording.quote(term.label())));
      }
      List<Variable> own = term.factors().stream().map(Formula.Factor::variable).toList();
      int[] places = own.stream().mapToInt(variables::indexOf).toArray();
      List<Tally> tallied =
          own.stream().map(each -> tallies.apply(each).checked(each.name())).toList();
      DesignBlock block;
      if (term.isPenalised()) {
        block =
            term.isSpline()
                ? new Spline(term, places, tallied)
                : new DesignBlock.RandomEffect(term, places, tallied);
      } else {
        block = new DesignBlock.Product(term, places, tallied, room);
        room -= block.columns().size();
      }
      blocks.add(block);
      for (String name : block.columns()) {
        if (!names.add(name)) {
          throw new InputException(
              "The formula gives the column %s twice. Drop a term, or rename the covariate."
                  .formatted(Wording.quote(name)));
        }
      }
    }
    columns = List.copyOf(names);
  }

  /** Returns the formula. */
  public Formula formula() {
    return formula;
  }

  /** Returns the columns' names; the first is {@code intercept}. */
  public List<String> columns() {
    return columns;
  }

  /** Returns the blocks, in the order of their columns. */
  public List<DesignBlock> blocks() {
    return blocks;
  }

  /** Returns the first column of one of the blocks. */
  public int firstColumn(DesignBlock block) {
    return 1 + blocks.stream().takeWhile(b -> b != block).mapToInt(b -> b.columns().size()).sum();
  }

  /**
   * Returns the row for a value or level of each of the formula's variables. NaN holds a variable
   * at its mean or reference level, a cycle at its average and a random effect at zero.
   */
  public double[] row(double[] values) {
    double[] row = new double[columns.size()];
    row[0] = 1;
    int offset = 1;
    for (DesignBlock block : blocks) {
      double[] band = new double[block.width()];
      int first = block.evaluate(values, band);
      if (first >= 0) {
        System.arraycopy(band, 0, row, offset + first, band.length);
      }
      offset += block.columns().size();
    }
    return row;
  }

  /**
   * Evaluates the design at every row of some data.
   *
   * @param data a variable's value at each row, as for {@link #row}
   * @param sourceLines the line of the user's file that a row came from
   */
  public DesignMatrix matrix(
      int rows, Function<Variable, double[]> data, IntUnaryOperator sourceLines) {
    String remedy = "Use fewer terms";
    double size = (double) rows * blocks.stream().mapToInt(DesignBlock::width).sum();
    Checks.fitsInMemory("The design matrix", 3 * size, remedy);
    if (size >= Integer.MAX_VALUE) {
      throw new InputException("The design matrix has over 2^31 entries. " + remedy + ".");
    }
    double[][] all = variables.stream().map(data).toArray(double[][]::new);
    DesignMatrix matrix = DesignMatrix.intercept(rows);
    for (DesignBlock block : blocks) {
      matrix = append(matrix, block, all, sourceLines);
    }
    return matrix;
  }

  private DesignMatrix append(
      DesignMatrix matrix, DesignBlock block, double[][] data, IntUnaryOperator sourceLines) {
    int width = block.width();
    int count = block.columns().size();
    int[] first = new int[matrix.rows()];
    double[] entries = new double[first.length * width];
    double[] values = new double[data.length];
    double[] band = new double[width];
    for (int row = 0; row < first.length; row++) {
      for (int variable : block.variables) {
        values[variable] = data[variable][row];
      }
      first[row] = block.evaluate(values, band);
      for (int i = 0; first[row] >= 0 && i < width; i++) {
        entries[row * width + i] = band[i];
        if (!(Math.abs(band[i]) <= LARGEST_ENTRY)) {
          throw new InputException(
              "The term %s is too large near line %s. Check the covariate's value there."
                  .formatted(
                      Wording.quote(block.columns().get(first[row] + i)),
                      sourceLines.applyAsInt(row)));
        }
      }
    }
    if (block.isIndexed()) {
      return matrix.withIndexed(count, first);
    }
    Arrays.setAll(first, row -> Math.max(0, first[row]));
    return width == count
        ? matrix.withDense(count, entries)
        : matrix.withBanded(count, width, first, entries);
  }
}
