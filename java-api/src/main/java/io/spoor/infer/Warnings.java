package io.spoor.infer;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/** Turns diagnostics into plain-language warnings, each with its remedy. */
final class Warnings {
  private static final double MAX_RHAT = 1.01;
  private static final double MAX_MENDABLE_RHAT = 1.1;
  private static final int MIN_ESS_PER_CHAIN = 100;
  private static final double MIN_BFMI = 0.3;

  private Warnings() {}

  static List<String> ofConvergence(List<Summary> summaries, int chains) {
    List<String> unmixed = new ArrayList<>();
    List<String> scarce = new ArrayList<>();
    List<String> unchecked = new ArrayList<>();
    double worstRhat = 0;
    double worstEss = Double.POSITIVE_INFINITY;
    for (Summary summary : summaries) {
      double rhat = summary.rhat().orElse(1);
      double ess = leastEss(summary);
      worstRhat = Math.max(worstRhat, rhat);
      worstEss = Math.min(worstEss, ess);
      if (rhat > MAX_RHAT) {
        unmixed.add(summary.name());
      }
      if (ess < MIN_ESS_PER_CHAIN * chains) {
        scarce.add(summary.name());
      }
      if (summary.sd() > 0 && (summary.rhat().isEmpty() || summary.essBulk().isEmpty())) {
        unchecked.add(summary.name());
      }
    }
    List<String> warnings = new ArrayList<>();
    if (!unmixed.isEmpty()) {
      warnings.add(
          "The chains have not mixed: R-hat is above "
              + MAX_RHAT
              + " for "
              + Names.abridge(unmixed)
              + " (largest "
              + rounded(worstRhat, 3)
              + "). Use a longer "
              + "warm-up and more draws; if that does not help, the posterior may have several modes, "
              + "so try a simpler model.");
    }
    if (!scarce.isEmpty()) {
      warnings.add(
          "The effective sample size is below "
              + MIN_ESS_PER_CHAIN * chains
              + " for "
              + Names.abridge(scarce)
              + " (smallest "
              + (long) worstEss
              + "), so means and intervals "
              + "are imprecise. Use more draws.");
    }
    if (!unchecked.isEmpty()) {
      warnings.add(
          "Convergence cannot be checked for "
              + Names.abridge(unchecked)
              + ": the chains are too short, or do not move. Use a longer warm-up and more draws.");
    }
    return warnings;
  }

  /**
   * Returns whether R-hat or the effective sample size fails, but narrowly. Chains that disagree
   * more are in different modes, or that reach the depth limit are too slow, for a few doublings to
   * mend.
   */
  static boolean longerRunWouldHelp(Posterior posterior) {
    boolean fails = false;
    for (Summary summary : posterior.summaries()) {
      double rhat = summary.rhat().orElse(1);
      if (rhat > MAX_MENDABLE_RHAT) {
        return false;
      }
      fails |= rhat >= MAX_RHAT || leastEss(summary) < MIN_ESS_PER_CHAIN * posterior.chains();
    }
    return fails && posterior.nutsChains().stream().allMatch(chain -> chain.treeDepthHits() == 0);
  }

  private static double leastEss(Summary summary) {
    return Math.min(
        summary.essBulk().orElse(Double.POSITIVE_INFINITY),
        summary.essTail().orElse(Double.POSITIVE_INFINITY));
  }

  static List<String> ofSampler(List<NutsChain> chains, Nuts options) {
    int divergences = 0;
    int cutShort = 0;
    List<String> slow = new ArrayList<>();
    for (int c = 0; c < chains.size(); c++) {
      NutsChain chain = chains.get(c);
      divergences += chain.divergences();
      cutShort += chain.treeDepthHits();
      if (chain.energyBfmi().orElse(1) < MIN_BFMI) {
        slow.add("chain " + (c + 1));
      }
    }
    String ofAll = " of " + chains.size() * options.draws() + " transitions after warm-up ";
    if (chains.get(0).thinning() > 1) {
      ofAll += "(each of " + chains.get(0).thinning() + " iterations) ";
    }
    List<String> warnings = new ArrayList<>();
    if (divergences > 0) {
      warnings.add(
          divergences
              + ofAll
              + "diverged, so the draws may miss part of the posterior. "
              + "Raise the target acceptance above "
              + options.targetAcceptance()
              + ", or use tighter priors or a simpler model.");
    }
    if (cutShort > 0) {
      warnings.add(
          cutShort
              + ofAll
              + "reached the maximum tree depth of "
              + options.maxTreeDepth()
              + ", which slows exploration. Raise the maximum tree depth or lengthen the warm-up, and "
              + "look for parameters that the data do not determine.");
    }
    if (!slow.isEmpty()) {
      warnings.add(
          "E-BFMI is below "
              + MIN_BFMI
              + " in "
              + Names.abridge(slow)
              + ", so the tails "
              + "are explored slowly. Use more draws or tighter priors, or reparameterise the model.");
    }
    return warnings;
  }

  static String rounded(double value, int decimals) {
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
  }
}
