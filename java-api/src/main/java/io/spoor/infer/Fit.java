package io.spoor.infer;

import io.spoor.data.ResultTables;
import java.util.List;

/**
 * The result of inference, of any family and by any method. Only Spoor implements it, and a later
 * release may add methods.
 */
public interface Fit {
  /** Returns how the result was made, and what to beware of. */
  RunInfo runInfo();

  /** Returns the reasons to distrust the result. A family's fit adds its own to its sampler's. */
  default List<String> warnings() {
    return runInfo().warnings();
  }

  /** Returns every result as a table, by the name of the file that the command writes it to. */
  default ResultTables tables() {
    return ResultTables.none();
  }

  /**
   * Returns the checks of whether the model suits the data, which are run when first asked for. One
   * that these data do not allow is left out.
   */
  default List<Check> checks() {
    return List.of();
  }
}
