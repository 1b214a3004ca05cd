package io.spoor.hmm;

import io.spoor.hmm.internal.MarkovChain;
import io.spoor.kernels.hmm.AngleDistribution;
import io.spoor.kernels.hmm.MovementLayout;
import io.spoor.kernels.hmm.StepDistribution;
import java.util.Arrays;

/**
 * The map from an unconstrained point to a kernel's parameters, with its gradient and Jacobian.
 *
 * <p>A point holds, for each state: the log of its mean step (if ordered, of the increase over the
 * state before) in units of the typical step; the log of sd over mean; the logit of the zero mass;
 * and the angle's x and y. Then come the log odds of starting in each later state, and the
 * coefficients. What a model lacks takes no place.
 */
final class Parameterization {
  final MovementLayout layout;
  final boolean hasSd;
  final boolean hasAngles;
  final boolean estimatesInitial;
  final int dimension;

  private final boolean isStationary;
  private final boolean isOrdered;
  private final double unit;
  private final double[] columnMeans;
  private final int states;
  private final int sdAt;
  private final int zeroAt;
  private final int angleAt;
  private final int initialAt;
  private final int betaAt;

  Parameterization(
      MovementLayout layout,
      InitialDistribution initial,
      boolean isOrdered,
      double unit,
      double[] columnMeans) {
    this.layout = layout;
    this.isOrdered = isOrdered;
    this.unit = unit;
    this.columnMeans = columnMeans;
    states = layout.states();
    hasSd = layout.steps() != StepDistribution.EXPONENTIAL;
    hasAngles = layout.angles() != AngleDistribution.NONE;
    estimatesInitial = initial == InitialDistribution.ESTIMATED && states > 1;
    isStationary = initial == InitialDistribution.STATIONARY;
    sdAt = states;
    zeroAt = sdAt + (hasSd ? states : 0);
    angleAt = zeroAt + (layout.hasZeroMass() ? states : 0);
    initialAt = angleAt + (hasAngles ? 2 * states : 0);
    betaAt = initialAt + (estimatesInitial ? states - 1 : 0);
    dimension = betaAt + layout.columns() * states * (states - 1);
  }

  /** Returns the kernel's parameters at a point. */
  double[] constrain(double[] point) {
    double[] parameters = new double[layout.size()];
    constrain(point, parameters, new MarkovChain(layout));
    return parameters;
  }

  /** Writes the kernel's parameters at a point. */
  void constrain(double[] point, double[] parameters, MarkovChain chain) {
    double mean = 0;
    for (int k = 0; k < states; k++) {
      mean = (isOrdered ? mean : 0) + unit * Math.exp(point[k]);
      parameters[layout.stepMean(k)] = mean;
      parameters[layout.stepSd(k)] = hasSd ? mean * Math.exp(point[sdAt + k]) : mean;
      if (layout.hasZeroMass()) {
        parameters[layout.zeroMass(k)] = 1 / (1 + Math.exp(-point[zeroAt + k]));
      }
      if (hasAngles) {
        parameters[layout.angleX(k)] = point[angleAt + k];
        parameters[layout.angleY(k)] = point[angleAt + states + k];
      }
    }
    int count = dimension - betaAt;
    System.arraycopy(point, betaAt, parameters, parameters.length - count, count);
    constrainInitial(point, parameters, chain);
  }

  /** Writes the point of these parameters, but with equal odds for the first state. */
  void unconstrain(double[] parameters, double[] point) {
    Arrays.fill(point, 0);
    for (int k = 0; k < states; k++) {
      double mean = parameters[layout.stepMean(k)];
      double floor = isOrdered && k > 0 ? parameters[layout.stepMean(k - 1)] : 0;
      // Means that are tied or out of order are moved apart.
      point[k] = Math.log(Math.max(mean - floor, 0.1 * mean) / unit);
      if (hasSd) {
        point[sdAt + k] = Math.log(parameters[layout.stepSd(k)] / mean);
      }
      if (layout.hasZeroMass()) {
        point[zeroAt + k] = -Math.log(1 / parameters[layout.zeroMass(k)] - 1);
      }
      if (hasAngles) {
        point[angleAt + k] = parameters[layout.angleX(k)];
        point[angleAt + states + k] = parameters[layout.angleY(k)];
      }
    }
    int count = dimension - betaAt;
    System.arraycopy(parameters, parameters.length - count, point, betaAt, count);
  }

