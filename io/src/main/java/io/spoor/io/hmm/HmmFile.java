package io.spoor.io.hmm;

import io.spoor.InputException;
import io.spoor.hmm.FittedHmm;
import io.spoor.hmm.HmmDesign;
import io.spoor.hmm.HmmParameters;
import io.spoor.hmm.Predictor;
import io.spoor.hmm.internal.HmmForm;
import io.spoor.hmm.internal.SavedHmm;
import io.spoor.io.internal.json.JsonObject;
import io.spoor.io.internal.output.AtomicFile;
import io.spoor.io.internal.store.ModelFormat;
import io.spoor.io.internal.store.RunJson;
import io.spoor.kernels.hmm.AngleDistribution;
import io.spoor.kernels.hmm.MovementLayout;
import io.spoor.kernels.hmm.StepDistribution;
import io.spoor.kernels.hmm.StreamFamily;
import io.spoor.model.internal.Tally;
import io.spoor.tracks.TimeKind;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A {@link FittedHmm} as a versioned JSON file with a checksum. Numbers are kept exactly. Version 1
 * holds a model of steps and angles, and is still written for those; version 2 holds any model.
 */
public final class HmmFile {
  private static final ModelFormat MOVEMENT = new ModelFormat("hmm-fit", 1);
  private static final ModelFormat GENERAL = new ModelFormat("hmm-fit", 2);

  private HmmFile() {}

  /** Saves a model. A failure leaves an earlier file as it was. */
  public static void write(FittedHmm model, Path file) throws IOException {
    AtomicFile.write(file, out -> write(model, out));
  }

  /** Writes a model to a stream, and leaves it open. */
  public static void write(FittedHmm model, OutputStream out) throws IOException {
    boolean isMovement = model.hasMovementParameters() && model.stateNames().isEmpty();
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("states", model.states());
    if (isMovement) {
      MovementLayout layout = model.estimate().layout();
      fields.put("steps", layout.steps().name());
      fields.put("angles", layout.angles().name());
      fields.put("zeroMass", layout.hasZeroMass());
      fields.put("formula", model.design().formula());
    }
    SavedHmm saved = SavedHmm.of(model);
    HmmForm form = saved.form();
    if (!isMovement) {
      fields.put("stateNames", form.stateNames());
      fields.put("streams", form.streams().stream().map(HmmFile::encode).toList());
      fields.put("formulas", form.formulas());
      fields.put("forbidden", form.forbidden());
    }
    List<String> names =
        isMovement
            ? model.design().predictors().stream().map(Predictor::name).toList()
            : List.copyOf(form.tallies().keySet());
    fields.put(
        "predictors",
        names.stream()
            .map(name -> encode(name, Objects.requireNonNull(form.tallies().get(name))))
            .toList());
    fields.put("columnMeans", saved.averageRow());
    fields.put("timeKind", model.timeKind().name());
    fields.put("interval", model.interval().orElse(Double.NaN));
    fields.put("run", RunJson.encode(model.runInfo()));
    fields.put("estimate", isMovement ? model.estimate().values() : saved.estimate());
    fields.put(
        "draws",
        isMovement ? model.draws().stream().map(HmmParameters::values).toList() : saved.draws());
    if (!saved.undetermined().isEmpty()) {
      fields.put("undetermined", saved.undetermined());
    }
    (isMovement ? MOVEMENT : GENERAL).write(out, fields);
  }

  /**
   * Loads a model that this or an earlier version saved.
   *
   * @throws InputException if the file is unreadable, damaged, of another kind or a newer version
   */
  public static FittedHmm read(Path file) {
    return GENERAL.read(file, HmmFile::decode);
  }

  private static FittedHmm decode(JsonObject fields, int version) {
    FittedHmm model =
        (version == 1 ? decodeMovement(fields) : decodeGeneral(fields))
            .withRunInfo(RunJson.decode(fields.object("run")));
    if (fields.has("undetermined")) {
      model =
          (FittedHmm)
              SavedHmm.marked(
                  model, Arrays.stream(fields.integers("undetermined")).boxed().toList());
    }
    TimeKind timeKind = TimeKind.valueOf(fields.text("timeKind"));
    return timeKind == TimeKind.NONE
        ? model
        : model.withInterval(fields.number("interval"), timeKind);
  }

  private static FittedHmm decodeMovement(JsonObject fields) {
    List<Predictor> predictors = new ArrayList<>();
    decodeTallies(fields)
        .forEach(
            (name, tally) ->
                predictors.add(
                    tally.isCategorical()
                        ? Predictor.categorical(name, tally.levels())
                        : Predictor.numeric(
                            name, tally.mean(), tally.sd(), tally.min(), tally.max())));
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
    return FittedHmm.of(design, HmmParameters.of(layout, fields.vector("estimate")))
        .withDraws(draws);
  }

  private static FittedHmm decodeGeneral(JsonObject fields) {
    HmmForm form =
        new HmmForm(
            fields.integer("states"),
            fields.texts("stateNames"),
            fields.objects("streams").stream().map(HmmFile::decodeStream).toList(),
            fields.texts("formulas"),
            fields.texts("forbidden"),
            decodeTallies(fields));
    return new SavedHmm(
            form,
            fields.vector("columnMeans"),
            fields.vector("estimate"),
            List.of(fields.matrix("draws")),
            List.of())
        .restore(FittedHmm.class);
  }

  private static Map<String, Object> encode(HmmForm.Stream stream) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("name", stream.name());
    fields.put("origin", stream.origin().name());
    fields.put("family", stream.family().name());
    fields.put("categories", stream.categories());
    fields.put("zeroMass", stream.hasZeroMass());
    fields.put("oneMass", stream.hasOneMass());
    return fields;
  }

  private static HmmForm.Stream decodeStream(JsonObject fields) {
    return new HmmForm.Stream(
        fields.text("name"),
        HmmForm.Origin.valueOf(fields.text("origin")),
        StreamFamily.valueOf(fields.text("family")),
        fields.texts("categories"),
        fields.flag("zeroMass"),
        fields.flag("oneMass"));
  }

  private static Map<String, Object> encode(String name, Tally tally) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("name", name);
    if (tally.isCategorical()) {
      fields.put("levels", tally.levels());
    } else {
      fields.put("mean", tally.mean());
      fields.put("sd", tally.sd());
      fields.put("min", tally.min());
      fields.put("max", tally.max());
    }
    return fields;
  }

  private static Map<String, Tally> decodeTallies(JsonObject model) {
    Map<String, Tally> tallies = new LinkedHashMap<>();
    for (JsonObject fields : model.objects("predictors")) {
      tallies.put(
          fields.text("name"),
          fields.has("levels")
              ? Tally.categories(0, fields.texts("levels"))
              : new Tally(
                  0,
                  fields.number("mean"),
                  fields.number("sd"),
                  fields.number("min"),
                  fields.number("max"),
                  List.of()));
    }
    return tallies;
  }
}
