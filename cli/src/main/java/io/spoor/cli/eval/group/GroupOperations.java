package io.spoor.cli.eval.group;

import io.spoor.cli.eval.Operation;
import io.spoor.cli.eval.OperationFamily;
import java.util.Map;

/** The leader-follower operations. */
public final class GroupOperations implements OperationFamily {
  @Override
  public Map<String, Operation> operations() {
    return Map.of();
  }
}
