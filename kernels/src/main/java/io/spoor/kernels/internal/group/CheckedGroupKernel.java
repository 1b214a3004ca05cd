package io.spoor.kernels.internal.group;

import io.spoor.kernels.group.GroupData;
import io.spoor.kernels.group.GroupKernel;
import io.spoor.kernels.group.Smoothed;
import io.spoor.kernels.internal.support.CheckedKernel;
import io.spoor.kernels.internal.support.Checks;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Checks each call of the group kernel. Smoothing, done after a fit, is always in Java. */
final class CheckedGroupKernel extends CheckedKernel<GroupEngine> implements GroupKernel {
  private final GroupData data;
  private final double[] single = new double[1];
  private @Nullable Smoother leader;
  private @Nullable Smoother everyone;

  CheckedGroupKernel(GroupEngine engine, GroupData data) {
    super(engine);
    this.data = data;
  }

  @Override
  public synchronized double logLikelihood(double[] parameters) {
    logLikelihoods(parameters, single);
    return single[0];
  }

  @Override
  public synchronized double gradient(double[] parameters, double[] gradient) {
    gradients(parameters, single, gradient);
    return single[0];
  }

  @Override
  public synchronized void logLikelihoods(double[] parameters, double[] logLikelihoods) {
    checkParameters(parameters, logLikelihoods.length);
    engine().evaluate(parameters, logLikelihoods, null);
  }

  @Override
  public synchronized void gradients(
      double[] parameters, double[] logLikelihoods, double[] gradients) {
    checkParameters(parameters, logLikelihoods.length);
    Checks.length("gradient", gradients.length, parameters.length);
    Checks.distinct("gradient", gradients, parameters);
    engine().evaluate(parameters, logLikelihoods, gradients);
  }

  @Override
  public synchronized Smoothed smoothLeader(double[] parameters) {
    return leaderSmoother(parameters).leader();
  }

  @Override
  public synchronized Smoothed smoothAnimals(double[] parameters) {
    requirePossible(parameters);
    if (everyone == null) {
      everyone = new Smoother(new Plan(data, true));
    }
    everyone.filter(parameters);
    return Imputation.of(everyone, parameters);
  }

  @Override
  public synchronized double[][] sampleLeader(double[] parameters, RandomGenerator random) {
    return leaderSmoother(parameters).sampleLeader(random);
  }

  private Smoother leaderSmoother(double[] parameters) {
    requirePossible(parameters);
    if (leader == null) {
      leader = new Smoother(new Plan(data, false));
    }
    leader.filter(parameters);
    return leader;
  }

  private void requirePossible(double[] parameters) {
    if (logLikelihood(parameters) == Double.NEGATIVE_INFINITY) {
      throw new IllegalArgumentException(
          "the parameters are out of range, or the data are impossible under them");
    }
  }

  private static void checkParameters(double[] parameters, int count) {
    Checks.length("parameters", parameters.length, (long) count * PARAMETERS);
    Checks.noNaN("parameters", parameters);
  }
}
