package io.spoor.model.internal;

import io.spoor.InputException;
import io.spoor.model.internal.Formula.Factor;
import io.spoor.model.internal.Formula.Source;
import io.spoor.model.internal.Formula.Term;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The columns that one term gives. In any row, only a band of {@link #width()} neighbouring columns
 * is not zero: all of them in a dense block, one for a category, and four for a spline.
 */
public abstract class DesignBlock {
  private final Term term;

  /** For each factor, its variable's place among a row's values. */
  final int[] variables;

  /** For each factor, its variable's tally. */
  final List<Tally> tallies;

  DesignBlock(Term term, int[] variables, List<Tally> tallies) {
    this.term = term;
    this.variables = variables;
    this.tallies = tallies;
  }

  /** Returns the term. */
  public Term term() {
    return term;
  }

  /** Returns the columns' names. */
  public abstract List<String> columns();

  /** Returns the number of columns that may differ from zero in one row. */
  abstract int width();

  /** Returns whether every entry that is not zero is one. */
  abstract boolean isIndexed();

  /**
   * Writes a row's band, and returns its first column, or -1 if the whole row is zero.
   *
   * @param values each variable's value or level; NaN holds it at its mean or reference level
   */
  abstract int evaluate(double[] values, double[] band);

  /** A column for each level of a grouping. An unknown level has none, and so no effect. */
  static final class RandomEffect extends DesignBlock {
    private final List<String> columns;

    RandomEffect(Term term, int[] variables, List<Tally> tallies) {
      super(term, variables, tallies);
      columns =
          tallies.get(0).levels().stream()
              .map(level -> term.variable().name() + "=" + level)
              .toList();
    }

    @Override
    public List<String> columns() {
      return columns;
    }

    @Override
    int width() {
      return 1;
    }

    @Override
    boolean isIndexed() {
      return true;
    }

    @Override
    int evaluate(double[] values, double[] band) {
      band[0] = 1;
      return Double.isNaN(values[variables[0]]) ? -1 : (int) values[variables[0]];
    }
  }

  /** Every product of one column from each factor; the last factor's vary fastest. */
  static final class Product extends DesignBlock {
    private final List<Factor> factors;
    private final int[] sizes;
    private final boolean hasCycle;
    private final List<String> columns;

    Product(Term term, int[] variables, List<Tally> tallies, int mostColumns) {
      super(term, variables, tallies);
      factors = term.factors();
      sizes = new int[variables.length];
      hasCycle = factors.stream().anyMatch(Factor::isCycle);
      List<String> products = List.of("");
      for (int f = 0; f < sizes.length; f++) {
        List<String> parts = names(factors.get(f), tallies.get(f));
        sizes[f] = parts.size();
        if ((long) products.size() * parts.size() > mostColumns) {
          throw new InputException(
              "With %s the formula has more than %s columns. Use fewer terms or categories."
                  .formatted(Wording.quote(factors.get(f).variable().name()), Design.MAX_COLUMNS));
        }
        String joint = f == 0 ? "" : ":";
        products = products.stream().flatMap(a -> parts.stream().map(b -> a + joint + b)).toList();
      }
      columns = products;
    }

    @Override
    public List<String> columns() {
      return columns;
    }

    @Override
    int width() {
      return hasCycle ? columns.size() : 1;
    }

    @Override
    boolean isIndexed() {
      return tallies.stream().allMatch(Tally::isCategorical);
    }

    @Override
    int evaluate(double[] values, double[] band) {
      int first = 0;
      int filled = 1;
      band[0] = 1;
      for (int f = 0; f < sizes.length; f++) {
        double value = values[variables[f]];
        Tally tally = tallies.get(f);
        if (Double.isNaN(value) || (tally.isCategorical() && !isLevel(value, sizes[f]))) {
          return -1;
        }
        if (!hasCycle && tally.isCategorical()) {
          first = first * sizes[f] + (int) value - 1;
          continue;
        }
        // From the end, so that each entry is read before its place is taken.
        for (int old = filled - 1; old >= 0; old--) {
          double left = band[old];
          for (int part = 0; part < sizes[f]; part++) {
            band[old * sizes[f] + part] = left * part(factors.get(f), tally, part, value);
          }
        }
        filled *= sizes[f];
      }
      return first;
    }

    /** The reference level, 0, has no column. */
    private static boolean isLevel(double value, int columns) {
      return value >= 1 && value <= columns && value == Math.rint(value);
    }

    private static double part(Factor factor, Tally tally, int part, double value) {
      if (tally.isCategorical()) {
        return value == part + 1 ? 1 : 0;
      }
      if (factor.isCycle()) {
        int harmonic = part / 2 + 1;
        double angle = 2 * Math.PI * harmonic / factor.period() * value;
        return part % 2 == 0 ? Math.cos(angle) : Math.sin(angle);
      }
      double standard = (value - tally.mean()) / tally.sd();
      return factor.order() == 1 ? standard : Math.pow(standard, factor.order());
    }

    private static List<String> names(Factor factor, Tally tally) {
      String name = factor.variable().name();
      if (tally.isCategorical()) {
        if (factor.isCycle() || factor.order() > 1) {
          throw new InputException(
              "Covariate "
                  + Wording.quote(name)
                  + " is categorical, so it has no powers or cycles.");
        }
        return tally.levels().stream().skip(1).map(level -> name + "=" + level).toList();
      }
      if (!factor.isCycle()) {
        return List.of(factor.order() == 1 ? name : name + "^" + factor.order());
      }
      boolean isDaily = factor.variable().source() == Source.HOUR;
      String cycle = isDaily ? "daily" : name + "/" + Wording.number(factor.period());
      List<String> names = new ArrayList<>();
      for (int harmonic = 1; harmonic <= factor.order(); harmonic++) {
        String argument = "(" + (harmonic == 1 ? "" : harmonic + "*") + cycle + ")";
        names.addAll(Arrays.asList("cos" + argument, "sin" + argument));
      }
      return names;
    }
  }
}
