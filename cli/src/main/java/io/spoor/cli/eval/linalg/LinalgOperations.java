package io.spoor.cli.eval.linalg;

import io.spoor.cli.eval.Operation;
import io.spoor.cli.eval.OperationFamily;
import java.util.Map;

/** The matrix exponential and Ornstein-Uhlenbeck transition operations. */
public final class LinalgOperations implements OperationFamily {
  @Override
  public Map<String, Operation> operations() {
    return Map.of();
  }
}
