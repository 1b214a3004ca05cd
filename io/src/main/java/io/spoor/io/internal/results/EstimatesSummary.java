package io.spoor.io.internal.results;

import io.spoor.data.DataTable;
import io.spoor.infer.Estimate;
import io.spoor.infer.Estimates;
import io.spoor.io.internal.output.Numbers;
import io.spoor.io.internal.report.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The output of a maximum-likelihood fit. */
final class EstimatesSummary implements FitSummary {
  private final Estimates estimates;

  EstimatesSummary(Estimates estimates) {
    this.estimates = estimates;
  }

  @Override
  public Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("logLikelihood", estimates.logLikelihood());
    fields.put("freeParameters", estimates.freeParameters());
    fields.put("aic", estimates.aic());
    fields.put("bic", estimates.bic().orElse(Double.NaN));
    fields.put("converged", estimates.converged());
    fields.put("starts", estimates.starts());
    fields.put("startsAtBest", estimates.startsAtBest());
    return fields;
  }

  @Override
  public DataTable statistics() {
    return estimates.tables().get("parameters");
  }

  @Override
  public Table table() {
    Table table = Table.of("parameter", "estimate", "se");
    for (Estimate estimate : estimates.all()) {
      double error = estimate.standardError().orElse(Double.NaN);
      table.row(estimate.name(), Table.measured(estimate.estimate(), error), error);
    }
    return table;
  }

  @Override
  public String explanation() {
    return "Maximum-likelihood estimates and their standard errors. A dash marks a standard error"
        + " that the data do not determine.";
  }

  @Override
  public List<String> facts() {
    List<String> facts = new ArrayList<>();
    facts.add("Maximum likelihood");
    facts.add("log-likelihood " + Numbers.fixed(estimates.logLikelihood(), 3));
    facts.add("AIC " + Numbers.fixed(estimates.aic(), 2));
    estimates.bic().ifPresent(bic -> facts.add("BIC " + Numbers.fixed(bic, 2)));
    facts.add(estimates.startsAtBest() + " of " + estimates.starts() + " starts at the best value");
    return facts;
  }
}
