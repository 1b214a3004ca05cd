package io.spoor.lmdp;

import io.spoor.infer.LogDensity;
import io.spoor.infer.Target;
import io.spoor.infer.internal.OwnTarget;
import io.spoor.internal.Checks;
import io.spoor.internal.Vectors;
import io.spoor.kernels.Backend;
import io.spoor.kernels.internal.lmdp.Operator;
import io.spoor.kernels.lmdp.ForwardKernel;
import io.spoor.kernels.lmdp.InverseKernel;
import io.spoor.kernels.lmdp.MoveCounts;
import io.spoor.model.internal.Dimension;
import io.spoor.model.internal.ParameterBlock;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * The posterior of the inverse problem, in coordinates that have no funnel.
 *
 * <p>Weight k is u[k] / sqrt(information[k] + tau), where the information is roughly what the data
 * say about it. So a weight of which they say nothing is non-centred, one that they pin down is
 * centred, and each u has a spread near 1 whatever tau is. The last coordinate is log tau.
 */
final class LmdpTarget implements Target, OwnTarget, AutoCloseable {
  private static final double START_SPREAD = 0.5;
  private static final int FEW_MOVES_PER_WEIGHT = 10;
  private static final double CAUTIOUS_ACCEPTANCE = 0.9;

  final InverseLmdp model;
  final int functions;

  private final MoveCounts moves;
  private final Backend backend;
  private final int states;
  private final double[] information;
  private final double[] arrivalShares;
  private final Operator basis;
  private final ForwardKernel forward;

  LmdpTarget(InverseLmdp model, MoveCounts moves, Backend backend) {
    this.model = model;
    this.moves = moves;
    this.backend = backend;
    states = model.passive.rows();
    functions = model.basis.columns();
    Checks.fitsInMemory("A fit with " + states + " states", 400.0 * states, "Use fewer states");

    arrivalShares = moves.arrivals(states);
    information = new double[functions];
    for (int state = 0; state < states; state++) {
      for (int k : model.basis.support(state)) {
        information[k] +=
            arrivalShares[state] * Math.pow(model.discount * model.basis.get(state, k), 2);
      }
    }
    Vectors.scale(arrivalShares, 1 / moves.total());
    basis = Operator.of(model.basis);
    forward = backend.lmdp().bindForward(model.passive, model.discount);
  }

  /** Returns what a fit reports, in order. */
  static List<ParameterBlock> reported(int states) {
    Dimension state = Dimension.numbered("state", states);
    return List.of(
        ParameterBlock.of("tau"),
        ParameterBlock.of("costToGo", state),
        ParameterBlock.of("cost", state));
  }

  InverseKernel bind() {
    return Lmdp.refusing(
        () -> backend.lmdp().bindInverse(model.passive, model.discount, moves, model.basis));
  }

  /** Returns the factor from coordinate k to weight k. */
  double scale(int k, double tau) {
    return 1 / Math.sqrt(information[k] + tau);
  }

  @Override
  public int dimension() {
    return functions + 1;
  }

  @Override
  public LogDensity open() {
    return new Density();
  }

  @Override
  public List<String> names() {
    return ParameterBlock.names(reported(states));
  }

  @Override
  public void report(double[] point, double[] values) {
    double tau = Math.exp(point[functions]);
    double[] weights = new double[functions];
    Arrays.setAll(weights, k -> point[k] * scale(k, tau));
    report(weights, tau, values);
  }

  /** The data fix only differences, so each draw is measured from its mean over the arrivals. */
  void report(double[] weights, double tau, double[] values) {
    double[] costToGo = new double[states];
    synchronized (basis) {
      basis.multiply(weights, costToGo);
    }
    double[] ahead = new double[states];
    Lmdp.require(() -> forward.iterate(new double[states], costToGo, 1, ahead));
    double level = Vectors.dot(arrivalShares, costToGo);
    double levelAhead = Vectors.dot(arrivalShares, ahead);
    values[0] = tau;
    for (int state = 0; state < states; state++) {
      values[1 + state] = costToGo[state] - level;
      values[1 + states + state] = values[1 + state] - (ahead[state] - levelAhead);
    }
  }

  @Override
  public double[] origins(double[] means) {
    double[] origins = new double[means.length];
    for (int first = 1; first < means.length; first += states) {
      Arrays.fill(
          origins,
          first,
          first + states,
          Arrays.stream(means, first, first + states).min().orElseThrow());
    }
    return origins;
  }

  @Override
  public void start(int index, RandomGenerator random, double[] point) {
    Arrays.setAll(point, k -> START_SPREAD * random.nextGaussian());
  }

  /** With few moves the posterior is far from normal, and the usual step diverges now and then. */
  @Override
  public double suggestedAcceptance() {
    return moves.total() < (double) FEW_MOVES_PER_WEIGHT * functions
        ? CAUTIOUS_ACCEPTANCE
        : Target.super.suggestedAcceptance();
  }

  @Override
  public String backend() {
    return backend.name();
  }

  @Override
  public void close() {
    forward.close();
  }

  /** One thread's log posterior, in these coordinates. It allocates nothing. */
  private final class Density implements LogDensity {
    private static final double MAX_LOG_TAU = 200;

    private final InverseKernel kernel = bind();
    private final double[] scales = new double[functions];
    private final double[] weights = new double[functions];
    private final double[] byWeight = new double[functions];

    @Override
    public double evaluate(double[] point, double[] gradient) {
      int count = weights.length;
      double logTau = point[count];
      if (!(Math.abs(logTau) < MAX_LOG_TAU) || !Vectors.isFinite(point)) {
        Arrays.fill(gradient, 0);
        return Double.NEGATIVE_INFINITY;
      }
      double tau = Math.exp(logTau);
      for (int k = 0; k < count; k++) {
        scales[k] = 1 / Math.sqrt(information[k] + tau);
        weights[k] = point[k] * scales[k];
      }
      double logLikelihood = kernel.gradient(weights, byWeight);
      double squares = 0;
      double throughScales = 0;
      double logJacobian = 0;
      // A running product saves a logarithm for each weight.
      double product = 1;
      for (int k = 0; k < count; k++) {
        double slope = byWeight[k] - tau * weights[k];
        gradient[k] = slope * scales[k];
        squares += weights[k] * weights[k];
        throughScales += scales[k] * scales[k] * (slope * weights[k] + 1);
        product *= scales[k];
        if (product < 1e-150 || product > 1e150) {
          logJacobian += Math.log(product);
          product = 1;
        }
      }
      double power = model.shape + count / 2.0;
      double decay = tau * (model.rate + squares / 2);
      gradient[count] = power - decay - tau * throughScales / 2;
      return logLikelihood + power * logTau - decay + logJacobian + Math.log(product);
    }

    @Override
    public void close() {
      kernel.close();
    }
  }
}
