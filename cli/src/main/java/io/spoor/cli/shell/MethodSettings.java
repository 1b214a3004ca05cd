package io.spoor.cli.shell;

import static io.spoor.cli.shell.SamplerOptions.set;

import io.spoor.infer.Advi;
import io.spoor.infer.MaximumLikelihood;
import io.spoor.infer.Nuts;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The settings of each way to fit a model. A subclass adds its own {@code --method}. */
public abstract class MethodSettings {
  @Mixin private SamplerOptions sampler;

  @Option(
      names = "--starts",
      paramLabel = "N",
      description = "Optimisations that search for the best mode (default: chosen by the model).")
  private @Nullable Integer starts;

  @Option(
      names = "--target-acceptance",
      paramLabel = "P",
      description =
          "Mean acceptance that NUTS aims for; raise it if it diverges (default: usually 0.8).")
  private @Nullable Double targetAcceptance;

  @Option(
      names = "--max-tree-depth",
      paramLabel = "N",
      description = "How often a NUTS trajectory may double (default: 10).")
  private @Nullable Integer maxTreeDepth;

  @Option(
      names = "--metric",
      paramLabel = "NAME",
      description = "Metric of NUTS: automatic (default), diagonal, low-rank or dense.")
  private Nuts.@Nullable Metric metric;

  @Option(
      names = "--approximation",
      paramLabel = "NAME",
      description = "Normal family of ADVI: mean-field or full-rank.")
  private Advi.@Nullable Family approximation;

  /** Returns the settings for NUTS. */
  public Nuts nuts(CommonOptions common, Terminal terminal) {
    warnIfGiven(terminal, "--approximation", approximation);
    Nuts nuts = sampler.applyTo(Nuts.seed(common.seed()));
    nuts = set(nuts, "--starts", starts, Nuts::withStarts);
    nuts = set(nuts, "--target-acceptance", targetAcceptance, Nuts::withTargetAcceptance);
    nuts = set(nuts, "--max-tree-depth", maxTreeDepth, Nuts::withMaxTreeDepth);
    nuts = set(nuts, "--metric", metric, Nuts::withMetric);
    return nuts.withThreads(common.threads()).withProgress(terminal.progress());
  }

  /** Returns the settings for ADVI. */
  public Advi advi(CommonOptions common, Terminal terminal) {
    warnOfNutsFlags(terminal);
    Advi advi = set(Advi.seed(common.seed()), "--starts", starts, Advi::withStarts);
    advi = set(advi, "--draws", sampler.draws, Advi::withDraws);
    advi = set(advi, "--approximation", approximation, Advi::withFamily);
    return advi.withThreads(common.threads()).withProgress(terminal.progress());
  }

  /** Returns the settings for maximum likelihood. */
  public MaximumLikelihood maximumLikelihood(CommonOptions common, Terminal terminal) {
    warnOfNutsFlags(terminal);
    warnIfGiven(terminal, "--draws", sampler.draws);
    warnIfGiven(terminal, "--approximation", approximation);
    MaximumLikelihood defaults = MaximumLikelihood.seed(common.seed());
    return set(defaults, "--starts", starts, MaximumLikelihood::withStarts)
        .withThreads(common.threads())
        .withProgress(terminal.progress());
  }

  private void warnOfNutsFlags(Terminal terminal) {
    warnIfGiven(terminal, "--chains", sampler.chains);
    warnIfGiven(terminal, "--warmup", sampler.warmup);
    warnIfGiven(terminal, "--target-acceptance", targetAcceptance);
    warnIfGiven(terminal, "--max-tree-depth", maxTreeDepth);
    warnIfGiven(terminal, "--metric", metric);
  }

  private static void warnIfGiven(Terminal terminal, String flag, @Nullable Object value) {
    if (value != null) {
      terminal.warn(flag + " has no effect with this --method.");
    }
  }
}
