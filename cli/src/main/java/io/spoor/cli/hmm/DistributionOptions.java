package io.spoor.cli.hmm;

import io.spoor.kernels.hmm.AngleDistribution;
import io.spoor.kernels.hmm.StepDistribution;
import picocli.CommandLine.Option;

/** The mixin for the distributions of steps and angles. */
final class DistributionOptions {
  /** The names of {@link StepDistribution} on the command line. */
  enum Step {
    GAMMA,
    WEIBULL,
    LOGNORMAL,
    EXPONENTIAL
  }

  /** The names of {@link AngleDistribution} on the command line. */
  enum Angle {
    VONMISES,
    WRAPPEDCAUCHY,
    NONE
  }

  @Option(
      names = "--step",
      paramLabel = "NAME",
      description = "Step lengths: gamma (default), weibull, lognormal or exponential.")
  private Step step = Step.GAMMA;

  @Option(
      names = "--angle",
      paramLabel = "NAME",
      description = "Turning angles: vonmises (default), wrappedcauchy or none.")
  private Angle angle = Angle.VONMISES;

  StepDistribution steps() {
    return switch (step) {
      case GAMMA -> StepDistribution.GAMMA;
      case WEIBULL -> StepDistribution.WEIBULL;
      case LOGNORMAL -> StepDistribution.LOG_NORMAL;
      case EXPONENTIAL -> StepDistribution.EXPONENTIAL;
    };
  }

  AngleDistribution angles() {
    return switch (angle) {
      case VONMISES -> AngleDistribution.VON_MISES;
      case WRAPPEDCAUCHY -> AngleDistribution.WRAPPED_CAUCHY;
      case NONE -> AngleDistribution.NONE;
    };
  }
}
