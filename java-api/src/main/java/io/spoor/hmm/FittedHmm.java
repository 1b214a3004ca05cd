package io.spoor.hmm;

import io.spoor.InputException;
import io.spoor.data.DataTable;
import io.spoor.hmm.internal.Assignment;
import io.spoor.hmm.internal.HmmForm;
import io.spoor.hmm.internal.SavedHmm;
import io.spoor.infer.RunInfo;
import io.spoor.internal.Checks;
import io.spoor.kernels.hmm.MovementLayout;
import io.spoor.tracks.TimeGrid;
import io.spoor.tracks.TimeKind;
import io.spoor.tracks.internal.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A model with values for its parameters, and no tracks: all that {@link HmmDecoder} and {@link
 * HmmSimulator} need. Immutable.
 */
public final class FittedHmm {
  static {
    SavedHmm.provide(
        new SavedHmm.Access() {
          @Override
          public SavedHmm save(Object fitted) {
            FittedHmm model = (FittedHmm) fitted;
            return new SavedHmm(
                model.structure.form,
                model.averageRow,
                model.centre,
                model.vectors,
                model.undetermined);
          }

          @Override
          public FittedHmm restore(SavedHmm saved) {
            HmmStructure structure = new HmmStructure(saved.form());
            if (!structure.isValid(saved.estimate())
                || !saved.draws().stream().allMatch(structure::isValid)) {
              throw new InputException(
                  "The parameters are out of range, or not those of this model.");
            }
            return marked(
                of(structure, saved.averageRow(), saved.estimate(), saved.draws()),
                saved.undetermined());
          }

          @Override
          public FittedHmm marked(Object model, List<Integer> undetermined) {
            return ((FittedHmm) model).withUndetermined(undetermined);
          }
        });
  }

  final HmmStructure structure;

  /** The transitions' design row of average conditions. */
  final double[] averageRow;

  /** The estimate, as one of the structure's vectors. */
  final double[] centre;

  /** The draws, likewise. */
  List<double[]> vectors = List.of();

  /** The places in those vectors of coefficients that have no standard error. */
  List<Integer> undetermined = List.of();

  private final HmmDesign design;
  private final @Nullable HmmParameters estimate;
  private List<HmmParameters> draws = List.of();
  private RunInfo runInfo = RunInfo.of("given", "java", 0);
  private double interval = Double.NaN;
  private TimeKind timeKind = TimeKind.NONE;

  private FittedHmm(
      HmmStructure structure, HmmDesign design, double[] centre, @Nullable HmmParameters estimate) {
    this.structure = structure;
    this.design = design;
    this.centre = centre;
    this.estimate = estimate;
    averageRow = design.columnMeans();
  }

  /** Returns the movement model with these parameters, known exactly. */
  public static FittedHmm of(HmmDesign design, HmmParameters parameters) {
    if (design.columns().size() != parameters.layout().columns()) {
      throw new InputException(
          "The design has %s columns, but the parameters are for %s."
              .formatted(design.columns().size(), parameters.layout().columns()));
    }
    return of(MovementForms.structure(design, parameters.layout()), design, parameters);
  }

  private static FittedHmm of(HmmStructure structure, HmmDesign design, HmmParameters parameters) {
    return new FittedHmm(
        structure, design, MovementForms.vector(structure, parameters), parameters);
  }

  static FittedHmm of(
      HmmStructure structure, double[] averageRow, double[] centre, List<double[]> draws) {
    List<Predictor> predictors =
        structure.transitions.formula().variables().stream()
            .map(variable -> new Predictor(variable.name(), structure.tally(variable)))
            .toList();
    HmmDesign design = new HmmDesign(structure.transitions, predictors, averageRow);
    MovementLayout layout = MovementForms.layout(structure).orElse(null);
    Function<double[], HmmParameters> translate =
        vector -> MovementForms.parameters(structure, Objects.requireNonNull(layout), vector);
    FittedHmm model =
        new FittedHmm(structure, design, centre, layout == null ? null : translate.apply(centre));
    model.vectors = List.copyOf(draws);
    model.draws = layout == null ? List.of() : draws.stream().map(translate).toList();
    return model;
  }

  /**
   * Rounds a movement model to what its {@link HmmParameters} hold, which is what its file keeps.
   */
  FittedHmm asSaved() {
    return estimate == null ? this : of(structure, design, estimate).withDraws(draws);
  }

  /** Returns a copy with these {@link #draws()}, which must share the estimate's layout. */
  public FittedHmm withDraws(List<HmmParameters> draws) {
    for (HmmParameters draw : draws) {
      if (!form(draw).equals(form(estimate()))) {
        throw new InputException("Every draw must have the same layout as the estimate.");
      }
    }
    FittedHmm copy = copy();
    copy.draws = List.copyOf(draws);
    copy.vectors = draws.stream().map(draw -> MovementForms.vector(structure, draw)).toList();
    return copy;
  }

  /** Returns a copy with the record of the run that made it. */
  public FittedHmm withRunInfo(RunInfo runInfo) {
    FittedHmm copy = copy();
    copy.runInfo = Objects.requireNonNull(runInfo);
    return copy;
  }

