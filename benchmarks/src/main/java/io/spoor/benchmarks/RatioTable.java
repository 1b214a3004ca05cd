package io.spoor.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;

/** Results as a Markdown table: a row for each benchmark and size, a column for each back end. */
final class RatioTable {
  private static final String REFERENCE = "java";

  private RatioTable() {}

  static String of(Collection<RunResult> results) {
    Set<String> backends = new LinkedHashSet<>();
    Map<String, Map<String, Double>> rows = new LinkedHashMap<>();
    for (RunResult result : results) {
      String backend = result.getParams().getParam(OnEachBackend.PARAMETER);
      String column = backend == null ? REFERENCE : backend;
      backends.add(column);
      rows.computeIfAbsent(label(result), row -> new LinkedHashMap<>())
          .put(column, result.getPrimaryResult().getStatistics().getPercentile(50));
    }
    StringBuilder table = new StringBuilder("| Benchmark | Size | Unit | ");
    table.append(String.join(" | ", backends)).append(" |\n|---|---|---|");
    table.append("---:|".repeat(backends.size())).append('\n');
    rows.forEach(
        (label, times) -> {
          table.append("| ").append(label);
          for (String backend : backends) {
            Double reference = backend.equals(REFERENCE) ? null : times.get(REFERENCE);
            table.append(" | ").append(cell(times.get(backend), reference));
          }
          table.append(" |\n");
        });
    return table.toString();
  }

  private static String label(RunResult result) {
    BenchmarkParams params = result.getParams();
    StringJoiner size = new StringJoiner(", ");
    for (String key : params.getParamsKeys()) {
      if (!key.equals(OnEachBackend.PARAMETER)) {
        size.add(key + " " + params.getParam(key));
      }
    }
    String name = params.getBenchmark().replaceFirst(".*\\.(\\w+?)(?:Benchmark)?\\.", "$1.");
    return name
        + " | "
        + size
        + " | "
        + result.getPrimaryResult().getScoreUnit().replace("/op", "");
  }

  private static String cell(@Nullable Double time, @Nullable Double reference) {
    if (time == null) {
      return "";
    }
    return reference == null ? round(time) : round(time) + " (" + round(reference / time) + "x)";
  }

  private static String round(double value) {
    return new BigDecimal(value, new MathContext(3)).toPlainString();
  }
}
