package io.spoor.io.dlm;

import io.spoor.InputException;
import io.spoor.dlm.FittedDlm;
import io.spoor.dlm.internal.Systems;
import io.spoor.infer.RunInfo;
import io.spoor.io.internal.json.JsonObject;
import io.spoor.io.internal.output.AtomicFile;
import io.spoor.io.internal.store.ModelFormat;
import io.spoor.io.internal.timesheet.StandardizationJson;
import io.spoor.kernels.dlm.DlmSystem;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** A {@link FittedDlm} as a versioned JSON file with a checksum. Numbers are kept exactly. */
public final class DlmFile {
  private static final ModelFormat FORMAT = new ModelFormat("dlm-fit", 1);

  private DlmFile() {}

  /** Saves a model. A failure leaves an earlier file as it was. */
  public static void write(FittedDlm model, Path file) throws IOException {
    AtomicFile.write(file, out -> write(model, out));
  }

  /** Writes a model to a stream, and leaves it open. */
  public static void write(FittedDlm model, OutputStream out) throws IOException {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("outcome", model.outcomeName());
    fields.put("standardization", StandardizationJson.encode(model.standardization()));
    fields.put("firstStep", model.firstStep());
    fields.put("backend", model.runInfo().backend());
    fields.put("spoorVersion", model.runInfo().version());
    fields.put("warnings", model.runInfo().warnings());
    fields.put("filter", encode(model.continuation()));
    fields.put("means", model.means());
    fields.put("scales", model.scales());
    FORMAT.write(out, fields);
  }

  /**
   * Loads a model that this or an earlier version saved.
   *
   * @throws InputException if the file is unreadable, damaged, of another kind or a newer version
   */
  public static FittedDlm read(Path file) {
    return FORMAT.read(file, (fields, version) -> decode(fields));
  }

  private static Map<String, Object> encode(DlmSystem system) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("shape", system.shape());
    fields.put("rate", system.rate());
    fields.put("mean", system.priorMean());
    fields.put("root", system.priorRoot());
    fields.put("transition", system.transitions());
    fields.put("evolution", Systems.evolutions(system));
    return fields;
  }

  private static FittedDlm decode(JsonObject fields) {
    JsonObject filter = fields.object("filter");
    double[] mean = filter.vector("mean");
    DlmSystem continuation =
        DlmSystem.of(mean.length)
            .withVariancePrior(filter.number("shape"), filter.number("rate"))
            .withPriorMean(mean)
            .withPriorRoot(filter.vector("root"))
            .withTransitions(filter.vector("transition"))
            .withEvolutions(filter.vector("evolution"));
    return FittedDlm.of(
        fields.text("outcome"),
        StandardizationJson.decode(fields.object("standardization")),
        fields.integer("firstStep"),
        fields.vector("means"),
        fields.vector("scales"),
        continuation,
        RunInfo.of("ffbs", fields.text("backend"), 0)
            .withVersion(fields.text("spoorVersion"))
            .withWarnings(fields.texts("warnings")));
  }
}
