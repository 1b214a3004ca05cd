package io.spoor.cli.eval.hmm;

import static io.spoor.io.internal.json.Allow.NEGATIVE_INFINITY;

import io.spoor.cli.eval.Operation;
import io.spoor.cli.eval.Shapes;
import io.spoor.io.internal.json.JsonObject;
import io.spoor.kernels.Backend;
import io.spoor.kernels.hmm.HmmKernel;
import java.util.LinkedHashMap;
import java.util.Map;

/** {@code hmm.forward}: one sequence with any emission densities. */
final class ForwardOperation implements Operation {
  @Override
  public Map<String, ?> apply(JsonObject input, Backend backend) {
    double[][] emissionRows = input.matrix("logEmission", NEGATIVE_INFINITY);
    int steps = emissionRows.length;
    int states = Shapes.columns("logEmission", emissionRows);
    double[] emission = Shapes.flatten("logEmission", emissionRows, steps, states);
    double[] initial = Shapes.vector(input, "logInitial", states, NEGATIVE_INFINITY);
    double[] transition =
        input.depth("logTransition") == 3
            ? Shapes.matrices(input, "logTransition", steps, states, states, NEGATIVE_INFINITY)
            : Shapes.matrix(input, "logTransition", states, states, NEGATIVE_INFINITY);

    Map<String, Object> answer = new LinkedHashMap<>();
    try (HmmKernel kernel = backend.hmm().bind(states, new int[] {steps})) {
      double[] probabilities = new double[emission.length];
      double logLikelihood =
          kernel.stateProbabilities(initial, transition, emission, probabilities);
      answer.put("logLikelihood", logLikelihood);
      if (logLikelihood > Double.NEGATIVE_INFINITY) {
        int[] path = new int[steps];
        kernel.viterbi(initial, transition, emission, path);
        answer.put("stateProbabilities", Shapes.rows(probabilities, steps));
        answer.put("viterbi", path);
      }
    }
    return answer;
  }
}
