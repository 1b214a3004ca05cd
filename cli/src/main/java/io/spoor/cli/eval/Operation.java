package io.spoor.cli.eval;

import io.spoor.io.internal.json.JsonObject;
import io.spoor.kernels.Backend;
import java.util.Map;

/** One kernel call on JSON input. It keeps no state, and may be called from many threads. */
@FunctionalInterface
public interface Operation {
  /**
   * Returns the result's fields, of the types that {@link io.spoor.io.internal.json.Json} writes.
   *
   * @throws IllegalArgumentException if the input is unusable; the message goes to the caller
   */
  Map<String, ?> apply(JsonObject input, Backend backend);
}
