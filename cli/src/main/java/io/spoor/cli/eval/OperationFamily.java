package io.spoor.cli.eval;

import java.util.Map;

/** A model family's operations. Found by {@code ServiceLoader}. */
public interface OperationFamily {
  /** Returns the operations by their full names, such as {@code hmm.forward}. */
  Map<String, Operation> operations();
}
