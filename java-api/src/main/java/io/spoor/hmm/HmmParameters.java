package io.spoor.hmm;

import io.spoor.InputException;
import io.spoor.internal.Vectors;
import io.spoor.kernels.hmm.AngleDistribution;
import io.spoor.kernels.hmm.MovementLayout;
import io.spoor.kernels.hmm.StepDistribution;
import io.spoor.kernels.internal.distribution.Law;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One value of every parameter of a movement model: an estimate, a draw, or a truth to simulate
 * from. Immutable. States and design columns are counted from 0.
 */
public final class HmmParameters {
  private final MovementLayout layout;
  private final double[] values;

  HmmParameters(MovementLayout layout, double[] values) {
    this.layout = layout;
    this.values = values;
  }

  /** Returns a base to build on: steps of mean and sd 1, and uniform angles, moves and start. */
  public static HmmParameters of(MovementLayout layout) {
    double[] values = new double[layout.size()];
    for (int k = 0; k < layout.states(); k++) {
      values[layout.stepMean(k)] = 1;
      values[layout.stepSd(k)] = 1;
      values[layout.logInitial(k)] = -Math.log(layout.states());
    }
    return new HmmParameters(layout, values);
  }

  /** Returns the parameters in a kernel's vector, or throws {@link InputException}. */
  public static HmmParameters of(MovementLayout layout, double[] values) {
    HmmParameters parameters = new HmmParameters(layout, values.clone());
    if (values.length != layout.size() || !parameters.isValid()) {
      throw new InputException(
          "The parameters are out of range. All "
              + layout.size()
              + " must be finite; step means and sds positive and of like size; zero masses from 0"
              + " to 1; and the initial probabilities must add up to 1.");
    }
    return parameters;
  }

  /** Returns a copy with a state's mean and sd of positive steps. */
  public HmmParameters withStep(int state, double mean, double sd) {
    return with(layout.stepMean(state), mean, layout.stepSd(state), sd);
  }

  /** Returns a copy with a state's probability of a zero step. */
  public HmmParameters withZeroMass(int state, double mass) {
    return with(layout.zeroMass(state), mass, layout.zeroMass(state), mass);
  }

  /** Returns a copy with a state's mean angle and {@link #angleConcentration}. */
  public HmmParameters withAngle(int state, double mean, double concentration) {
    boolean isCauchy = layout.angles() == AngleDistribution.WRAPPED_CAUCHY;
    if (!(concentration >= 0) || (isCauchy && concentration >= 1)) {
      throw new InputException(
          "An angle's concentration must be at least 0, and for the wrapped Cauchy below 1.");
    }
    double r = isCauchy ? 2 * concentration / (1 - concentration * concentration) : concentration;
    return with(layout.angleX(state), r * Math.cos(mean), layout.angleY(state), r * Math.sin(mean));
  }

  /** Returns a copy with one {@link #beta}. */
  public HmmParameters withBeta(int column, int from, int to, double value) {
    int index = layout.beta(column, from, to);
    return with(index, value, index, value);
  }

  /** Returns the form of the model. */
  public MovementLayout layout() {
    return layout;
  }

  /** Returns a copy of the vector that a kernel takes. */
  public double[] values() {
    return values.clone();
  }

  /** Returns the number of states. */
  public int states() {
    return layout.states();
  }

  /** Returns a state's mean positive step. */
  public double stepMean(int state) {
    return values[layout.stepMean(state)];
  }

  /** Returns the standard deviation of a state's positive steps. */
  public double stepSd(int state) {
    boolean isExponential = layout.steps() == StepDistribution.EXPONENTIAL;
    return isExponential ? stepMean(state) : values[layout.stepSd(state)];
  }

  /** Returns a state's probability of a step of length zero. */
  public double zeroMass(int state) {
    return layout.hasZeroMass() ? values[layout.zeroMass(state)] : 0;
  }

  /** Returns a state's mean turning angle, in radians from -pi to pi. */
  public double angleMean(int state) {
    return Math.atan2(values[layout.angleY(state)], values[layout.angleX(state)]);
  }

