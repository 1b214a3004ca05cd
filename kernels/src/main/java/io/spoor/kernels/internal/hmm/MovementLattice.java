package io.spoor.kernels.internal.hmm;

import io.spoor.kernels.hmm.AngleDistribution;
import io.spoor.kernels.hmm.MovementData;
import io.spoor.kernels.hmm.MovementLayout;
import io.spoor.kernels.internal.support.Interrupts;
import io.spoor.kernels.internal.support.LogSums;
import java.util.Arrays;

/** The emission and transition terms of a movement model, and their derivatives. */
final class MovementLattice implements Lattice {
  /** Log odds beyond this could overflow when summed over rows. */
  private static final double LARGEST_LOG_ODDS = 1e100;

  private final MovementLayout layout;
  private final MovementData data;
  private final int states;
  private final int columns;
  private final int moves;
  private final double[] logSteps;
  private final double[] cosines;
  private final double[] sines;
  private final double[] design;
  private final double[] columnBounds;
  private final boolean constantTransitions;
  private final double[] parameters;
  private final StepLaw[] stepLaws;
  private final AngleLaw[] angleLaws;
  private final double[] logZero;
  private final double[] logPositive;
  private final double[] logOdds;

  MovementLattice(MovementLayout layout, MovementData data) {
    this.layout = layout;
    this.data = data;
    states = layout.states();
    columns = layout.columns();
    moves = states * (states - 1);
    int rows = data.rows();
    logSteps = new double[rows];
    cosines = new double[rows];
    sines = new double[rows];
    design = new double[rows * columns];
    columnBounds = new double[columns];
    boolean constant = true;
    for (int row = 0; row < rows; row++) {
      Interrupts.countTurn(row, 64L + columns);
      double angle = layout.angles() == AngleDistribution.NONE ? Double.NaN : data.angle(row);
      logSteps[row] = Math.log(data.step(row));
      cosines[row] = Math.cos(angle);
      sines[row] = Math.sin(angle);
      for (int column = 0; column < columns; column++) {
        double value = data.design(row, column);
        design[row * columns + column] = value;
        columnBounds[column] = Math.max(columnBounds[column], Math.abs(value));
        constant &= value == design[column];
      }
    }
    constantTransitions = constant;
    parameters = new double[layout.size()];
    stepLaws = new StepLaw[states];
    angleLaws = new AngleLaw[states];
    logZero = new double[states];
    logPositive = new double[states];
    logOdds = new double[states];
  }

  /** Moves to the vector that starts at {@code offset}, and returns whether it is in range. */
  boolean set(double[] vectors, int offset) {
    System.arraycopy(vectors, offset, parameters, 0, parameters.length);
    for (int state = 0; state < states; state++) {
      double mean = parameters[layout.stepMean(state)];
      double sd = parameters[layout.stepSd(state)];
      double zeroMass = zeroMass(state);
      double x = parameters[layout.angleX(state)];
      double y = parameters[layout.angleY(state)];
      if (!StepLaw.isValid(layout.steps(), mean, sd)
          || !AngleLaw.isValid(layout.angles(), x, y)
          || zeroMass < 0
          || zeroMass > 1
          || logInitial(state) > LARGEST_LOG_ODDS) {
        return false;
      }
      stepLaws[state] = StepLaw.of(layout.steps(), mean, sd);
      angleLaws[state] = AngleLaw.of(layout.angles(), x, y);
      logZero[state] = Math.log(zeroMass);
      logPositive[state] = Math.log1p(-zeroMass);
    }
    for (int index = 0; index < columns * moves; index++) {
      double bound = Math.abs(parameters[firstBeta() + index]) * columnBounds[index / moves];
      if (!(bound <= LARGEST_LOG_ODDS)) {
        return false;
      }
    }
    return true;
  }

  StepLaw stepLaw(int state) {
    return stepLaws[state];
  }

