package io.spoor.cluster;

import io.spoor.InputException;
import io.spoor.cluster.internal.ChainRecord;
import io.spoor.cluster.internal.CoClustering;
import io.spoor.cluster.internal.CountCells;
import io.spoor.cluster.internal.Evidence;
import io.spoor.cluster.internal.GibbsChain;
import io.spoor.cluster.internal.MembershipCounts;
import io.spoor.cluster.internal.MixturePrior;
import io.spoor.cluster.internal.Pivot;
import io.spoor.infer.RunInfo;
import io.spoor.internal.Parallel;
import io.spoor.internal.Progress;
import io.spoor.internal.RandomStream;
import io.spoor.kernels.Backend;
import io.spoor.kernels.cluster.ClusterKernel;
import io.spoor.kernels.cluster.SparseCounts;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One run of the sampler: every chain warms up, they agree on a pivot, and then they sample. */
final class GibbsRun {

  /** About what a parameter's name and summary take, beside its draws. */
  private static final double SUMMARY_DOUBLES = 80;

  private final Visits visits;
  private final SparseCounts counts;
  private final @Nullable CountCells cells;
  private final CoClustering pairs;
  private final MixturePrior prior;
  private final Backend backend;
  private final BlockedGibbs options;
  private final List<GibbsChain> chains = new ArrayList<>();

  GibbsRun(
      Visits visits,
      MixturePrior prior,
      boolean overdispersed,
      Backend backend,
      BlockedGibbs options) {
    this.visits = visits;
    this.prior = prior;
    this.backend = backend;
    this.options = options;
    counts = visits.counts();
    cells = overdispersed ? new CountCells(counts) : null;
    pairs = new CoClustering(counts.individuals(), options.chains, options.draws);
  }

  ClusterFit run() {
    long startedAt = System.nanoTime();
    if (options.thin > options.draws / 2) {
      throw new InputException(
          "Thinning by " + options.thin + " leaves under 2 draws. Thin less, or draw more.");
    }
    double rates = (double) prior.groups() * counts.locations();
    double extra =
        cells == null ? 0 : 2.0 * prior.groups() * cells.size() + rates + counts.entries();
    Membership.checkRoom(
        "The chains",
        options.chains
            * (3 * rates + extra + 2.0 * counts.individuals() + options.warmup + options.draws),
        "Ask for fewer chains or groups");
    Evidence evidence = new Evidence(counts, prior.epsilon());
    for (int chain = 0; chain < options.chains; chain++) {
      RandomStream random = RandomStream.of(options.seed, chain);
      chains.add(new GibbsChain(evidence, cells, prior, options.extraMoves, random));
    }
    double[][] traces = new double[options.chains][options.warmup + options.draws];
    Pivot pivot = warmUp(traces);

    int thin = options.thinning(pivot.groups(), counts.locations());
    int kept = options.draws / thin;
    Membership.checkRoom(
        "Keeping the draws and memberships",
        options.valuesPerSweep(pivot.groups(), counts.locations())
                * (kept + SUMMARY_DOUBLES / options.chains)
            + (pivot.groups() + 1.0) * counts.individuals(),
        "Thin the draws or ask for fewer groups");
    MembershipCounts membership = new MembershipCounts(pivot);
    Progress progress = stage("Sampling", options.draws);
    List<ChainRecord> records =
        Parallel.map(
            options.threads,
            options.chains,
            chain -> {
              ChainRecord record =
                  new ChainRecord(membership, prior.groups(), counts.locations(), kept, thin);
              sample(chain, record, traces[chain], progress);
              return record;
            });
    RunInfo run =
        RunInfo.of("gibbs", backend.name(), options.seed)
            .withSeconds((System.nanoTime() - startedAt) / 1e9);
    return new ClusterFit(
        new GibbsSummary(visits, prior, cells != null, options, records, membership),
        run,
        traces,
        thin,
        pairs,
        backend);
  }

  private Pivot warmUp(double[][] traces) {
    Progress progress = stage("Warming up", options.warmup);
    Pivot.Search overall = new Pivot.Search();
    Parallel.map(
            options.threads,
            options.chains,
            chain -> warmUp(chains.get(chain), traces[chain], progress))
        .forEach(overall::addAll);
    return overall.result();
  }

  private Pivot.Search warmUp(GibbsChain chain, double[] trace, Progress progress) {
    Pivot.Search search = new Pivot.Search();
    try (ClusterKernel kernel = bind()) {
      for (int sweep = 0; sweep < options.warmup; sweep++) {
        trace[sweep] = chain.sweep(kernel, true);
        if (sweep >= options.warmup / 2) {
          search.offer(chain, trace[sweep]);
        }
        progress.advance(1);
      }
    }
    return search;
  }

  private void sample(int number, ChainRecord record, double[] trace, Progress progress) {
    GibbsChain chain = chains.get(number);
    try (ClusterKernel kernel = bind()) {
      for (int sweep = options.warmup; sweep < trace.length; sweep++) {
        trace[sweep] = chain.sweep(kernel, false);
        record.add(chain, trace[sweep]);
        pairs.offer(number, sweep - options.warmup, chain);
        progress.advance(1);
      }
    }
  }

  /** A kernel holds a copy of the counts, so only running chains have one. */
  private ClusterKernel bind() {
    return backend.cluster().bind(cells == null ? counts : cells.indicators(), prior.groups());
  }

  private Progress stage(String name, int sweeps) {
    return new Progress(options.progress, name, (long) options.chains * sweeps);
  }
}
