package io.spoor.kernels.internal.distribution;

import io.spoor.kernels.internal.support.LogSums;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * A family with extra probability at 0, at 1 or at both. A value is 0 with probability ZeroMass;
 * failing that, 1 with probability OneMass; and failing both, from the family itself, which for
 * counts can give 0 too.
 */
final class WithMasses extends Distribution {
  private static final double NEVER = Double.NEGATIVE_INFINITY;

  private final Distribution base;
  private final boolean atZero;
  private final boolean atOne;
  private final int own;

  /** The first statistic of a value on each mass; NaN, which equals nothing, without that mass. */
  private final double zeroMark;

  private final double oneMark;

  WithMasses(Distribution base, boolean atZero, boolean atOne) {
    super(base.label(), base.support, extend(base.parameters(), atZero, atOne));
    this.base = base;
    this.atZero = atZero;
    this.atOne = atOne;
    own = base.parameters().size();
    zeroMark = atZero ? base.first(0) : Double.NaN;
    oneMark = atOne ? base.first(1) : Double.NaN;
  }

  private static Parameter[] extend(List<Parameter> own, boolean atZero, boolean atOne) {
    List<Parameter> all = new ArrayList<>(own);
    if (atZero) {
      all.add(new Parameter("ZeroMass", Link.LOGIT));
    }
    if (atOne) {
      all.add(new Parameter("OneMass", Link.LOGIT));
    }
    return all.toArray(Parameter[]::new);
  }

  @Override
  public boolean supports(double y) {
    return base.supports(y) || isOnMass(y);
  }

  @Override
  public String support() {
    return support.words(0, atZero, atOne);
  }

  @Override
  public boolean isAtom(double y) {
    return isDiscrete() || isOnMass(y);
  }

  private boolean isOnMass(double y) {
    return (atZero && y == 0) || (atOne && y == 1);
  }

  @Override
  public double first(double y) {
    return base.first(y);
  }

  @Override
  public double second(double y) {
    return base.second(y);
  }

  @Override
  public double[] start(double[] values) {
    double[] start = base.start(Arrays.stream(values).filter(base::supports).toArray());
    start = Arrays.copyOf(start, parameters().size());
    long zeros = Arrays.stream(values).filter(y -> y == 0).count();
    if (atZero) {
      // Counts give some of their zeros themselves.
      double extra = isDiscrete() ? zeros / 2.0 : zeros;
      start[own] = Math.log((extra + 0.5) / (values.length - extra + 0.5));
    }
    if (atOne) {
      long ones = Arrays.stream(values).filter(y -> y == 1).count();
      start[start.length - 1] = Math.log((ones + 0.5) / (values.length - zeros - ones + 0.5));
    }
    return start;
  }

  @Override
  double largest(int parameter) {
    return parameter < own ? base.largest(parameter) : Double.MAX_VALUE;
  }

  @Override
  @Nullable Law law(double[] linkValues) {
    Law inner = base.law(linkValues);
    double zeroLogit = atZero ? linkValues[own] : NEVER;
    double oneLogit = atOne ? linkValues[parameters().size() - 1] : NEVER;
    return inner == null ? null : new Mixture(inner, zeroLogit, oneLogit);
  }

  private final class Mixture extends Law {
    private final Law inner;
    private final double zeroMass;
    private final double oneMass;

    /** The log probabilities of the three sources of a value. */
    private final double logZero;

    private final double logOne;
    private final double logInner;

    /** The log probability of 0 from any source. */
    private final double logAnyZero;

    Mixture(Law inner, double zeroLogit, double oneLogit) {
      super(WithMasses.this);
      this.inner = inner;
      zeroMass = Link.LOGIT.inverse(zeroLogit);
      oneMass = Link.LOGIT.inverse(oneLogit);
      logZero = Special.logLogistic(zeroLogit);
      logOne = Special.logLogistic(-zeroLogit) + Special.logLogistic(oneLogit);
      logInner = Special.logLogistic(-zeroLogit) + Special.logLogistic(-oneLogit);
      logAnyZero = isDiscrete() ? LogSums.logAdd(logZero, logInner + inner.logDensity(0)) : logZero;
    }

    @Override
    public double logDensity(double first, double second) {
      if (first == zeroMark) {
        return logAnyZero;
      }
      return first == oneMark ? logOne : logInner + inner.logDensity(first, second);
    }

    @Override
    public void score(double first, double second, double[] score) {
      boolean isZero = first == zeroMark;
      boolean isOne = first == oneMark;
      double fromZeroMass = isZero ? Math.exp(logZero - logAnyZero) : 0;
      if (isOne || (isZero && !isDiscrete())) {
        Arrays.fill(score, 0, own, 0);
      } else {
        inner.score(first, second, score);
        for (int index = 0; isZero && index < own; index++) {
          score[index] *= 1 - fromZeroMass;
        }
      }
      if (atZero) {
        score[own] = fromZeroMass - zeroMass;
      }
      if (atOne) {
        score[parameters().size() - 1] = isZero ? 0 : (isOne ? 1 : 0) - oneMass;
      }
    }

    @Override
    public double logLowerTail(double y) {
      if (!base.supports(y)) {
        return y == 0 ? logZero : 0;
      }
      return LogSums.logAdd(logZero, logInner + inner.logLowerTail(y));
    }

    @Override
    public double logUpperTail(double y) {
      if (!base.supports(y)) {
        return y == 0 ? LogSums.logAdd(logOne, logInner) : NEVER;
      }
      return LogSums.logAdd(logOne, logInner + inner.logUpperTail(y));
    }

    @Override
    public double draw(RandomGenerator random) {
      if (atZero && random.nextDouble() < zeroMass) {
        return 0;
      }
      return atOne && random.nextDouble() < oneMass ? 1 : inner.draw(random);
    }

    @Override
    public double mean() {
      return Math.exp(logOne) + Math.exp(logInner) * inner.mean();
    }
  }
}