  /**
   * Returns the log Jacobian of {@link #constrain}, up to a constant, and adds its gradient: partly
   * by the parameters, and partly by the point.
   */
  double addLogJacobian(
      double[] point, double[] parameters, double[] byParameter, double[] byPoint) {
    double sum = 0;
    for (int k = 0; k < states; k++) {
      sum += point[k];
      byPoint[k] += 1;
      if (hasSd) {
        sum += Math.log(parameters[layout.stepSd(k)]);
        byParameter[layout.stepSd(k)] += 1 / parameters[layout.stepSd(k)];
      }
      if (layout.hasZeroMass()) {
        double mass = parameters[layout.zeroMass(k)];
        sum += Math.log(mass * (1 - mass));
        byPoint[zeroAt + k] += 1 - 2 * mass;
      }
      if (estimatesInitial) {
        sum += parameters[layout.logInitial(k)];
        byParameter[layout.logInitial(k)] += 1;
      }
    }
    return sum;
  }

  /**
   * Adds a gradient by the parameters, which it uses up, to one by the point. The chain must be as
   * {@link #constrain} left it.
   */
  void pullBack(
      double[] point,
      double[] parameters,
      MarkovChain chain,
      double[] byParameter,
      double[] byPoint) {
    double byMean = 0;
    for (int k = states - 1; k >= 0; k--) {
      byMean = (isOrdered ? byMean : 0) + byParameter[layout.stepMean(k)];
      if (hasSd) {
        double byLogSd = byParameter[layout.stepSd(k)] * parameters[layout.stepSd(k)];
        byPoint[sdAt + k] += byLogSd;
        byMean += byLogSd / parameters[layout.stepMean(k)];
      }
      byPoint[k] += byMean * unit * Math.exp(point[k]);
      if (layout.hasZeroMass()) {
        double mass = parameters[layout.zeroMass(k)];
        byPoint[zeroAt + k] += byParameter[layout.zeroMass(k)] * mass * (1 - mass);
      }
      if (hasAngles) {
        byPoint[angleAt + k] += byParameter[layout.angleX(k)];
        byPoint[angleAt + states + k] += byParameter[layout.angleY(k)];
      }
    }
    if (isStationary) {
      chain.addStationaryGradient(columnMeans, byParameter);
    } else if (estimatesInitial) {
      pullBackInitial(parameters, byParameter, byPoint);
    }
    for (int i = betaAt; i < dimension; i++) {
      byPoint[i] += byParameter[parameters.length - dimension + i];
    }
  }

  private void constrainInitial(double[] point, double[] parameters, MarkovChain chain) {
    if (isStationary) {
      double[] stationary = chain.stationary(parameters, columnMeans);
      for (int k = 0; k < states; k++) {
        parameters[layout.logInitial(k)] = Math.log(stationary[k]);
      }
      return;
    }
    double largest = 0;
    for (int k = 1; k < states; k++) {
      largest = Math.max(largest, logOdds(point, k));
    }
    double total = 0;
    for (int k = 0; k < states; k++) {
      total += Math.exp(logOdds(point, k) - largest);
    }
    for (int k = 0; k < states; k++) {
      parameters[layout.logInitial(k)] = logOdds(point, k) - largest - Math.log(total);
    }
  }

  private double logOdds(double[] point, int state) {
    return estimatesInitial && state > 0 ? point[initialAt + state - 1] : 0;
  }

  private void pullBackInitial(double[] parameters, double[] byParameter, double[] byPoint) {
    double total = 0;
    for (int k = 0; k < states; k++) {
      total += byParameter[layout.logInitial(k)];
    }
    for (int k = 1; k < states; k++) {
      int index = layout.logInitial(k);
      byPoint[initialAt + k - 1] += byParameter[index] - Math.exp(parameters[index]) * total;
    }
  }
}
