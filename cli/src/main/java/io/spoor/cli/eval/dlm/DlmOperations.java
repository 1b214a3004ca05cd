package io.spoor.cli.eval.dlm;

import io.spoor.cli.eval.Operation;
import io.spoor.cli.eval.OperationFamily;
import java.util.Map;

/** The dynamic linear model operations. */
public final class DlmOperations implements OperationFamily {
  @Override
  public Map<String, Operation> operations() {
    return Map.of("dlm.smooth", new SmoothOperation());
  }
}
