package io.spoor.tracks;

import io.spoor.InputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** One named value for each row of a {@link Tracks}: a number or a category. Immutable. */
public final class Covariate {
  private final String name;
  private final double[] values;
  private final @Nullable List<String> levels;

  private Covariate(String name, double[] values, @Nullable List<String> levels) {
    this.name = name;
    this.values = values;
    this.levels = levels;
  }

  /** Gathers {@code values} in the order of {@code rows}. */
  static Covariate numeric(String name, double[] values, int[] rows) {
    double[] kept = Rows.gather(values, rows);
    for (int i = 0; i < kept.length; i++) {
      if (Double.isInfinite(kept[i])) {
        throw new InputException(
            "Covariate '" + name + "' is infinite at index " + rows[i] + ". Use NaN if missing.");
      }
    }
    return new Covariate(name, kept, null);
  }

  /** Gathers {@code labels} in the order of {@code rows}; only labels that remain are levels. */
  static Covariate categorical(String name, @Nullable String[] labels, int[] rows) {
    Map<String, Integer> codes = new HashMap<>();
    for (int row : rows) {
      String label = labels[row];
      if (label != null) {
        codes.put(label, 0);
      }
    }
    List<String> levels = List.copyOf(new TreeSet<>(codes.keySet()));
    for (int level = 0; level < levels.size(); level++) {
      codes.put(levels.get(level), level);
    }
    double[] values = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      Integer code = codes.get(labels[rows[i]]);
      values[i] = code == null ? Double.NaN : code;
    }
    return new Covariate(name, values, levels);
  }

  /** The covariate at the given rows; a negative row gives a missing value. */
  Covariate gather(int[] rows) {
    return new Covariate(name, Rows.gather(values, rows), levels);
  }

  /** Returns the name. */
  public String name() {
    return name;
  }

  /** Returns whether the values are categories. */
  public boolean isCategorical() {
    return levels != null;
  }

  /** Returns the categories in sorted order, or an empty list for a numeric covariate. */
  public List<String> levels() {
    return levels == null ? List.of() : levels;
  }

  /** Returns the number at a row, or its category's index in {@link #levels()}; NaN if missing. */
  public double value(int row) {
    return values[row];
  }

  /** Returns a copy of every row's {@link #value}. */
  public double[] values() {
    return values.clone();
  }
}
