package io.spoor.io.hmm;

import io.spoor.InputException;
import io.spoor.hmm.FittedHmm;
import io.spoor.hmm.HmmDesign;
import io.spoor.hmm.HmmParameters;
import io.spoor.hmm.Predictor;
import io.spoor.io.internal.json.JsonObject;
import io.spoor.io.internal.output.AtomicFile;
import io.spoor.io.internal.store.ModelFormat;
import io.spoor.io.internal.store.RunJson;
import io.spoor.kernels.hmm.AngleDistribution;
import io.spoor.kernels.hmm.MovementLayout;
import io.spoor.kernels.hmm.StepDistribution;
import io.spoor.tracks.TimeKind;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A {@link FittedHmm} as a versioned JSON file with a checksum. Numbers are kept exactly. */
public final class HmmFile {
  private static final ModelFormat FORMAT = new ModelFormat("hmm-fit", 1);

  private HmmFile() {}

  /** Saves a model. A failure leaves an earlier file as it was. */
  public static void write(FittedHmm model, Path file) throws IOException {
    AtomicFile.write(file, out -> write(model, out));
  }

  /** Writes a model to a stream, and leaves it open. */
  public static void write(FittedHmm model, OutputStream out) throws IOException {
    MovementLayout layout = model.estimate().layout();
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("states", layout.states());
    fields.put("steps", layout.steps().name());
    fields.put("angles", layout.angles().name());
    fields.put("zeroMass", layout.hasZeroMass());
    fields.put("formula", model.design().formula());
    fields.put("predictors", model.design().predictors().stream().map(HmmFile::encode).toList());
    fields.put("columnMeans", model.design().columnMeans());
    fields.put("timeKind", model.timeKind().name());
    fields.put("interval", model.interval().orElse(Double.NaN));
    fields.put("run", RunJson.encode(model.runInfo()));
    fields.put("estimate", model.estimate().values());
    fields.put("draws", model.draws().stream().map(HmmParameters::values).toList());
    FORMAT.write(out, fields);
  }

  /**
   * Loads a model that this or an earlier version saved.
   *
   * @throws InputException if the file is unreadable, damaged, of another kind or a newer version
   */
  public static FittedHmm read(Path file) {
    return FORMAT.read(file, (fields, version) -> decode(fields));
  }

  private static Map<String, Object> encode(Predictor predictor) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("name", predictor.name());
    if (predictor.isCategorical()) {
      fields.put("levels", predictor.levels());
    } else {
      fields.put("mean", predictor.mean());
      fields.put("sd", predictor.sd());
      fields.put("min", predictor.min());
      fields.put("max", predictor.max());
    }
    return fields;
  }

  private static FittedHmm decode(JsonObject fields) {
    List<Predictor> predictors =
        fields.objects("predictors").stream().map(HmmFile::decodePredictor).toList();
    HmmDesign design =
        HmmDesign.of(fields.text("formula"), predictors)
            .withColumnMeans(fields.vector("columnMeans"));
    MovementLayout layout =
        MovementLayout.of(fields.integer("states"), design.columns().size())
            .withSteps(StepDistribution.valueOf(fields.text("steps")))
            .withAngles(AngleDistribution.valueOf(fields.text("angles")))
            .withZeroMass(fields.flag("zeroMass"));
    List<HmmParameters> draws =
        Arrays.stream(fields.matrix("draws")).map(draw -> HmmParameters.of(layout, draw)).toList();
    FittedHmm model =
        FittedHmm.of(design, HmmParameters.of(layout, fields.vector("estimate")))
            .withDraws(draws)
            .withRunInfo(RunJson.decode(fields.object("run")));
    TimeKind timeKind = TimeKind.valueOf(fields.text("timeKind"));
    return timeKind == TimeKind.NONE
        ? model
        : model.withInterval(fields.number("interval"), timeKind);
  }

  private static Predictor decodePredictor(JsonObject fields) {
    return fields.has("levels")
        ? Predictor.categorical(fields.text("name"), fields.texts("levels"))
        : Predictor.numeric(
            fields.text("name"),
            fields.number("mean"),
            fields.number("sd"),
            fields.number("min"),
            fields.number("max"));
  }
}
