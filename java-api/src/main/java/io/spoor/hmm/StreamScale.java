package io.spoor.hmm;

import io.spoor.InputException;
import io.spoor.hmm.internal.HmmForm.Origin;
import io.spoor.hmm.internal.HmmForm.Stream;
import io.spoor.infer.Prior;
import io.spoor.kernels.hmm.DataStream;
import io.spoor.kernels.hmm.StreamFamily;
import io.spoor.kernels.internal.distribution.Distribution;
import io.spoor.kernels.internal.distribution.Link;
import io.spoor.kernels.internal.distribution.Parameter;
import io.spoor.model.internal.ParameterBlock;
import io.spoor.model.internal.Tally;
import io.spoor.model.internal.Transform;
import io.spoor.tracks.internal.Wording;
import java.io.Serializable;

/**
 * What a stream's values are like. Priors and coordinates are relative to it, so that neither the
 * stream's unit nor, for a stream on the whole line, its origin matters.
 *
 * @param values the tally of the values that are not at a mass; for a family of positive numbers,
 *     of their logarithms
 * @param zeros the number of values at a mass at 0
 * @param ones the number at a mass at 1
 */
record StreamScale(Tally values, long zeros, long ones) implements Serializable {
  /** Values whose relative spread is less than this differ only by rounding. */
  private static final double LEAST_SPREAD = 1e-5;

  static StreamScale of(Stream stream, Observations observations) {
    if (stream.family() == StreamFamily.CATEGORICAL) {
      return new StreamScale(observations.categories(stream), 0, 0);
    }
    Distribution family = HmmStructure.family(stream);
    boolean isPositive = isPositive(family);
    double[] values = observations.values(stream);
    long[] atMass = new long[2];
    for (int row = 0; row < values.length; row++) {
      if (!Double.isNaN(values[row]) && !family.supports(values[row])) {
        atMass[(int) values[row]]++;
        values[row] = Double.NaN;
      }
      values[row] = isPositive ? Math.log(values[row]) : values[row];
    }
    return new StreamScale(Tally.of(values), atMass[0], atMass[1]);
  }

  long observed() {
    return values.count() + zeros + ones;
  }

  /** Returns the scale of both sets of values together. */
  StreamScale plus(StreamScale other) {
    return new StreamScale(values.plus(other.values), zeros + other.zeros, ones + other.ones);
  }

  /** Returns the stream with the categories and masses of these values, if they can support it. */
  Stream complete(Stream stream, int states) {
    if (stream.origin() == Origin.STEPS) {
      checkSteps(stream, states);
    } else if (stream.origin() == Origin.COLUMN) {
      checkColumn(stream, states);
    }
    return new Stream(
        stream.name(),
        stream.origin(),
        stream.family(),
        values.levels(),
        stream.hasZeroMass() || zeros > 0,
        ones > 0);
  }

  /** Returns the size, on its link, of an ordinary effect on a parameter. */
  double effectSize(Link link) {
    return link == Link.IDENTITY && !values.isCategorical() ? values.sd() : 1;
  }

  /** Gives a parameter of this stream its range and its default prior. */
  ParameterBlock describe(ParameterBlock block, Parameter parameter, Distribution family) {
    return switch (parameter.link()) {
      case LOGIT -> block.withTransform(Transform.logit());
      // Wrapped round the circle, this is flat to eight digits.
      case ANGLE -> block.withPrior(Prior.normal(0, 2 * Math.PI));
      case IDENTITY -> {
        double size = effectSize(Link.IDENTITY);
        yield block
            .withTransform(new Transform.Linear(values.mean(), size))
            .withPrior(Prior.studentT(4, values.mean(), 2.5 * size));
      }
      case LOG -> {
        boolean isInDataUnits = parameter.name().equals("Mean") || isSpread(parameter);
        double centre = isInDataUnits ? logUnit(family) : parameter.name().equals("Df") ? 2 : 1;
        double width = 1.5 * (isInDataUnits && isPositive(family) ? Math.max(1, values.sd()) : 1);
        yield block
            .withTransform(new Transform.Positive(Math.exp(centre)))
            .withPrior(Prior.logNormal(centre, width));
      }
    };
  }

  /** Returns whether a parameter is a spread in the units of the data. */
  static boolean isSpread(Parameter parameter) {
    return parameter.name().equals("Sd") || parameter.name().equals("Scale");
  }

  private double logUnit(Distribution family) {
    if (isPositive(family)) {
      return values.mean();
    }
    return Math.log(family.isDiscrete() ? values.mean() : values.sd() / 2);
  }

  private static boolean isPositive(Distribution family) {
    return !family.isDiscrete() && family.parameters().get(0).link() == Link.LOG;
  }

  private void checkSteps(Stream stream, int states) {
    if (observed() == 0) {
      throw new InputException(
          "The tracks have no steps: no track has fixes in two rows running. Check the ids, the"
              + " times and the interval.");
    }
    if (values.count() == 0) {
      throw new InputException(
          "No animal ever moves: every step has length zero. Check the columns of x and y.");
    }
    if (values.count() < 2L * states) {
      throw new InputException(
          "The tracks have %s of positive length, too few for %s. Use fewer states or more fixes."
              .formatted(Wording.count(values.count(), "step"), Wording.count(states, "state")));
    }
    if (values.sd() < LEAST_SPREAD && stream.family() != StreamFamily.EXPONENTIAL) {
      throw new InputException(
          "Every step has the same length, so no distribution of lengths can be fitted. Check"
              + " that the positions were measured, and not interpolated.");
    }
  }

  private void checkColumn(Stream stream, int states) {
    String name = "Stream " + Wording.quote(stream.name());
    if (values.count() < 2L * states) {
      throw new InputException(
          "%s has %s%s, too few for %s. Use fewer states, or another family or column."
              .formatted(
                  name,
                  Wording.count(values.count(), "value"),
                  zeros + ones > 0 ? " inside its range" : "",
                  Wording.count(states, "state")));
    }
    if (values.min() == values.max()) {
      throw new InputException(
          name + " does not vary, so it cannot tell states apart. Leave it out.");
    }
    if (!Double.isFinite(values.sd())) {
      throw new InputException(name + " is too large to compute with. Rescale it.");
    }
    if (values.levels().size() > DataStream.MAX_CATEGORIES) {
      throw new InputException(
          "%s has %s categories, and the limit is %s. Merge some, or choose another family."
              .formatted(name, values.levels().size(), DataStream.MAX_CATEGORIES));
    }
  }
}
