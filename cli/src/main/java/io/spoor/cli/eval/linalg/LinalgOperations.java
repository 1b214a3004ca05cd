package io.spoor.cli.eval.linalg;

import io.spoor.cli.eval.Operation;
import io.spoor.cli.eval.OperationFamily;
import io.spoor.cli.eval.Shapes;
import io.spoor.io.internal.json.JsonObject;
import io.spoor.kernels.Backend;
import io.spoor.kernels.linalg.ExponentialKernel;
import io.spoor.kernels.linalg.OuKernel;
import java.util.LinkedHashMap;
import java.util.Map;

/** {@code matrix.exp}, {@code ou.transition} and {@code ou.stationary}. */
public final class LinalgOperations implements OperationFamily {
  @Override
  public Map<String, Operation> operations() {
    return Map.of(
        "matrix.exp", LinalgOperations::exponential,
        "ou.transition", LinalgOperations::transition,
        "ou.stationary", LinalgOperations::stationary);
  }

  private static Map<String, ?> exponential(JsonObject input, Backend backend) {
    int size = size(input, "matrix");
    double[] matrix = Shapes.matrix(input, "matrix", size, size);
    double[] result = new double[matrix.length];
    try (ExponentialKernel kernel = backend.linalg().bindExponential(size)) {
      kernel.exp(matrix, result);
    }
    return Map.of("result", Shapes.rows(result, size));
  }

  private static Map<String, ?> transition(JsonObject input, Backend backend) {
    int size = size(input, "drift");
    double[] interval = {input.number("interval")};
    try (OuKernel kernel = process(input, size, backend)) {
      double[] transition = new double[size * size];
      double[] covariance = new double[size * size];
      kernel.transitions(interval, transition, covariance);
      Map<String, Object> answer = new LinkedHashMap<>();
      answer.put("transition", Shapes.rows(transition, size));
      answer.put("covariance", Shapes.rows(covariance, size));
      return answer;
    }
  }

  private static Map<String, ?> stationary(JsonObject input, Backend backend) {
    int size = size(input, "drift");
    try (OuKernel kernel = process(input, size, backend)) {
      return Map.of("covariance", Shapes.rows(kernel.stationaryCovariance(), size));
    }
  }

  private static OuKernel process(JsonObject input, int size, Backend backend) {
    double[] drift = Shapes.matrix(input, "drift", size, size);
    double[] diffusion = Shapes.matrix(input, "diffusion", size, size(input, "diffusion"));
    return backend.linalg().bindOu(size, drift, diffusion);
  }

  private static int size(JsonObject input, String field) {
    return Shapes.columns(field, input.matrix(field));
  }
}