  AngleLaw angleLaw(int state) {
    return angleLaws[state];
  }

  double zeroMass(int state) {
    return layout.hasZeroMass() ? parameters[layout.zeroMass(state)] : 0;
  }

  @Override
  public double logInitial(int state) {
    return parameters[layout.logInitial(state)];
  }

  @Override
  public void logEmission(int row, double[] out) {
    double step = data.step(row);
    int known = data.knownState(row);
    for (int state = 0; state < states; state++) {
      double sum = 0;
      if (step > 0) {
        sum = logPositive[state] + stepLaws[state].logDensity(step, logSteps[row]);
      } else if (step == 0) {
        sum = logZero[state];
      }
      if (!Double.isNaN(cosines[row])) {
        sum += angleLaws[state].logDensity(cosines[row], sines[row]);
      }
      out[state] = known < 0 || known == state ? sum : Double.NEGATIVE_INFINITY;
    }
  }

  @Override
  public boolean hasConstantTransitions() {
    return constantTransitions;
  }

  @Override
  public void logTransition(int row, double[] out) {
    for (int from = 0; from < states; from++) {
      findLogOdds(row, from);
      double total = LogSums.logSumExp(logOdds);
      for (int to = 0; to < states; to++) {
        out[from * states + to] = logOdds[to] - total;
      }
    }
  }

  @Override
  public double transition(int row, double[] out, int offset) {
    for (int from = 0; from < states; from++) {
      findLogOdds(row, from);
      double largest = LogSums.max(logOdds);
      double total = 0;
      int at = offset + from * states;
      for (int to = 0; to < states; to++) {
        out[at + to] = logOdds[to] == largest ? 1 : Math.exp(logOdds[to] - largest);
        total += out[at + to];
      }
      for (int to = 0; to < states; to++) {
        out[at + to] /= total;
      }
    }
    return 0;
  }

  /** Adds the derivatives of a row's log emissions, weighted by its state probabilities. */
  void addEmissionScores(int row, double[] probabilities, double[] gradient) {
    double step = data.step(row);
    for (int state = 0; state < states; state++) {
      double weight = probabilities[state];
      if (weight == 0) {
        continue;
      }
      if (step > 0) {
        stepLaws[state].addScore(
            step, logSteps[row], weight, gradient, layout.stepMean(state), layout.stepSd(state));
      }
      if (step >= 0 && layout.hasZeroMass()) {
        gradient[layout.zeroMass(state)] += weight / (zeroMass(state) - (step > 0 ? 1 : 0));
      }
      if (!Double.isNaN(cosines[row])) {
        angleLaws[state].addScore(
            cosines[row], sines[row], weight, gradient, layout.angleX(state), layout.angleY(state));
      }
    }
  }

  /** Adds the derivatives by beta: the design row times observed less expected moves. */
  void addTransitionScores(
      int row, double[] joint, double[] transitions, int offset, double[] gradient) {
    int beta = firstBeta();
    for (int from = 0; from < states; from++) {
      double departures = 0;
      for (int to = 0; to < states; to++) {
        departures += joint[from * states + to];
      }
      for (int to = 0; to < states; to++) {
        if (to != from) {
          int cell = from * states + to;
          double surplus = joint[cell] - departures * transitions[offset + cell];
          for (int column = 0; column < columns; column++) {
            gradient[beta + column * moves] += surplus * design[row * columns + column];
          }
          beta++;
        }
      }
    }
  }

  private void findLogOdds(int row, int from) {
    Arrays.fill(logOdds, 0);
    int beta = firstBeta() + from * (states - 1);
    for (int to = 0; to < states; to++) {
      if (to != from) {
        double sum = 0;
        for (int column = 0; column < columns; column++) {
          sum += parameters[beta + column * moves] * design[row * columns + column];
        }
        logOdds[to] = sum;
        beta++;
      }
    }
  }

  private int firstBeta() {
    return parameters.length - columns * moves;
  }
}
