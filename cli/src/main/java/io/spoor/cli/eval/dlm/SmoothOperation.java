package io.spoor.cli.eval.dlm;

import io.spoor.InputException;
import io.spoor.cli.eval.Operation;
import io.spoor.cli.eval.Shapes;
import io.spoor.internal.Checks;
import io.spoor.io.internal.json.Allow;
import io.spoor.io.internal.json.JsonObject;
import io.spoor.kernels.Backend;
import io.spoor.kernels.dlm.DlmDesign;
import io.spoor.kernels.dlm.DlmKernel;
import io.spoor.kernels.dlm.DlmSystem;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** {@code dlm.smooth}: the exact posterior of one series. */
final class SmoothOperation implements Operation {
  @Override
  public Map<String, ?> apply(JsonObject input, Backend backend) {
    DlmSystem system = system(input);
    int p = system.coefficients();
    int steps = input.length("y");
    JsonObject y = input.items("y");
    double[][] byStep = new double[steps][];
    Arrays.setAll(byStep, t -> y.vector(item(t), Allow.MISSING));
    double[] outcomes = join(steps, t -> byStep[t]);
    DlmDesign design = design(input, byStep, p).select(row -> !Double.isNaN(outcomes[row]));
    Checks.fitsInMemory("The answer", 5.0 * steps * p * p, "Send fewer steps");

    try (DlmKernel kernel = backend.dlm().bind(system, design)) {
      double[] logMarginal = new double[1];
      kernel.filter(Arrays.stream(outcomes).filter(v -> !Double.isNaN(v)).toArray(), logMarginal);
      double[] means = new double[steps * p];
      double[] scales = new double[steps * p * p];
      double[] lagOne = new double[(steps - 1) * p * p];
      double[] rates = new double[steps];
      kernel.filtered(means, scales, rates);
      kernel.smooth(means, scales, lagOne);
      Map<String, Object> answer = new LinkedHashMap<>();
      answer.put("mean", Shapes.rows(means, steps));
      answer.put("scale", squares(scales, steps, p));
      answer.put("lagOneScale", squares(lagOne, steps - 1, p));
      answer.put("a", system.shape() + design.rows() / 2.0);
      answer.put("b", rates[steps - 1]);
      answer.put("logMarginal", logMarginal[0]);
      return answer;
    }
  }

  private static DlmSystem system(JsonObject input) {
    double[] mean = input.vector("m0");
    int p = mean.length;
    if (p == 0 || input.length("y") == 0) {
      throw new InputException((p == 0 ? "m0" : "y") + " is empty");
    }
    double[] scale = Shapes.matrix(input, "M0", p, p);
    return DlmSystem.of(p)
        .withVariancePrior(input.number("a0"), input.number("b0"))
        .withPriorMean(mean)
        .withPriorScale(scale)
        .withTransitions(oneOrEach(input, "G", p))
        .withEvolutions(oneOrEach(input, "W", p));
  }

  private static double[] oneOrEach(JsonObject input, String field, int p) {
    return input.depth(field) == 3
        ? Shapes.matrices(input, field, input.length("y"), p, p)
        : Shapes.matrix(input, field, p, p);
  }

  private static DlmDesign design(JsonObject input, double[][] y, int p) {
    int steps = y.length;
    int[] offsets = new int[steps + 1];
    for (int t = 0; t < steps; t++) {
      offsets[t + 1] = offsets[t] + y[t].length;
    }
    JsonObject x = byStep(input, "X", steps);
    DlmDesign design =
        DlmDesign.of(
            p,
            offsets,
            join(steps, t -> Shapes.flatten("X" + item(t), x.matrix(item(t)), y[t].length, p)));
    if (!input.has("V")) {
      return design;
    }
    JsonObject v = byStep(input, "V", steps);
    if (IntStream.range(0, steps).allMatch(t -> v.depth(item(t)) < 2)) {
      return design.withDiagonalNoise(
          join(
              steps,
              t ->
                  Shapes.flatten(
                      "V" + item(t), new double[][] {v.vector(item(t))}, 1, y[t].length)));
    }
    return design.withDenseNoise(
        join(
            steps,
            t -> Shapes.flatten("V" + item(t), v.matrix(item(t)), y[t].length, y[t].length)));
  }

  private static JsonObject byStep(JsonObject input, String field, int steps) {
    if (input.length(field) != steps) {
      throw new InputException(field + " has " + input.length(field) + " steps, not " + steps);
    }
    return input.items(field);
  }

  private static String item(int index) {
    return "[" + index + "]";
  }

  private static double[] join(int count, IntFunction<double[]> part) {
    return IntStream.range(0, count).mapToObj(part).flatMapToDouble(Arrays::stream).toArray();
  }

  private static Object[] squares(double[] flat, int count, int size) {
    return Arrays.stream(Shapes.rows(flat, count)).map(one -> Shapes.rows(one, size)).toArray();
  }
}
