package io.spoor.cli.eval.group;

import io.spoor.InputException;
import io.spoor.cli.eval.Operation;
import io.spoor.cli.eval.OperationFamily;
import io.spoor.cli.eval.Shapes;
import io.spoor.io.internal.json.Allow;
import io.spoor.io.internal.json.JsonObject;
import io.spoor.io.internal.output.Numbers;
import io.spoor.kernels.Backend;
import io.spoor.kernels.group.GroupData;
import io.spoor.kernels.group.GroupKernel;
import io.spoor.kernels.group.SmoothedPositions;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** {@code group.likelihood}: one coordinate of a group's fixes. */
public final class GroupOperations implements OperationFamily {
  /** The first of the kernel's parameters, in order. */
  private static final List<String> NAMES =
      List.of("alpha", "beta", "rho", "sigma", "errorSd", "theta");

  /** The widest initial sd, in steps' noise. Rounding error grows with its square. */
  private static final double WIDEST_START = 1e6;

  /** The most that the closed forms take. */
  private static final double LARGEST = 1e50;

  @Override
  public Map<String, Operation> operations() {
    return Map.of("group.likelihood", GroupOperations::likelihood);
  }

  private static Map<String, ?> likelihood(JsonObject input, Backend backend) {
    double[] parameters = parameters(input);
    double[] times = input.vector("times");
    double[][] rows = input.matrix("positions", Allow.MISSING);
    int followers = Shapes.columns("positions", rows);
    GroupData data =
        GroupData.of(times, followers, Shapes.flatten("positions", rows, times.length, followers))
            .withStart(input.number("initialSd"), input.number("initialMean"))
            .withLocationError(parameters[GroupKernel.ERROR_SD] > 0);
    checkStart(data, parameters, backend);

    Map<String, Object> answer = new LinkedHashMap<>();
    try (GroupKernel kernel = backend.group().bind(data)) {
      double[] gradient = new double[parameters.length];
      double logLikelihood = kernel.gradient(parameters, gradient);
      answer.put("logLikelihood", logLikelihood);
      if (logLikelihood > Double.NEGATIVE_INFINITY) {
        Map<String, Double> slopes = new LinkedHashMap<>();
        NAMES.forEach(name -> slopes.put(name, gradient[slopes.size()]));
        answer.put("gradient", slopes);
        SmoothedPositions leader = kernel.smoothLeader(parameters);
        answer.put(
            "leaderMean",
            IntStream.range(0, times.length).mapToDouble(t -> leader.mean(t, 0)).toArray());
        answer.put("leaderSd", IntStream.range(0, times.length).mapToDouble(leader::sd).toArray());
      }
    }
    return answer;
  }

  private static void checkStart(GroupData data, double[] parameters, Backend backend) {
    double[] intervals =
        IntStream.range(1, data.rows())
            .mapToDouble(row -> data.time(row) - data.time(row - 1))
            .sorted()
            .toArray();
    if (intervals.length == 0) {
      return;
    }
    double[] capped = Arrays.stream(parameters).map(value -> Math.min(value, LARGEST)).toArray();
    double[] law =
        backend
            .group()
            .transitions(
                capped[GroupKernel.ALPHA],
                capped[GroupKernel.BETA],
                capped[GroupKernel.RHO],
                capped[GroupKernel.SIGMA],
                new double[] {Math.min(intervals[intervals.length / 2], LARGEST)});
    double followerVariance = law[5] + law[6];
    double noise = Math.hypot(Math.sqrt(followerVariance), capped[GroupKernel.ERROR_SD]);
    if (noise > 0 && data.startSd() > WIDEST_START * noise) {
      throw new InputException(
          "initialSd is %s, over a million times a follower's noise of %s in the median interval, so rounding would spoil the answer; use a smaller one"
              .formatted(Numbers.rounded(data.startSd(), 3), Numbers.rounded(noise, 3)));
    }
  }

  private static double[] parameters(JsonObject input) {
    double[] parameters = new double[GroupKernel.PARAMETERS];
    for (int i = 0; i < NAMES.size(); i++) {
      String name = NAMES.get(i);
      parameters[i] = i == GroupKernel.ERROR_SD && !input.has(name) ? 0 : input.number(name);
      if (i < GroupKernel.THETA_X && parameters[i] < 0) {
        throw new InputException(name + " is " + parameters[i] + ", but must not be negative");
      }
    }
    return parameters;
  }
}
