package io.spoor.cli.eval.hmm;

import io.spoor.InputException;
import io.spoor.cli.eval.Operation;
import io.spoor.cli.eval.Shapes;
import io.spoor.io.internal.json.Allow;
import io.spoor.io.internal.json.JsonObject;
import io.spoor.kernels.Backend;
import io.spoor.kernels.hmm.MovementData;
import io.spoor.kernels.hmm.MovementKernel;
import io.spoor.kernels.hmm.MovementLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** {@code hmm.movement}: the movement model with gamma steps and von Mises angles. */
final class MovementOperation implements Operation {
  @Override
  public Map<String, ?> apply(JsonObject input, Backend backend) {
    MovementData data = data(input);
    MovementLayout layout =
        MovementLayout.of(input.vector("stepMean").length, data.columns())
            .withZeroMass(input.has("zeroMass"));
    double[] parameters = parameters(input, layout);

    Map<String, Object> answer = new LinkedHashMap<>();
    try (MovementKernel kernel = backend.hmm().bind(layout, data)) {
      double[] gradient = new double[layout.size()];
      double logLikelihood = kernel.gradient(parameters, gradient);
      answer.put("logLikelihood", logLikelihood);
      if (logLikelihood > Double.NEGATIVE_INFINITY) {
        answer.put("gradient", byName(gradient, layout));
        answer.put("viterbi", kernel.viterbi(parameters));
        answer.put("stepResiduals", kernel.stepResiduals(parameters));
      }
    }
    return answer;
  }

  private static MovementData data(JsonObject input) {
    int[] tracks = input.integers("track");
    double[][] design = input.matrix("design");
    int columns = Shapes.columns("design", design);
    double[] flat = Shapes.flatten("design", design, tracks.length, columns);
    return MovementData.of(
            lengths(tracks),
            Shapes.vector(input, "step", tracks.length, Allow.MISSING),
            Shapes.vector(input, "angle", tracks.length, Allow.MISSING))
        .withDesign(columns, flat);
  }

  /** Returns the lengths of the tracks, given each row's. */
  static int[] lengths(int[] tracks) {
    List<Integer> lengths = new ArrayList<>();
    Set<Integer> seen = new HashSet<>();
    int first = 0;
    for (int row = 1; row <= tracks.length; row++) {
      if (row == tracks.length || tracks[row] != tracks[first]) {
        if (!seen.add(tracks[first])) {
          throw new InputException(
              "track[" + first + "] returns to an earlier track; keep each track's rows together");
        }
        lengths.add(row - first);
        first = row;
      }
    }
    return lengths.stream().mapToInt(Integer::intValue).toArray();
  }

  /** Returns where each field's values start in a parameter vector. */
  private static Map<String, Integer> places(MovementLayout layout) {
    Map<String, Integer> places = new LinkedHashMap<>();
    places.put("stepMean", layout.stepMean(0));
    places.put("stepSd", layout.stepSd(0));
    if (layout.hasZeroMass()) {
      places.put("zeroMass", layout.zeroMass(0));
    }
    places.put("angleX", layout.angleX(0));
    places.put("angleY", layout.angleY(0));
    return places;
  }

  private static double[] parameters(JsonObject input, MovementLayout layout) {
    int states = layout.states();
    double[] parameters = new double[layout.size()];
    places(layout)
        .forEach(
            (field, at) ->
                System.arraycopy(Shapes.vector(input, field, states), 0, parameters, at, states));
    double[] initial = Shapes.vector(input, "initial", states);
    for (int state = 0; state < states; state++) {
      double zeroMass = parameters[layout.zeroMass(state)];
      require(parameters[layout.stepMean(state)] > 0, "stepMean", state, "positive");
      require(parameters[layout.stepSd(state)] > 0, "stepSd", state, "positive");
      require(zeroMass >= 0 && zeroMass <= 1, "zeroMass", state, "from 0 to 1");
      require(initial[state] >= 0 && initial[state] <= 1, "initial", state, "from 0 to 1");
      parameters[layout.logInitial(state)] = Math.log(initial[state]);
    }
    double[] beta = Shapes.matrix(input, "beta", layout.columns(), states * (states - 1));
    System.arraycopy(beta, 0, parameters, parameters.length - beta.length, beta.length);
    return parameters;
  }

  private static void require(boolean holds, String field, int state, String expected) {
    if (!holds) {
      throw new InputException(field + "[" + state + "] must be " + expected);
    }
  }

  private static Map<String, Object> byName(double[] gradient, MovementLayout layout) {
    int states = layout.states();
    Map<String, Object> named = new LinkedHashMap<>();
    places(layout)
        .forEach((field, at) -> named.put(field, Arrays.copyOfRange(gradient, at, at + states)));
    double[] beta = Arrays.copyOfRange(gradient, layout.logInitial(0) + states, gradient.length);
    named.put("beta", Shapes.rows(beta, layout.columns()));
    return named;
  }
}
