package io.spoor.cli.eval.hmm;

import io.spoor.cli.eval.Operation;
import io.spoor.cli.eval.OperationFamily;
import java.util.Map;

/** The operations on hidden Markov models. */
public final class HmmOperations implements OperationFamily {
  @Override
  public Map<String, Operation> operations() {
    return Map.of(
        "hmm.forward",
        new ForwardOperation(),
        "hmm.movement",
        new MovementOperation(),
        "hmm.streams",
        new StreamsOperation());
  }
}
