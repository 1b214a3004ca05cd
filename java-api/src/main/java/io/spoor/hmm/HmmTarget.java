package io.spoor.hmm;

import io.spoor.InputException;
import io.spoor.infer.LogDensity;
import io.spoor.infer.Target;
import io.spoor.kernels.hmm.MovementLayout;
import io.spoor.tracks.Tracks;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** A model bound to tracks, as inference sees it. */
final class HmmTarget implements Target {
  private static final int MAX_DIMENSION = 5000;
  private static final int MANY_ROWS = 100_000;
  private static final long FEW_STEPS_PER_PARAMETER = 5;

  final MovementHmm model;
  final HmmData data;
  final HmmDesign design;
  final @Nullable PriorTable priors;
  final List<String> notes = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();

  private final StepScale scale;
  private final Parameterization form;
  private final ReportedParameters reported;
  private final StartingValues starts;

  HmmTarget(MovementHmm model, Tracks tracks, boolean isBayesian) {
    this(model, HmmData.of(model, tracks), isBayesian);
  }

  HmmTarget(MovementHmm model, HmmData data, boolean isBayesian) {
    this.model = model;
    this.data = data;
    scale = data.scale();
    design = data.design();
    warnings.addAll(data.warnings());
    MovementLayout layout =
        MovementLayout.of(model.states, design.columns().size())
            .withSteps(model.steps)
            .withAngles(model.angles)
            .withZeroMass(scale.zeros() > 0);
    InitialDistribution usual =
        isBayesian ? InitialDistribution.UNIFORM : InitialDistribution.ESTIMATED;
    // An optimiser climbs better if means may cross, so its states are sorted afterwards.
    form =
        new Parameterization(
            layout,
            model.initial == null ? usual : model.initial,
            isBayesian && model.knownStates == null,
            scale.typical(),
            design.columnMeans());
    checkSize(isBayesian);
    priors = isBayesian ? new PriorTable(model.priors, form, design, scale) : null;
    reported = new ReportedParameters(form, design);
    starts = new StartingValues(layout, data.sample(), scale);
    notes.addAll(data.notes());
    describe(isBayesian);
  }

  /** Returns the parameters at a point, with the states in their final order. */
  HmmParameters parameters(double[] point) {
    HmmParameters parameters = new HmmParameters(form.layout, form.constrain(point));
    return model.knownStates == null ? parameters.sortedByStepMean() : parameters;
  }

  @Override
  public int dimension() {
    return form.dimension;
  }

  @Override
  public LogDensity open() {
    return new HmmDensity(data.likelihood().apply(form.layout), form, priors);
  }

  @Override
  public List<String> names() {
    return reported.names();
  }

  @Override
  public void report(double[] point, double[] values) {
    reported.write(parameters(point), values);
  }

  @Override
  public boolean isCircular(int parameter) {
    return reported.isCircular(parameter);
  }

  @Override
  public void start(int index, RandomGenerator random, double[] point) {
    form.unconstrain(starts.guess(index, random), point);
  }

  /** More states bring more modes; more rows make each start dearer and the best mode clearer. */
  @Override
  public int suggestedStarts() {
    return Math.min(100, Math.max(2, (model.states - 1) * (data.rows() > MANY_ROWS ? 6 : 20)));
  }

  @Override
  public OptionalLong observations() {
    return OptionalLong.of(scale.observed());
  }

  @Override
  public String backend() {
    return data.backend();
  }

  private void checkSize(boolean isBayesian) {
    String size = "The model has " + form.dimension + " parameters";
    String remedy = ". Use fewer states or terms.";
    if (form.dimension > MAX_DIMENSION) {
      throw new InputException(size + ", and the limit is " + MAX_DIMENSION + remedy);
    }
    String scarce = size + " for only " + Wording.count(scale.observed(), "step");
    if (!isBayesian && scale.observed() < form.dimension) {
      throw new InputException(scarce + ", too few for maximum likelihood" + remedy);
    }
    if (scale.observed() < FEW_STEPS_PER_PARAMETER * form.dimension) {
      warnings.add(scarce + ", so the data say little about them" + remedy);
    }
  }

  private void describe(boolean isBayesian) {
    for (Predictor predictor : design.predictors()) {
      String name = Wording.quote(predictor.name());
      if (predictor.isCategorical()) {
        notes.add(
            "Effects of %s are relative to its level %s."
                .formatted(name, Wording.quote(predictor.levels().get(0))));
      } else if (model.formula.standardises(predictor.name())) {
        notes.add(
            "Covariate %s is standardised (mean %s, sd %s) before terms are formed."
                .formatted(
                    name, Wording.rounded(predictor.mean()), Wording.rounded(predictor.sd())));
      }
    }
    if (scale.zeros() > 0) {
      notes.add(
          "Each state has a zero mass, for the %s of length zero."
              .formatted(Wording.count(scale.zeros(), "step")));
    }
    if (model.knownStates != null) {
      notes.add("States keep the numbers of the known states, and are not ordered by mean step.");
    }
    if (!isBayesian && !model.priors.isEmpty()) {
      warnings.add("Maximum likelihood ignores the priors that were set.");
    }
  }
}
