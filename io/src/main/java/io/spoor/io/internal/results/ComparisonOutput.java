package io.spoor.io.internal.results;

import io.spoor.data.Column;
import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.infer.Comparison;
import io.spoor.io.internal.output.Numbers;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.Table;
import java.util.List;
import java.util.Locale;

/** A {@link Comparison} for people: its table, and its verdict in words. */
public final class ComparisonOutput {
  /**
   * Criteria or elpds closer than this, or than so many standard errors, do not separate two fits.
   */
  private static final double CLOSE_CRITERION = 2;

  private static final double CLOSE_ELPD = 4;
  private static final double CLOSE_ERRORS = 2;

  private ComparisonOutput() {}

  /** Returns all that the command writes. */
  public static FitOutput of(Comparison comparison) {
    return FitOutput.titled("Comparison of fits")
        .headline(table(comparison))
        .facts(List.of(verdict(comparison)))
        .warnings(comparison.warnings())
        .tables(ResultTables.none().with("comparison", comparison::table))
        .field("criterion", comparison.criterion().name().toLowerCase(Locale.ROOT))
        .field("best", comparison.best())
        .section(
            () -> Section.titled("Ranking").text(explanation(comparison)).table(table(comparison)));
  }

  /** Returns the table, rounded and with short headings. */
  public static Table table(Comparison comparison) {
    Table table =
        comparison.criterion() == Comparison.Criterion.LOO
            ? Table.of(
                "fit", "elpd", "se", "difference", "its se", "parameters", "largest k", "high k")
            : Table.of(
                "fit",
                "parameters",
                "log-likelihood",
                "AIC",
                "above lowest",
                "BIC",
                "above lowest");
    DataTable data = comparison.table();
    for (int row = 0; row < data.rows(); row++) {
      int fit = row;
      table.row(data.columns().stream().map(column -> cell(column, fit)).toArray());
    }
    return table;
  }

  /** Names the best fit, and says so if the next is too close to tell from it. */
  public static String verdict(Comparison comparison) {
    DataTable data = comparison.table();
    boolean isLoo = comparison.criterion() == Comparison.Criterion.LOO;
    String verdict =
        "'%s' is best by %s"
            .formatted(comparison.best(), isLoo ? "leave-one-out" : comparison.criterion());
    if (data.rows() < 2) {
      return verdict + ".";
    }
    boolean close =
        isLoo
            ? -data.column("elpdDifference").number(1)
                < Math.max(CLOSE_ELPD, CLOSE_ERRORS * data.column("differenceSe").number(1))
            : data.column(comparison.criterion().name().toLowerCase(Locale.ROOT) + "Difference")
                    .number(1)
                < CLOSE_CRITERION;
    return verdict
        + (close ? ", but '" + data.column("fit").text(1) + "' is too close to tell apart." : ".");
  }

  private static String explanation(Comparison comparison) {
    return comparison.criterion() == Comparison.Criterion.LOO
        ? "The elpd is the log density that a fit expects to give rows that it has not seen; higher is better."
            + " Judge a difference from the best by its own standard error. Parameters are the effective number."
            + " Rows with a high Pareto k sway the fit, and make its elpd unreliable."
        : "Lower criteria are better. AIC charges 2 for each parameter, and BIC the logarithm of the number of"
            + " observations. Random effects and splines count only by their standard deviations.";
  }

  private static String cell(Column column, int row) {
    return column.type() == Column.Type.TEXT
        ? String.valueOf(column.text(row))
        : Numbers.fixed(column.number(row), column.type() == Column.Type.INTEGER ? 0 : 2);
  }
}
