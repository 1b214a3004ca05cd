package io.spoor.cli.cluster;

import static io.spoor.cli.shell.SamplerOptions.set;

import io.spoor.cli.shell.CommonOptions;
import io.spoor.cli.shell.Terminal;
import io.spoor.cluster.BlockedGibbs;
import io.spoor.cluster.ClusterModel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Mixin with the flags of the model and its sampler. */
final class GibbsOptions {
  @Option(
      names = "--max-groups",
      paramLabel = "N",
      description = "The truncation: most groups allowed (default: 25).")
  private int maxGroups = 25;

  @Option(
      names = "--alpha",
      paramLabel = "X",
      description = "Concentration of the weights; larger favours more groups (default: 0.1).")
  private double alpha = 0.1;

  @Option(
      names = "--epsilon",
      paramLabel = "X",
      description = "Concentration of the rates; larger favours even ones (default: 0.1).")
  private double epsilon = 0.1;

  @Option(
      names = "--overdispersed",
      description = "Let each individual's rates vary about its group's (Dirichlet-multinomial).")
  private boolean overdispersed;

  @Option(names = "--chains", paramLabel = "N", description = "Number of chains (default: 4).")
  private @Nullable Integer chains;

  @Option(
      names = "--warmup",
      paramLabel = "N",
      description = "Warm-up sweeps of each chain (default: 400).")
  private @Nullable Integer warmup;

  @Option(
      names = "--draws",
      paramLabel = "N",
      description = "Sweeps of each chain after warm-up (default: 1000).")
  private @Nullable Integer draws;

  @Option(
      names = "--thin",
      paramLabel = "N",
      description = "Keep the parameters of one draw in N (default: 1, unless they are very many).")
  private @Nullable Integer thin;

  @Option(
      names = "--plain",
      description = "Use the blocked Gibbs steps alone, without extra moves.")
  private boolean plain;

  ClusterModel model() {
    ClusterModel model = ClusterModel.defaults().overdispersed(overdispersed);
    model = set(model, "--max-groups", maxGroups, ClusterModel::maxGroups);
    model = set(model, "--alpha", alpha, ClusterModel::alpha);
    return set(model, "--epsilon", epsilon, ClusterModel::epsilon);
  }

  BlockedGibbs sampler(CommonOptions common, Terminal terminal) {
    BlockedGibbs sampler =
        BlockedGibbs.seed(common.seed())
            .withThreads(common.threads())
            .withExtraMoves(!plain)
            .withProgress(terminal.progress());
    sampler = set(sampler, "--chains", chains, BlockedGibbs::withChains);
    sampler = set(sampler, "--warmup", warmup, BlockedGibbs::withWarmup);
    sampler = set(sampler, "--draws", draws, BlockedGibbs::withDraws);
    return set(sampler, "--thin", thin, BlockedGibbs::withThinning);
  }
}
