package io.spoor.cli.hmm;

import io.spoor.InputException;
import io.spoor.hmm.Hmm;
import io.spoor.kernels.hmm.AngleDistribution;
import io.spoor.kernels.hmm.StepDistribution;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin for the distributions of steps and angles. */
final class DistributionOptions {
  /** The names of {@link StepDistribution} on the command line. */
  enum Step {
    GAMMA,
    WEIBULL,
    LOGNORMAL,
    EXPONENTIAL,
    NONE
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
      description = "Step lengths: gamma (default), weibull, lognormal, exponential or none.")
  private @Nullable Step step;

  @Option(
      names = "--angle",
      paramLabel = "NAME",
      description = "Turning angles: vonmises (default), wrappedcauchy or none.")
  private @Nullable Angle angle;

  /** Gives a model the distributions that were asked for, and leaves it its own defaults. */
  Hmm applyTo(Hmm model) {
    Hmm withSteps =
        step == null ? model : step == Step.NONE ? model.withoutSteps() : model.steps(steps());
    return angle == null ? withSteps : withSteps.angles(angles());
  }

  boolean hasSteps() {
    return step != Step.NONE;
  }

  StepDistribution steps() {
    return switch (step == null ? Step.GAMMA : step) {
      case GAMMA -> StepDistribution.GAMMA;
      case WEIBULL -> StepDistribution.WEIBULL;
      case LOGNORMAL -> StepDistribution.LOG_NORMAL;
      case EXPONENTIAL -> StepDistribution.EXPONENTIAL;
      case NONE ->
          throw new InputException(
              "Tracks need steps. To simulate other streams, give a fit with --model.");
    };
  }

  AngleDistribution angles() {
    return switch (angle == null ? Angle.VONMISES : angle) {
      case VONMISES -> AngleDistribution.VON_MISES;
      case WRAPPEDCAUCHY -> AngleDistribution.WRAPPED_CAUCHY;
      case NONE -> AngleDistribution.NONE;
    };
  }
}