  /** Returns a state's kappa (von Mises) or rho (wrapped Cauchy); 0 if angles are not modelled. */
  public double angleConcentration(int state) {
    double r = Math.hypot(values[layout.angleX(state)], values[layout.angleY(state)]);
    return switch (layout.angles()) {
      case VON_MISES -> r;
      case WRAPPED_CAUCHY -> r / (1 + Math.hypot(1, r));
      case NONE -> 0;
    };
  }

  /** Returns the probability that a track starts in a state. */
  public double initial(int state) {
    return Math.exp(values[layout.logInitial(state)]);
  }

  /** Returns a design column's effect on the log odds of a move against staying. */
  public double beta(int column, int from, int to) {
    return values[layout.beta(column, from, to)];
  }

  /** Returns the density of a state's positive steps at each length; 0 at lengths up to 0. */
  public double[] stepDensities(int state, double... lengths) {
    Law law = Objects.requireNonNull(stepLaw(state));
    return Arrays.stream(lengths).map(x -> x > 0 ? Math.exp(law.logDensity(x)) : 0).toArray();
  }

  /** Returns the density of a state's turning angles at each angle. */
  public double[] angleDensities(int state, double... angles) {
    Law law = Objects.requireNonNull(angleLaw(state));
    return Arrays.stream(angles).map(angle -> Math.exp(law.logDensity(angle))).toArray();
  }

  /** Returns the probabilities of moves, by origin and destination, at an {@link HmmDesign#row}. */
  public double[][] transitionMatrix(double[] designRow) {
    MarkovChain chain = chainAt(designRow);
    double[][] matrix = new double[states()][];
    Arrays.setAll(matrix, from -> chain.movesFrom(from));
    return matrix;
  }

  /** Returns the long-run share of each state, were conditions to stay at a design row. */
  public double[] stationary(double[] designRow) {
    return chainAt(designRow).stationary();
  }

  /** Returns the mean number of rows for which each state lasts; infinite if there is only one. */
  public double[] dwellTimes(double[] designRow) {
    return chainAt(designRow).dwellTimes();
  }

  /**
   * Returns a state's mean and, but for the exponential, sd of steps on the scale of their links.
   */
  double[] stepLinks(int state) {
    double mean = Math.log(stepMean(state));
    return layout.steps() == StepDistribution.EXPONENTIAL
        ? new double[] {mean}
        : new double[] {mean, Math.log(stepSd(state))};
  }

  /** Returns a state's mean angle and concentration on the scale of their links. */
  double[] angleLinks(int state) {
    double r = Math.hypot(values[layout.angleX(state)], values[layout.angleY(state)]);
    boolean isCauchy = layout.angles() == AngleDistribution.WRAPPED_CAUCHY;
    double radius = layout.angles() == AngleDistribution.NONE ? 0 : r;
    return new double[] {angleMean(state), AnglePoint.link(radius, isCauchy)};
  }

  boolean isValid() {
    double total = 0;
    for (int k = 0; k < states(); k++) {
      if (stepLaw(k) == null || angleLaw(k) == null || zeroMass(k) < 0 || zeroMass(k) > 1) {
        return false;
      }
      total += initial(k);
    }
    return Vectors.isFinite(values) && Math.abs(total - 1) < 1e-9;
  }

  private @Nullable Law stepLaw(int state) {
    return HmmStructure.family(MovementForms.steps(layout.steps())).at(stepLinks(state));
  }

  /** Angles that are not modelled are uniform: von Mises with no concentration. */
  private @Nullable Law angleLaw(int state) {
    return HmmStructure.family(
            MovementForms.angles(layout.angles()).orElse(MovementForms.VON_MISES))
        .at(angleLinks(state));
  }

  private MarkovChain chainAt(double[] designRow) {
    if (designRow.length != layout.columns() || !Vectors.isFinite(designRow)) {
      throw new InputException("A design row must have " + layout.columns() + " finite values.");
    }
    MarkovChain chain = new MarkovChain(states());
    for (int from = 0; from < states(); from++) {
      for (int to = 0; to < states(); to++) {
        double sum = 0;
        for (int column = 0; to != from && column < designRow.length; column++) {
          sum += designRow[column] * beta(column, from, to);
        }
        chain.logOdds[from][to] = sum;
      }
    }
    return chain;
  }

  private HmmParameters with(int first, double firstValue, int second, double secondValue) {
    double[] changed = values();
    changed[first] = firstValue;
    changed[second] = secondValue;
    return of(layout, changed);
  }
}
