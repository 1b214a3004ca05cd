package io.spoor.cluster;

import io.spoor.cluster.internal.CoClustering;
import io.spoor.cluster.internal.MixturePrior;
import io.spoor.data.Column;
import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.infer.Check;
import io.spoor.infer.Fit;
import io.spoor.infer.Posterior;
import io.spoor.infer.RunInfo;
import io.spoor.infer.Summary;
import io.spoor.internal.RowRuns;
import io.spoor.kernels.Backend;
import io.spoor.model.internal.BlockLabels;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The posterior of a {@link ClusterModel}. Immutable. Groups are numbered from 0, largest first;
 * those reported have a mean weight of at least 1%, or keep their members in half of the draws.
 */
public final class ClusterFit implements Fit {
  private final Posterior posterior;
  private final FittedClusters model;
  private final Membership membership;
  private final double[] occupied;
  private final double[] major;
  private final double[][] traces;
  private final int warmup;
  private final List<String> notes;
  private final Map<String, Object> settings;
  private final ResultTables tables;
  private final MixturePrior prior;
  private final Backend backend;

  /** Found when first needed; a race only finds the same again. */
  private volatile @Nullable DispersionCheck dispersion;

  ClusterFit(
      GibbsSummary summary,
      RunInfo run,
      double[][] traces,
      int thin,
      CoClustering pairs,
      Backend backend) {
    prior = summary.prior;
    this.backend = backend;
    posterior = summary.posterior(run);
    model = summary.model().withRunInfo(posterior.runInfo());
    membership = summary.probabilities(posterior.runInfo());
    occupied = summary.distribution(record -> record.occupiedCounts);
    major = summary.distribution(record -> record.majorCounts);
    this.traces = traces;
    warmup = summary.options.warmup;
    notes = summary.notes(run, thin);
    settings = summary.settings();
    tables =
        posterior
            .tables()
            .with(BlockLabels.of(summary.blocks()))
            .with(membership.tables())
            .with("visitation", this::visitationTable)
            .with(Movements.tables(membership.visits()))
            .with(pairs.tables(membership.individuals()))
            .withFigure("dispersion", () -> dispersion().table())
            .withFigure("weights", this::weightTable)
            .withFigure("group-counts", this::groupCountTable)
            .withFigure("log-likelihood", this::traceTable);
  }

  /**
   * Returns the draws of {@code weight[k]} and {@code visitation[k,location]}, with k from 1, and
   * of three quantities that do not depend on labels: {@code logLikelihood}, {@code majorGroups},
   * the number with over 1% of the individuals, and {@code effectiveGroups}, the reciprocal of the
   * sum of the squared weights. An overdispersed fit also has {@code overdispersion}.
   */
  public Posterior posterior() {
    return posterior;
  }

  /** Returns the number of groups reported. */
  public int groups() {
    return model.groups();
  }

  /** Returns the posterior of a group's weight. */
  public Summary weight(int group) {
    return posterior.get("weight[" + (group + 1) + "]");
  }

  /** Returns the posterior of the share of a group's detections that fall at a location. */
  public Summary visitation(int group, String location) {
    return posterior.get("visitation[" + (group + 1) + "," + location + "]");
  }

  /** Returns the fitted individuals' probabilities, and the best partition. */
  public Membership membership() {
    return membership;
  }

  /** Returns the probability that 0, 1, ... groups have members, up to the truncation. */
  public double[] occupiedGroupProbabilities() {
    return occupied.clone();
  }

  /** Returns the probability that 0, 1, ... groups each hold over 1% of the individuals. */
  public double[] majorGroupProbabilities() {
    return major.clone();
  }

  /** Returns a chain's log-likelihood at every sweep, starting with the warm-up. */
  public double[] logLikelihoodTrace(int chain) {
    return traces[chain].clone();
  }

  /** Returns the number of warm-up sweeps in each trace. */
  public int warmup() {
    return warmup;
  }

  /** Returns what is needed to classify new individuals. */
  public FittedClusters model() {
    return model;
  }

  /**
   * Returns {@code alpha}, {@code epsilon}, {@code extraMoves}, {@code maxGroups} and {@code
   * overdispersed}, by name.
   */
  public Map<String, Object> settings() {
    return settings;
  }

  /** Returns sentences on thinning, and on the precision of the number of groups. */
  public List<String> notes() {
    return notes;
  }

  @Override
  public RunInfo runInfo() {
    return posterior.runInfo();
  }

  /**
   * Returns the tables of every fit, of {@link #membership()} and of the visits' {@link Movements};
   * {@code visitation}; {@code co-clustering}, for 2 to 1,000 individuals; and {@code dispersion},
   * {@code weights}, {@code group-counts} and {@code log-likelihood}, which the report draws. They
   * number the groups, chains and sweeps from 1.
   */
  @Override
  public ResultTables tables() {
    return tables;
  }

  /** Returns the check {@code dispersion}, if at least two individuals were seen twice. */
  @Override
  public List<Check> checks() {
    return dispersion().checks();
  }

  private DispersionCheck dispersion() {
    DispersionCheck known = dispersion;
    if (known == null) {
      known = new DispersionCheck(this, prior, backend);
      dispersion = known;
    }
    return known;
  }

  private DataTable visitationTable() {
    List<String> locations = model.locations();
    int count = locations.size();
    return withIntervals(
        DataTable.builder(groups() * count)
            .integers("group", row -> Math.floorDiv(row, count) + 1)
            .texts("location", row -> locations.get(row % count)),
        row -> visitation(row / count, locations.get(row % count)));
  }

  private DataTable weightTable() {
    return withIntervals(DataTable.builder(groups()).integers("group", k -> k + 1), this::weight);
  }

  private DataTable groupCountTable() {
    return DataTable.builder(occupied.length)
        .integers("groups", row -> row)
        .numbers("occupied", occupied)
        .numbers("major", major)
        .build();
  }

  private DataTable traceTable() {
    RowRuns chains = new RowRuns(traces.length, chain -> traces[chain].length);
    return DataTable.builder(chains.rows())
        .integers("chain", row -> chains.run(row) + 1)
        .integers("sweep", row -> chains.offset(row) + 1)
        .numeric("warmup", Column.Type.BOOLEAN, row -> chains.offset(row) < warmup ? 1 : 0)
        .numbers("logLikelihood", row -> traces[chains.run(row)][chains.offset(row)])
        .build();
  }

  private static DataTable withIntervals(DataTable.Builder table, IntFunction<Summary> summary) {
    return table
        .numbers("mean", row -> summary.apply(row).mean())
        .numbers("q2.5", row -> summary.apply(row).quantile(0.025))
        .numbers("q97.5", row -> summary.apply(row).quantile(0.975))
        .build();
  }
}