  /** Returns a copy whose steps take this long: in seconds for clock times. */
  public FittedHmm withInterval(double interval, TimeKind timeKind) {
    if (!(interval > 0 && Double.isFinite(interval)) || timeKind == TimeKind.NONE) {
      throw new InputException("An interval must be positive, and of clock or numeric times.");
    }
    FittedHmm copy = copy();
    copy.interval = interval;
    copy.timeKind = timeKind;
    return copy;
  }

  /** Returns how covariates enter the transitions. */
  public HmmDesign design() {
    return design;
  }

  /** Returns the number of states. */
  public int states() {
    return structure.states;
  }

  /** Returns the states' names, or none if they were not named. */
  public List<String> stateNames() {
    return structure.form.stateNames();
  }

  /** Returns the names of the covariates that are streams. */
  public List<String> streams() {
    return structure.streams.stream()
        .filter(stream -> stream.origin() == HmmForm.Origin.COLUMN)
        .map(HmmForm.Stream::name)
        .toList();
  }

  /** Returns the names of the covariates that tracks must have to be decoded, streams included. */
  public List<String> covariates() {
    return Stream.concat(
            Assignment.covariates(structure.form.formulas()).stream(), streams().stream())
        .distinct()
        .toList();
  }

  /**
   * Returns whether {@link #estimate()} and {@link #draws()} can hold the model: it has only steps
   * and angles, one formula for every move, and no random effect, spline or forbidden move.
   */
  public boolean hasMovementParameters() {
    return estimate != null;
  }

  /**
   * Returns the maximum of the likelihood, or the posterior mean on the unconstrained scale.
   *
   * @throws IllegalStateException unless it {@link #hasMovementParameters()}
   */
  public HmmParameters estimate() {
    if (estimate == null) {
      throw new IllegalStateException(
          "This model has more than steps, angles and one formula. Use predict() for its parameters.");
    }
    return estimate;
  }

  /**
   * Returns draws that show the estimate's uncertainty: an even subset of the posterior's or, after
   * maximum likelihood, draws from the normal approximation.
   *
   * @throws IllegalStateException unless it {@link #hasMovementParameters()}
   */
  public List<HmmParameters> draws() {
    estimate();
    return draws;
  }

  /**
   * Returns every parameter under some conditions, with 95% intervals. The table has the columns
   * {@code covariate}, {@code value}, {@code level}, {@code parameter}, {@code state}, {@code to},
   * {@code category}, {@code estimate}, {@code lower} and {@code upper}. The parameters are those
   * of the streams, {@code transition} (from {@code state}) and {@code stationary}.
   *
   * @param held a number or a level for some covariates, and {@code hour} for the time of day. The
   *     others are at their means or reference levels, and random effects are zero.
   */
  public DataTable predict(Map<String, String> held) {
    return Predictions.table(new Predictions(this).at(held));
  }

  /** As {@link #predict(Map)}, over the fitted range or the levels of one covariate. */
  public DataTable predict(String covariate, Map<String, String> held) {
    return Predictions.table(new Predictions(this).over(covariate, held));
  }

  /** Returns how the model was fitted, and what to beware of. */
  public RunInfo runInfo() {
    return runInfo;
  }

  /** Returns the time that a step takes; empty if the fitted tracks had no times. */
  public OptionalDouble interval() {
    return timeKind == TimeKind.NONE ? OptionalDouble.empty() : OptionalDouble.of(interval);
  }

  /** Returns the kind of time in which {@link #interval()} is measured. */
  public TimeKind timeKind() {
    return timeKind;
  }

  /** Returns the grid that new tracks need: at {@link #interval()}, or else their own spacing. */
  public TimeGrid grid() {
    return timeKind == TimeKind.NONE
        ? TimeGrid.usualSpacing()
        : TimeGrid.every(Wording.number(interval) + (timeKind == TimeKind.CLOCK ? "s" : ""));
  }

  FittedHmm withUndetermined(List<Integer> places) {
    FittedHmm copy = copy();
    places.forEach(
        place -> Checks.inRange("The place of a coefficient", place, 0, centre.length - 1));
    copy.undetermined = List.copyOf(places);
    return copy;
  }

  /** Returns what predictions average over: a posterior's draws, or else the estimate alone. */
  List<double[]> predictiveDraws() {
    return vectors.isEmpty() || runInfo.method().equals("mle") ? List.of(centre) : vectors;
  }

  /** Returns the part of a vector that a kernel takes. */
  double[] forKernel(double[] vector) {
    return Arrays.copyOf(vector, structure.kernelSize);
  }

  private static List<Object> form(HmmParameters parameters) {
    MovementLayout layout = parameters.layout();
    return List.of(
        layout.states(), layout.columns(), layout.steps(), layout.angles(), layout.hasZeroMass());
  }

  private FittedHmm copy() {
    FittedHmm copy = new FittedHmm(structure, design, centre, estimate);
    copy.draws = draws;
    copy.vectors = vectors;
    copy.undetermined = undetermined;
    copy.runInfo = runInfo;
    copy.interval = interval;
    copy.timeKind = timeKind;
    return copy;
  }
}
