package io.spoor.cli.eval.cluster;

import io.spoor.cli.eval.Operation;
import io.spoor.cli.eval.Shapes;
import io.spoor.internal.Checks;
import io.spoor.io.internal.json.JsonObject;
import io.spoor.kernels.Backend;
import io.spoor.kernels.cluster.ClusterKernel;
import io.spoor.kernels.cluster.SparseCounts;
import java.util.LinkedHashMap;
import java.util.Map;

/** {@code cluster.membership}: each individual's probabilities under a given mixture. */
final class MembershipOperation implements Operation {
  @Override
  public Map<String, ?> apply(JsonObject input, Backend backend) {
    SparseCounts counts = counts(input.matrix("counts"));
    double[] logWeights = logs("weights", input.vector("weights"));
    int groups = logWeights.length;
    if (groups == 0) {
      throw new IllegalArgumentException("weights is empty");
    }
    double[][] visitation = input.matrix("visitation");
    for (int k = 0; k < visitation.length; k++) {
      visitation[k] = logs("visitation[" + k + "]", visitation[k]);
    }
    double[] logVisitation = Shapes.flatten("visitation", visitation, groups, counts.locations());
    long cells = (long) counts.individuals() * groups;
    if (cells > Integer.MAX_VALUE - 8) {
      throw new IllegalArgumentException("membership would hold more values than an array can");
    }
    Checks.fitsInMemory("The answer", 2.0 * cells, "Send fewer individuals");

    Map<String, Object> answer = new LinkedHashMap<>();
    try (ClusterKernel kernel = backend.cluster().bind(counts, groups)) {
      double[] probabilities = new double[(int) cells];
      double logLikelihood = kernel.membership(logWeights, logVisitation, probabilities);
      answer.put("logLikelihood", logLikelihood);
      if (logLikelihood > Double.NEGATIVE_INFINITY) {
        answer.put("membership", Shapes.rows(probabilities, counts.individuals()));
      }
    }
    return answer;
  }

  private static SparseCounts counts(double[][] rows) {
    int[][] whole = new int[rows.length][Shapes.columns("counts", rows)];
    for (int i = 0; i < rows.length; i++) {
      for (int location = 0; location < rows[i].length; location++) {
        double count = rows[i][location];
        whole[i][location] = (int) count;
        if (count < 0 || whole[i][location] != count) {
          throw refusal("counts[" + i + "]", location, count, "a whole number from 0 to 2^31 - 1");
        }
      }
    }
    return SparseCounts.of(whole);
  }

  private static double[] logs(String field, double[] probabilities) {
    double[] logs = new double[probabilities.length];
    for (int i = 0; i < logs.length; i++) {
      if (probabilities[i] < 0 || probabilities[i] > 1) {
        throw refusal(field, i, probabilities[i], "from 0 to 1");
      }
      logs[i] = Math.log(probabilities[i]);
    }
    return logs;
  }

  private static IllegalArgumentException refusal(
      String field, int index, double value, String expected) {
    return new IllegalArgumentException(
        field + "[" + index + "] is " + value + ", but must be " + expected);
  }
}
