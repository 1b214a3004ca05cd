package io.spoor.io.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.spoor.infer.NutsChain;
import io.spoor.infer.Posterior;
import io.spoor.infer.RunInfo;
import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A posterior's draws in the CSV layout of CmdStan, one file for each chain. The comments are part
 * of the layout: rstan parses the settings and the time, and ArviZ the adaptation. None of them
 * holds users' text, which those parsers could mistake for a setting.
 */
public final class StanCsv {
  private static final int FORMAT_VERSION = 1;

  private final Posterior posterior;
  private final List<StanColumns.Column> columns;

  /** Lays out the posterior's parameters as Stan's arrays. */
  public StanCsv(Posterior posterior) {
    this.posterior = posterior;
    columns = StanColumns.of(posterior.names());
  }

  /** Returns the name of each parameter's column, in the order of the columns. */
  public Map<String, String> columnsByParameter() {
    Map<String, String> names = new LinkedHashMap<>();
    for (StanColumns.Column column : columns) {
      names.put(posterior.names().get(column.parameter()), column.name());
    }
    return names;
  }

  /** Returns every chain's file by name, to be written by this many threads in all. */
  public Map<String, Content> files(int threads) {
    Map<String, Content> files = new LinkedHashMap<>();
    for (int chain = 0; chain < posterior.chains(); chain++) {
      files.put("draws-" + (chain + 1) + ".csv", chain(chain, threads));
    }
    return files;
  }

  private Content chain(int chain, int threads) {
    return out -> write(chain, threads, out);
  }

  private void write(int chain, int threads, OutputStream out) throws IOException {
    NutsChain nuts = posterior.nutsChains().isEmpty() ? null : posterior.nutsChains().get(chain);
    StringBuilder text = new StringBuilder();
    appendSettings(text, chain, nuts);
    text.append("lp__,accept_stat__");
    if (nuts != null) {
      text.append(",stepsize__,treedepth__,n_leapfrog__,divergent__,energy__");
    }
    for (StanColumns.Column column : columns) {
      text.append(',').append(column.name());
    }
    text.append('\n');
    if (nuts != null) {
      appendAdaptation(text, nuts);
    }
    out.write(text.toString().getBytes(UTF_8));
    text.setLength(0);
    int[] parameters = columns.stream().mapToInt(StanColumns.Column::parameter).toArray();
    // The chains' files are written side by side, and share the threads.
    CsvTable.rows(
        out,
        posterior.drawsPerChain(),
        (nuts == null ? 2 : 7) + parameters.length,
        Math.max(1, threads / posterior.chains()),
        (table, draw) -> {
          if (nuts == null) {
            // Readers need these columns; Stan too fills them with zeros where they mean nothing.
            table.integer(0).integer(0);
          } else {
            table.ascii(Numbers.exact(nuts.logDensity(draw)));
            table.ascii(Numbers.exact(nuts.acceptance(draw))).number(nuts.stepSize());
            table.integer(nuts.treeDepth(draw)).integer(nuts.leapfrogs(draw));
            table.integer(nuts.isDivergent(draw) ? 1 : 0).ascii(Numbers.exact(nuts.energy(draw)));
          }
          for (int parameter : parameters) {
            // Stan's readers take NaN, but not an empty cell.
            table.ascii(Numbers.exact(posterior.value(parameter, chain, draw)));
          }
          table.endRow();
        });
    // Times are left at zero so that a seed fixes the file to the byte; summary.json has the time.
    text.append("# \n#  Elapsed Time: 0 seconds (Warm-up)\n");
    text.append("#                0 seconds (Sampling)\n#                0 seconds (Total)\n# \n");
    out.write(text.toString().getBytes(UTF_8));
  }

  private void appendSettings(StringBuilder text, int chain, @Nullable NutsChain nuts) {
    RunInfo run = posterior.runInfo();
    text.append("# spoor_version = " + run.version() + "\n");
    text.append("# spoor_format_version = " + FORMAT_VERSION + "\n");
    text.append("# spoor_method = " + run.method() + "\n");
    text.append("# model = spoor\n# method = sample\n");
    text.append("#   num_samples = " + posterior.drawsPerChain() + "\n");
    // cmdstanpy refuses a warm-up of 0. No warm-up draws are saved, so a 1 changes no result.
    text.append("#   num_warmup = " + Math.max(1, nuts == null ? 0 : nuts.warmup()) + "\n");
    text.append("#   save_warmup = 0\n#   thin = 1\n");
    if (nuts == null) {
      text.append("#   algorithm = fixed_param\n");
    } else {
      text.append("#   algorithm = hmc\n#     engine = nuts\n");
      text.append("#       max_depth = " + nuts.maxTreeDepth() + "\n");
      text.append("#     metric = " + (nuts.isDense() ? "dense_e" : "diag_e") + "\n");
    }
    text.append("# id = " + (chain + 1) + "\n# seed = " + run.seed() + "\n");
  }

  private static void appendAdaptation(StringBuilder text, NutsChain nuts) {
    text.append("# Adaptation terminated\n# Step size = " + Numbers.exact(nuts.stepSize()) + "\n");
    text.append(nuts.isDense() ? "# Elements" : "# Diagonal elements");
    text.append(" of inverse mass matrix:\n");
    for (double[] row : nuts.inverseMetric()) {
      StringJoiner line = new StringJoiner(", ", "# ", "\n");
      for (double element : row) {
        line.add(Numbers.exact(element));
      }
      text.append(line);
    }
  }
}
