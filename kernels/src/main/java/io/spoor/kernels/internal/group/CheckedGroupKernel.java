package io.spoor.kernels.internal.group;

import io.spoor.kernels.group.GroupData;
import io.spoor.kernels.group.GroupKernel;
import io.spoor.kernels.group.SmoothedPositions;
import io.spoor.kernels.internal.support.CheckedLikelihood;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Checks each call of the group kernel. Smoothing, done after a fit, is always in Java. */
public final class CheckedGroupKernel extends CheckedLikelihood<GroupEngine>
    implements GroupKernel {
  private final GroupData data;
  private @Nullable Smoother leader;
  private @Nullable Smoother everyone;

  public CheckedGroupKernel(GroupEngine engine, GroupData data) {
    super(engine, PARAMETERS);
    this.data = data;
  }

  @Override
  public synchronized SmoothedPositions smoothLeader(double[] parameters) {
    return leaderSmoother(parameters).leader();
  }

  @Override
  public synchronized SmoothedPositions smoothAnimals(double[] parameters) {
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
}
