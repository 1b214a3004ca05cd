package io.spoor.hmm;

import io.spoor.InputException;
import io.spoor.infer.RunInfo;
import io.spoor.kernels.hmm.MovementLayout;
import io.spoor.tracks.TimeGrid;
import io.spoor.tracks.TimeKind;
import io.spoor.tracks.internal.Wording;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;

/**
 * A movement model with values for its parameters, and no tracks: all that {@link HmmDecoder} and
 * {@link HmmSimulator} need. Immutable.
 */
public final class FittedHmm {
  private final HmmDesign design;
  private final HmmParameters estimate;
  private List<HmmParameters> draws = List.of();
  private RunInfo runInfo = RunInfo.of("given", "java", 0);
  private double interval = Double.NaN;
  private TimeKind timeKind = TimeKind.NONE;

  private FittedHmm(HmmDesign design, HmmParameters estimate) {
    this.design = design;
    this.estimate = estimate;
  }

  /** Returns the model with these parameters, known exactly. */
  public static FittedHmm of(HmmDesign design, HmmParameters parameters) {
    if (design.columns().size() != parameters.layout().columns()) {
      throw new InputException(
          "The design has %s columns, but the parameters are for %s."
              .formatted(design.columns().size(), parameters.layout().columns()));
    }
    return new FittedHmm(design, parameters);
  }

  /** Returns a copy with these {@link #draws()}, which must share the estimate's layout. */
  public FittedHmm withDraws(List<HmmParameters> draws) {
    for (HmmParameters draw : draws) {
      if (!form(draw).equals(form(estimate))) {
        throw new InputException("Every draw must have the same layout as the estimate.");
      }
    }
    FittedHmm copy = copy();
    copy.draws = List.copyOf(draws);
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

  /** Returns the maximum of the likelihood, or the posterior mean on the unconstrained scale. */
  public HmmParameters estimate() {
    return estimate;
  }

  /**
   * Returns draws that show the estimate's uncertainty: an even subset of the posterior's or, after
   * maximum likelihood, draws from the normal approximation.
   */
  public List<HmmParameters> draws() {
    return draws;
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

  /** Returns what predictions average over: a posterior's draws, or else the estimate alone. */
  List<HmmParameters> predictiveDraws() {
    return draws.isEmpty() || runInfo.method().equals("mle") ? List.of(estimate) : draws;
  }

  private static List<Object> form(HmmParameters parameters) {
    MovementLayout layout = parameters.layout();
    return List.of(
        layout.states(), layout.columns(), layout.steps(), layout.angles(), layout.hasZeroMass());
  }

  private FittedHmm copy() {
    FittedHmm copy = new FittedHmm(design, estimate);
    copy.draws = draws;
    copy.runInfo = runInfo;
    copy.interval = interval;
    copy.timeKind = timeKind;
    return copy;
  }
}
