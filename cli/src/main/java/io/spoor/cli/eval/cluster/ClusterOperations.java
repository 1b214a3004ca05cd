package io.spoor.cli.eval.cluster;

import io.spoor.cli.eval.Operation;
import io.spoor.cli.eval.OperationFamily;
import java.util.Map;

/** The clustering operations. */
public final class ClusterOperations implements OperationFamily {
  @Override
  public Map<String, Operation> operations() {
    return Map.of("cluster.membership", new MembershipOperation());
  }
}
