package io.spoor.io.internal.timesheet;

import io.spoor.InputException;
import io.spoor.io.internal.json.JsonObject;
import io.spoor.timesheet.Standardization;
import io.spoor.tracks.internal.Wording;
import java.util.LinkedHashMap;
import java.util.Map;

/** A {@link Standardization} as a field of a saved model. */
public final class StandardizationJson {
  private StandardizationJson() {}

  /** Returns the fields to save. */
  public static Map<String, Object> encode(Standardization standardization) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("mode", standardization.mode().name());
    fields.put("covariates", standardization.covariateNames());
    fields.put("centres", standardization.centres());
    fields.put("scales", standardization.scales());
    return fields;
  }

  /** Restores what {@link #encode} saved. */
  public static Standardization decode(JsonObject fields) {
    String name = fields.text("mode");
    for (Standardization.Mode mode : Standardization.Mode.values()) {
      if (mode.name().equals(name)) {
        return Standardization.of(
            mode, fields.texts("covariates"), fields.matrix("centres"), fields.matrix("scales"));
      }
    }
    throw new InputException("The standardization " + Wording.quote(name) + " is unknown.");
  }
}
