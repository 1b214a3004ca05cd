package io.spoor.kernels.internal.distribution;

import io.spoor.kernels.hmm.DataStream;
import io.spoor.kernels.hmm.StreamFamily;
import io.spoor.kernels.internal.support.Support;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A family of distributions for one data stream. {@link #at} gives a member of it. */
public abstract class Distribution {
  /** The largest size of a value on a log link: a little more than log 1e100. */
  static final double LARGEST_LOG = 231;

  final Support support;
  private final String label;
  private final List<Parameter> parameters;

  Distribution(String label, Support support, Parameter... parameters) {
    this.label = label;
    this.support = support;
    this.parameters = List.of(parameters);
  }

  /** Returns a family without masses. Only the categorical reads {@code categories}. */
  public static Distribution of(StreamFamily family, int categories) {
    return switch (family) {
      case NORMAL -> new Normal();
      case STUDENT -> new Student();
      case GAMMA -> new Gamma();
      case WEIBULL -> new Weibull();
      case LOG_NORMAL -> new LogNormal();
      case EXPONENTIAL -> new Exponential();
      case BETA -> new Beta();
      case POISSON -> new Poisson();
      case NEGATIVE_BINOMIAL -> new NegativeBinomial();
      case BERNOULLI -> Categorical.bernoulli();
      case CATEGORICAL -> Categorical.of(categories);
      case VON_MISES -> new VonMises();
      case WRAPPED_CAUCHY -> new WrappedCauchy();
    };
  }

  /** Returns a stream's family with its masses. */
  public static Distribution of(DataStream stream) {
    return of(stream.family(), stream.categories())
        .withMasses(stream.hasZeroMass(), stream.hasOneMass());
  }

  /** Returns this family with {@code ZeroMass}, {@code OneMass} or both after its parameters. */
  public final Distribution withMasses(boolean atZero, boolean atOne) {
    support.checkMasses(label, atZero, atOne);
    return atZero || atOne ? new WithMasses(this, atZero, atOne) : this;
  }

  /** Returns the family's name on the command line. */
  public final String label() {
    return label;
  }

  public final List<Parameter> parameters() {
    return parameters;
  }

  public final boolean isDiscrete() {
    return support == Support.COUNT || support == Support.CATEGORY;
  }

  public final boolean isCircular() {
    return support == Support.ANGLE;
  }

  public final boolean allowsZeroMass() {
    return support.allowsZeroMass();
  }

  public final boolean allowsOneMass() {
    return support.allowsOneMass();
  }

  public boolean supports(double y) {
    return support.contains(y, parameters.size() + 1);
  }

  /** Returns what {@link #supports} accepts, in words that can follow "must be". */
  public String support() {
    return support.words(parameters.size() + 1, false, false);
  }

  /** Returns whether a supported value has a probability of its own. */
  public boolean isAtom(double y) {
    return isDiscrete();
  }

  /** Returns the first statistic of a value. It is NaN only if the value is. */
  public double first(double y) {
    return y;
  }

  /** Returns the second statistic of a value. */
  public double second(double y) {
    return 0;
  }

  /** Returns rough link values, always in range, for any number of supported values. */
  public abstract double[] start(double[] values);

  /** Returns the law at these link values, or null if they are out of range. */
  public final @Nullable Law at(double[] linkValues) {
    for (int index = 0; index < parameters.size(); index++) {
      if (!(Math.abs(linkValues[index]) <= largest(index))) {
        return null;
      }
    }
    return law(linkValues);
  }

  /** Returns the largest size of a parameter's link value. */
  double largest(int parameter) {
    return parameters.get(parameter).link() == Link.LOG ? LARGEST_LOG : Double.MAX_VALUE;
  }

  /** As {@link #at}, for values that {@link #largest} allows. It must not keep the array. */
  abstract @Nullable Law law(double[] linkValues);

  /** Returns the log of a start, within the range of a log link. */
  static double logWithinRange(double value) {
    return Math.log(Math.max(1e-90, Math.min(value, 1e90)));
  }
}
