package io.spoor.io.internal.results.dlm;

import io.spoor.data.DataTable;
import io.spoor.dlm.DlmFit;
import io.spoor.infer.Posterior;
import io.spoor.io.internal.output.Numbers;
import io.spoor.io.internal.report.Table;
import io.spoor.io.internal.results.FitSummary;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The parameters' exact statistics, beside any draws. */
record ExactSummary(DlmFit fit, DataTable statistics) implements FitSummary {
  @Override
  public Optional<Posterior> draws() {
    return fit.draws();
  }

  @Override
  public Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("divergences", 0);
    fields.put("chains", draws().map(Posterior::chains).orElse(0));
    fields.put("draws", draws().map(Posterior::drawsPerChain).orElse(0));
    fields.put("logMarginalLikelihood", fit.exact().logMarginalLikelihood());
    fields.put("evolutionScale", evolutionScale());
    fields.put("shape", fit.exact().shape());
    fields.put("rate", fit.exact().rate());
    return fields;
  }

  @Override
  public Table table() {
    Table table = Table.of("parameter", "mean", "sd", "2.5%", "50%", "97.5%");
    addRow(table, 0);
    int last = fit.exact().steps() - 1;
    int columns = fit.columnNames().size();
    for (int column = 0; column < columns; column++) {
      for (int step : IntStream.of(0, last / 2, last).distinct().toArray()) {
        addRow(table, 1 + step * columns + column);
      }
    }
    return table;
  }

  @Override
  public String explanation() {
    return "Exact posterior means, standard deviations and quantiles, at the first, middle and last"
        + " steps; the summary table has every step. Coefficients are those of the standardized columns.";
  }

  @Override
  public List<String> facts() {
    return List.of(
        "exact",
        "W " + Numbers.rounded(evolutionScale(), 3),
        "log marginal likelihood " + Numbers.fixed(fit.exact().logMarginalLikelihood(), 2),
        draws().map(paths -> paths.chains() * paths.drawsPerChain()).orElse(0) + " path draws");
  }

  /** The flags make W a multiple of the identity; of any other, this is the first element. */
  private double evolutionScale() {
    double root = fit.exact().system().evolutionRoots()[0];
    // Rounding undoes that of the square root, so that 0.01 is reported as it was given.
    return BigDecimal.valueOf(root * root).round(new MathContext(14)).doubleValue();
  }

  private void addRow(Table table, int row) {
    List<Object> cells = new ArrayList<>();
    cells.add(String.valueOf(statistics.column("parameter").text(row)));
    for (String name : List.of("mean", "sd", "q2.5", "q50", "q97.5")) {
      cells.add(statistics.column(name).number(row));
    }
    table.row(cells.toArray());
  }
}
