package io.spoor.infer;

import io.spoor.ProgressListener;
import io.spoor.internal.Checks;
import io.spoor.internal.Parallel;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * The No-U-Turn sampler and its options. Immutable. A seed fixes the draws, whatever the number of
 * threads.
 *
 * <pre>{@code
 * Target target = Target.of(1, (x, gradient) -> { gradient[0] = -x[0]; return -x[0] * x[0] / 2; });
 * Posterior posterior = Nuts.seed(1).sample(target);
 * }</pre>
 */
public final class Nuts {
  /** The form of the metric (mass matrix) that warm-up learns. */
  public enum Metric {
    /** One scale for each coordinate. */
    DIAGONAL,
    /** Scales and correlations, at a cost per step of the dimension squared. */
    DENSE,
    /** Dense up to 100 dimensions, of low rank up to 2,000, and diagonal beyond. */
    AUTOMATIC,
    /**
     * Scales, and the correlations that matter most, at a cost per step linear in the dimension.
     */
    LOW_RANK
  }

  static final double DEFAULT_ACCEPTANCE = 0.8;

  private static final int MAX_ITERATIONS = 1_000_000;

  private final long seed;
  private int chains = 4;
  private int warmup = 400;
  private OptionalInt draws = OptionalInt.empty();
  private int threads = Parallel.defaultThreads();
  private OptionalInt starts = OptionalInt.empty();
  private OptionalDouble targetAcceptance = OptionalDouble.empty();
  private int maxTreeDepth = 10;
  private Metric metric = Metric.AUTOMATIC;
  private ProgressListener progress = ProgressListener.NONE;

  private Nuts(long seed) {
    this.seed = seed;
  }

  /** Returns the default options with this seed. */
  public static Nuts seed(long seed) {
    return new Nuts(seed);
  }

  /** Returns the seed. */
  public long seed() {
    return seed;
  }

  /** Sets the number of chains, from 1 to 1,000; by default 4. */
  public Nuts withChains(int chains) {
    Nuts copy = copy();
    copy.chains = Checks.inRange("The number of chains", chains, 1, 1000);
    return copy;
  }

  /** Sets each chain's warm-up iterations, from 0 to a million; by default 400. */
  public Nuts withWarmup(int warmup) {
    Nuts copy = copy();
    copy.warmup = Checks.inRange("The number of warm-up iterations", warmup, 0, MAX_ITERATIONS);
    return copy;
  }

  /**
   * Sets the draws kept from each chain, from 2 to a million. By default 1,000 are kept, and a run
   * whose R-hat or effective sample size only just fails goes on for two or four times as long,
   * keeping every second or fourth draw. Setting the number turns that off.
   */
  public Nuts withDraws(int draws) {
    Nuts copy = copy();
    copy.draws = OptionalInt.of(Checks.inRange("The number of draws", draws, 2, MAX_ITERATIONS));
    return copy;
  }

  /** Sets the most threads to use; by default, one for each processor. */
  public Nuts withThreads(int threads) {
    Nuts copy = copy();
    copy.threads = Checks.threads(threads);
    return copy;
  }

  /**
   * Sets how many short optimisations look for the highest mode, around which the chains then
   * start. With 1 there is no search, and each chain has its own {@link Target#start}. By default,
   * {@link Target#suggestedStarts()}.
   */
  public Nuts withStarts(int starts) {
    Nuts copy = copy();
    copy.starts = ModeSearch.checkStarts(starts);
    return copy;
  }

  /**
   * Sets the mean acceptance that warm-up aims for; higher means smaller steps. By default {@link
   * Target#suggestedAcceptance()}, which is usually 0.8.
   */
  public Nuts withTargetAcceptance(double targetAcceptance) {
    Nuts copy = copy();
    copy.targetAcceptance =
        OptionalDouble.of(Checks.fraction("The target acceptance", targetAcceptance));
    return copy;
  }

  /** Sets how often a trajectory may double, from 1 to 20; by default 10. */
  public Nuts withMaxTreeDepth(int maxTreeDepth) {
    Nuts copy = copy();
    copy.maxTreeDepth = Checks.inRange("The maximum tree depth", maxTreeDepth, 1, 20);
    return copy;
  }

  /** Sets the form of the metric; by default {@link Metric#AUTOMATIC}. */
  public Nuts withMetric(Metric metric) {
    Nuts copy = copy();
    copy.metric = Objects.requireNonNull(metric, "metric");
    return copy;
  }

  /** Sets the listener that hears of progress; by default none. */
  public Nuts withProgress(ProgressListener progress) {
    Nuts copy = copy();
    copy.progress = Objects.requireNonNull(progress, "progress");
    return copy;
  }

  /** Returns the number of chains. */
  public int chains() {
    return chains;
  }

  /** Returns each chain's warm-up iterations. */
  public int warmup() {
    return warmup;
  }

  /** Returns the draws kept from each chain. */
  public int draws() {
    return draws.orElse(1000);
  }

  boolean hasChosenDraws() {
    return draws.isPresent();
  }

  /** Returns the most threads to use. */
  public int threads() {
    return threads;
  }

  /** Returns the number of starts, or empty if the target decides. */
  public OptionalInt starts() {
    return starts;
  }

  /** Returns the mean acceptance that was set, or else 0.8, which a target may change. */
  public double targetAcceptance() {
    return targetAcceptance.orElse(DEFAULT_ACCEPTANCE);
  }

  /** Returns how often a trajectory may double. */
  public int maxTreeDepth() {
    return maxTreeDepth;
  }

  /** Returns the form of the metric. */
  public Metric metric() {
    return metric;
  }

  /** Returns the listener. */
  public ProgressListener progress() {
    return progress;
  }

  /**
   * Draws from the target.
   *
   * @throws io.spoor.InputException if no usable start is found, or the draws cannot fit in memory
   * @throws java.util.concurrent.CancellationException if this thread is interrupted
   */
  public Posterior sample(Target target) {
    return NutsRun.sample(
        target, withTargetAcceptance(targetAcceptance.orElseGet(target::suggestedAcceptance)));
  }

  private Nuts copy() {
    Nuts copy = new Nuts(seed);
    copy.chains = chains;
    copy.warmup = warmup;
    copy.draws = draws;
    copy.threads = threads;
    copy.starts = starts;
    copy.targetAcceptance = targetAcceptance;
    copy.maxTreeDepth = maxTreeDepth;
    copy.metric = metric;
    copy.progress = progress;
    return copy;
  }
}
