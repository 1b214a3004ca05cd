package io.spoor.infer;

import io.spoor.ProgressListener;
import io.spoor.internal.Checks;
import io.spoor.internal.Parallel;
import java.util.Objects;
import java.util.OptionalInt;

/**
 * Variational inference with a normal approximation on unconstrained space, and its options.
 * Immutable. A seed fixes the result, whatever the number of threads.
 *
 * <p>The evidence lower bound is estimated on one fixed set of draws and maximised by {@link
 * Lbfgs}, from the mode. So there is no learning rate to tune, and convergence is tested rather
 * than guessed. {@link Posterior#paretoK()} says whether to trust the result.
 */
public final class Advi {
  /** The covariance of the approximation. */
  public enum Family {
    /** Independent coordinates; it understates the spread of correlated parameters. */
    MEAN_FIELD,
    /** Any covariance, at a cost per iteration of the dimension cubed. */
    FULL_RANK
  }

  private final long seed;
  private Family family = Family.MEAN_FIELD;
  private int draws = 4000;
  private int maxIterations = 500;
  private OptionalInt starts = OptionalInt.empty();
  private int threads = Parallel.defaultThreads();
  private ProgressListener progress = ProgressListener.NONE;

  private Advi(long seed) {
    this.seed = seed;
  }

  /** Returns the default options with this seed. */
  public static Advi seed(long seed) {
    return new Advi(seed);
  }

  /** Returns the seed. */
  public long seed() {
    return seed;
  }

  /** Sets the family; by default {@link Family#MEAN_FIELD}. */
  public Advi withFamily(Family family) {
    Advi copy = copy();
    copy.family = Objects.requireNonNull(family, "family");
    return copy;
  }

  /** Sets the independent draws returned as one chain, from 2 to a million; by default 4,000. */
  public Advi withDraws(int draws) {
    Advi copy = copy();
    copy.draws = Checks.inRange("The number of draws", draws, 2, 1_000_000);
    return copy;
  }

  /** Sets the most iterations on the lower bound; by default 500. */
  public Advi withMaxIterations(int maxIterations) {
    Advi copy = copy();
    copy.maxIterations = Checks.atLeast("The number of iterations", maxIterations, 1);
    return copy;
  }

  /** Sets the starts of the search for the mode; by default {@link Target#suggestedStarts()}. */
  public Advi withStarts(int starts) {
    Advi copy = copy();
    copy.starts = ModeSearch.checkStarts(starts);
    return copy;
  }

  /** Sets the most threads to use; by default, one for each processor. */
  public Advi withThreads(int threads) {
    Advi copy = copy();
    copy.threads = Checks.threads(threads);
    return copy;
  }

  /** Sets the listener that hears of progress; by default none. */
  public Advi withProgress(ProgressListener progress) {
    Advi copy = copy();
    copy.progress = Objects.requireNonNull(progress, "progress");
    return copy;
  }

  /** Returns the family. */
  public Family family() {
    return family;
  }

  /** Returns the number of draws. */
  public int draws() {
    return draws;
  }

  /** Returns the most iterations on the lower bound. */
  public int maxIterations() {
    return maxIterations;
  }

  /** Returns the number of starts, or empty if the target decides. */
  public OptionalInt starts() {
    return starts;
  }

  /** Returns the most threads to use. */
  public int threads() {
    return threads;
  }

  /** Returns the listener. */
  public ProgressListener progress() {
    return progress;
  }

  /**
   * Fits the approximation, and draws from it.
   *
   * @throws io.spoor.InputException if no usable start is found, or the fit cannot be held in
   *     memory
   * @throws java.util.concurrent.CancellationException if this thread is interrupted
   */
  public Posterior fit(Target target) {
    return AdviRun.fit(target, this);
  }

  private Advi copy() {
    Advi copy = new Advi(seed);
    copy.family = family;
    copy.draws = draws;
    copy.maxIterations = maxIterations;
    copy.starts = starts;
    copy.threads = threads;
    copy.progress = progress;
    return copy;
  }
}
