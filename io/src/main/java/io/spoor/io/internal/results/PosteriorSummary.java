package io.spoor.io.internal.results;

import io.spoor.data.DataTable;
import io.spoor.infer.NutsChain;
import io.spoor.infer.Posterior;
import io.spoor.infer.Summary;
import io.spoor.io.internal.output.Numbers;
import io.spoor.io.internal.report.PosteriorSections;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The output of a fit that gives draws. */
final class PosteriorSummary implements FitSummary {
  private final Posterior posterior;

  PosteriorSummary(Posterior posterior) {
    this.posterior = posterior;
  }

  @Override
  public Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("divergences", posterior.divergences());
    fields.put("chains", posterior.chains());
    fields.put("draws", posterior.drawsPerChain());
    fields.put("thinning", thinning());
    posterior.paretoK().ifPresent(k -> fields.put("paretoK", k));
    return fields;
  }

  @Override
  public DataTable statistics() {
    return posterior.tables().get("parameters");
  }

  @Override
  public Table table() {
    Table table =
        Table.of(
            "parameter", "mean", "sd", "2.5%", "50%", "97.5%", "R-hat", "bulk ESS", "tail ESS");
    List<Summary> all = posterior.summaries();
    for (Summary summary : all.subList(0, Math.min(Table.MAX_HTML_ROWS, all.size()))) {
      table.row(
          summary.name(),
          Table.measured(summary.mean(), summary.sd()),
          Numbers.rounded(summary.sd(), 3),
          Table.measured(summary.quantile(0.025), summary.sd()),
          Table.measured(summary.median(), summary.sd()),
          Table.measured(summary.quantile(0.975), summary.sd()),
          Numbers.fixed(summary.rhat().orElse(Double.NaN), 3),
          Numbers.fixed(summary.essBulk().orElse(Double.NaN), 0),
          Numbers.fixed(summary.essTail().orElse(Double.NaN), 0));
    }
    return table.outOf(all.size());
  }

  @Override
  public String explanation() {
    return "Posterior means, standard deviations and quantiles. Chains that agree have R-hat below"
        + " 1.01; ESS is the number of independent draws that would be as precise.";
  }

  @Override
  public List<String> facts() {
    List<String> facts = new ArrayList<>();
    facts.add(posterior.runInfo().method().toUpperCase(Locale.ROOT));
    String chains = posterior.chains() == 1 ? "" : posterior.chains() + " chains of ";
    facts.add(chains + posterior.drawsPerChain() + " draws");
    if (thinning() > 1) {
      facts.add("thinned by " + thinning());
    }
    if (!posterior.nutsChains().isEmpty()) {
      facts.add(posterior.divergences() + " divergent");
    }
    posterior.paretoK().ifPresent(k -> facts.add("Pareto k " + Numbers.fixed(k, 2)));
    return facts;
  }

  @Override
  public List<Section> sections(Map<String, Double> truth) {
    Section densities = PosteriorSections.densities(posterior, truth);
    boolean fromChains = posterior.summaries().stream().anyMatch(s -> s.rhat().isPresent());
    return fromChains || !posterior.nutsChains().isEmpty()
        ? List.of(densities, PosteriorSections.traces(posterior))
        : List.of(densities);
  }

  @Override
  public Optional<Posterior> draws() {
    return Optional.of(posterior);
  }

  private int thinning() {
    return posterior.nutsChains().stream().mapToInt(NutsChain::thinning).max().orElse(1);
  }
}
