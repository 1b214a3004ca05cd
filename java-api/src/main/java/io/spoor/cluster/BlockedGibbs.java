package io.spoor.cluster;

import io.spoor.ProgressListener;
import io.spoor.internal.Checks;
import io.spoor.internal.Parallel;
import java.util.function.Consumer;

/**
 * The options of the clustering sampler. Immutable. A seed fixes the result at any thread count.
 */
public final class BlockedGibbs {
  private static final int MAX_SWEEPS = 1_000_000;
  private static final double VALUES_KEPT = 1e7;
  private static final int FEWEST_KEPT = 100;

  final long seed;
  int chains = 4;
  int warmup = 400;
  int draws = 1000;

  /** Zero leaves the choice to the size of the problem. */
  int thin;

  int threads = Parallel.defaultThreads();
  boolean extraMoves = true;
  ProgressListener progress = ProgressListener.NONE;

  private BlockedGibbs(long seed) {
    this.seed = seed;
  }

  /** Returns the default options with this seed. */
  public static BlockedGibbs seed(long seed) {
    return new BlockedGibbs(seed);
  }

  /** Sets the number of chains, from 1 to 1,000; by default 4. */
  public BlockedGibbs withChains(int chains) {
    return with(copy -> copy.chains = Checks.inRange("The number of chains", chains, 1, 1000));
  }

  /** Sets each chain's warm-up sweeps, from 1 to a million; by default 400. */
  public BlockedGibbs withWarmup(int warmup) {
    return with(copy -> copy.warmup = Checks.inRange("The warm-up", warmup, 1, MAX_SWEEPS));
  }

  /** Sets each chain's sweeps after warm-up, from 2 to a million; by default 1,000. */
  public BlockedGibbs withDraws(int draws) {
    return with(copy -> copy.draws = Checks.inRange("The number of draws", draws, 2, MAX_SWEEPS));
  }

  /**
   * Keeps the weights and rates of one draw in so many; membership still uses all. By default all
   * are kept, unless that would be over ten million values.
   */
  public BlockedGibbs withThinning(int thin) {
    return with(copy -> copy.thin = Checks.inRange("The thinning", thin, 1, MAX_SWEEPS));
  }

  /** Sets the most chains to run at once; by default, one for each processor. */
  public BlockedGibbs withThreads(int threads) {
    return with(copy -> copy.threads = Checks.threads(threads));
  }

  /**
   * Sets whether to add split-merge, label-swap and single-individual moves, as by default. Without
   * them the posterior is the same, but a true group may stay split for very long.
   */
  public BlockedGibbs withExtraMoves(boolean extraMoves) {
    return with(copy -> copy.extraMoves = extraMoves);
  }

  /** Sets the listener that hears of progress; by default none. */
  public BlockedGibbs withProgress(ProgressListener progress) {
    return with(copy -> copy.progress = progress);
  }

  /** Returns how many draws all chains together keep, if they find so many groups. */
  public int drawsKept(int groups, int locations) {
    return chains * (draws / thinning(groups, locations));
  }

  /** Returns how many sweeps the busiest thread makes, to which the time taken is proportional. */
  public long sweepsPerThread() {
    return ((chains - 1) / threads + 1L) * (warmup + draws);
  }

  int thinning(int groups, int locations) {
    double wanted = Math.ceil(valuesPerSweep(groups, locations) * draws / VALUES_KEPT);
    return thin > 0 ? thin : (int) Math.min(wanted, Math.max(1, draws / FEWEST_KEPT));
  }

  /** Each chain keeps four values that need no labels, and each group's weight and rates. */
  double valuesPerSweep(int groups, int locations) {
    return chains * (4 + groups * (locations + 1.0));
  }

  private BlockedGibbs with(Consumer<BlockedGibbs> change) {
    BlockedGibbs copy = new BlockedGibbs(seed);
    copy.chains = chains;
    copy.warmup = warmup;
    copy.draws = draws;
    copy.thin = thin;
    copy.threads = threads;
    copy.extraMoves = extraMoves;
    copy.progress = progress;
    change.accept(copy);
    return copy;
  }
}
