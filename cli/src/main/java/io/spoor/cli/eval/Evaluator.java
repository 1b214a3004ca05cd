package io.spoor.cli.eval;

import io.spoor.InputException;
import io.spoor.io.internal.json.JsonObject;
import io.spoor.kernels.Backend;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;

/** Answers requests of the form {@code {"op": ..., "input": {...}}}, however they arrive. */
public final class Evaluator {
  private final Map<String, Operation> operations;
  private final Backend backend;

  Evaluator(Map<String, Operation> operations, Backend backend) {
    this.operations = new TreeMap<>(operations);
    this.backend = backend;
  }

  /** Returns an evaluator of every family's operations. */
  public static Evaluator on(Backend backend) {
    Map<String, Operation> operations = new TreeMap<>();
    for (OperationFamily family : ServiceLoader.load(OperationFamily.class)) {
      operations.putAll(family.operations());
    }
    return new Evaluator(operations, backend);
  }

  /** Returns the operations' names, in order. */
  public List<String> names() {
    return List.copyOf(operations.keySet());
  }

  /**
   * Returns the result's fields.
   *
   * @throws IllegalArgumentException if the request is unusable
   */
  public Map<String, ?> evaluate(JsonObject request) {
    String name = request.text("op");
    Operation operation = operations.get(name);
    if (operation == null) {
      throw new InputException(
          "unknown op \""
              + name.substring(0, Math.min(name.length(), 80))
              + "\"; choose one of "
              + String.join(", ", operations.keySet()));
    }
    return operation.apply(request.object("input"), backend);
  }
}
