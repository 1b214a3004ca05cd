package io.spoor.cli.dlm;

import io.spoor.dlm.DlmFit;
import io.spoor.dlm.DlmPosterior;
import io.spoor.dlm.Marginals;
import io.spoor.infer.Posterior;
import io.spoor.io.internal.output.Content;
import io.spoor.io.internal.output.Numbers;
import io.spoor.io.internal.output.StanCsv;
import io.spoor.io.internal.report.Table;
import io.spoor.io.internal.results.FitSummary;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The parameters' exact statistics, beside any draws. */
final class ExactSummary implements FitSummary {
  private static final List<String> STATISTICS = List.of("mean", "sd", "q2.5", "q50", "q97.5");

  private final DlmFit fit;
  private final List<String> columns;
  private final int chains;
  private final int drawsPerChain;
  private final @Nullable StanCsv csv;

  ExactSummary(DlmFit fit, @Nullable Posterior draws) {
    this.fit = fit;
    columns = fit.columnNames();
    chains = draws == null ? 0 : draws.chains();
    drawsPerChain = draws == null ? 0 : draws.drawsPerChain();
    csv = draws == null ? null : new StanCsv(draws);
  }

  @Override
  public Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("divergences", 0);
    fields.put("chains", chains);
    fields.put("draws", drawsPerChain);
    fields.put("drawsColumns", csv == null ? Map.of() : csv.columnsByParameter());
    fields.put("logMarginalLikelihood", fit.exact().logMarginalLikelihood());
    fields.put("evolutionScale", evolutionScale());
    fields.put("shape", fit.exact().shape());
    fields.put("rate", fit.exact().rate());
    return fields;
  }

  /** There may be millions, so each is made as it is written. */
  @Override
  public Map<String, Map<String, Double>> parameters() {
    int count = 1 + fit.exact().steps() * columns.size();
    Set<Map.Entry<String, Map<String, Double>>> entries =
        new AbstractSet<>() {
          @Override
          public Iterator<Map.Entry<String, Map<String, Double>>> iterator() {
            return IntStream.range(0, count).mapToObj(ExactSummary.this::parameter).iterator();
          }

          @Override
          public int size() {
            return count;
          }
        };
    return new AbstractMap<>() {
      @Override
      public Set<Map.Entry<String, Map<String, Double>>> entrySet() {
        return entries;
      }
    };
  }

  @Override
  public Table table() {
    Table table = Table.of("parameter", "mean", "sd", "2.5%", "50%", "97.5%");
    addRow(table, 0);
    int last = fit.exact().steps() - 1;
    for (int column = 0; column < columns.size(); column++) {
      for (int step : IntStream.of(0, last / 2, last).distinct().toArray()) {
        addRow(table, 1 + step * columns.size() + column);
      }
    }
    return table;
  }

  @Override
  public String explanation() {
    return "Exact posterior means, standard deviations and quantiles, at the first, middle and last"
        + " steps; summary.csv has every step. Coefficients are those of the standardized columns.";
  }

  @Override
  public List<String> facts() {
    List<String> facts = new ArrayList<>(List.of("exact"));
    facts.add("W " + Numbers.rounded(evolutionScale(), 3));
    facts.add("log marginal likelihood " + Numbers.fixed(fit.exact().logMarginalLikelihood(), 2));
    facts.add(chains * drawsPerChain + " path draws");
    return facts;
  }

  @Override
  public Map<String, Content> files(int threads) {
    return csv == null ? Map.of() : csv.files(threads);
  }

  /** The flags make W a multiple of the identity; of any other, this is the first element. */
  private double evolutionScale() {
    double root = fit.exact().system().evolutionRoots()[0];
    // Rounding undoes that of the square root, so that 0.01 is reported as it was given.
    return BigDecimal.valueOf(root * root).round(new MathContext(14)).doubleValue();
  }

  private void addRow(Table table, int index) {
    Map.Entry<String, Map<String, Double>> parameter = parameter(index);
    List<Object> cells = new ArrayList<>(List.of(parameter.getKey()));
    parameter.getValue().values().stream().limit(STATISTICS.size()).forEach(cells::add);
    table.row(cells.toArray());
  }

  private Map.Entry<String, Map<String, Double>> parameter(int index) {
    DlmPosterior exact = fit.exact();
    if (index == 0) {
      return Map.entry(
          "sigma2",
          row(
              exact.varianceMean(),
              exact.varianceSd(),
              exact.varianceQuantile(0.025),
              exact.varianceQuantile(0.5),
              exact.varianceQuantile(0.975)));
    }
    int step = fit.model().firstStep() + (index - 1) / columns.size();
    int j = (index - 1) % columns.size();
    Marginals t = fit.smoothed(step);
    return Map.entry(
        DlmFit.parameterName(step, columns.get(j)),
        row(t.mean(j), t.sd(j), t.lower(j, 0.95), t.mean(j), t.upper(j, 0.95)));
  }

  private Map<String, Double> row(double... values) {
    Map<String, Double> row = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      row.put(STATISTICS.get(i), values[i]);
    }
    double effective = csv == null ? Double.NaN : (double) chains * drawsPerChain;
    row.put("rhat", Double.NaN);
    row.put("essBulk", effective);
    row.put("essTail", effective);
    row.put("mcseMean", 0.0);
    return row;
  }
}
