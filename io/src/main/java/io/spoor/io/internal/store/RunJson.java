package io.spoor.io.internal.store;

import io.spoor.infer.RunInfo;
import io.spoor.io.internal.json.JsonObject;
import java.util.LinkedHashMap;
import java.util.Map;

/** A {@link RunInfo} inside a saved model. The time is left out, so that a seed fixes the file. */
public final class RunJson {
  private RunJson() {}

  /** Returns the fields to store. */
  public static Map<String, Object> encode(RunInfo run) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("method", run.method());
    fields.put("backend", run.backend());
    fields.put("seed", run.seed());
    fields.put("version", run.version());
    fields.put("warnings", run.warnings());
    return fields;
  }

  /** Reads them back. */
  public static RunInfo decode(JsonObject fields) {
    return RunInfo.of(fields.text("method"), fields.text("backend"), fields.wholeNumber("seed"))
        .withVersion(fields.text("version"))
        .withWarnings(fields.texts("warnings"));
  }
}
