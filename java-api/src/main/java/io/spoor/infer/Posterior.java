package io.spoor.infer;

import io.spoor.InputException;
import io.spoor.data.Column;
import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.infer.internal.ParameterLabels;
import io.spoor.infer.internal.diagnostics.Diagnostics;
import io.spoor.internal.Checks;
import io.spoor.internal.DensityCurves;
import io.spoor.internal.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.IntFunction;

/**
 * Draws of named parameters, with their summaries and diagnostics. Immutable. Parameters, chains
 * and draws are indexed from 0. The draws of an angle are unwrapped about its circular mean.
 */
public final class Posterior implements Fit {
  private final Names names;
  private final List<Summary> summaries;
  private final int chains;
  private final int drawsPerChain;
  private final double[][][] unconstrained;
  private final List<NutsChain> nutsChains;
  private final double paretoK;
  private final RunInfo runInfo;

  private Posterior(Builder source) {
    names = new Names(source.names, source.labels);
    chains = source.chains;
    drawsPerChain = source.drawsPerChain;
    unconstrained = source.unconstrained;
    nutsChains = source.nutsChains;
    paretoK = source.paretoK;
    Diagnostics diagnostics = new Diagnostics(chains, drawsPerChain, source.independent);
    summaries =
        List.copyOf(
            Parallel.map(
                source.threads,
                source.names.size(),
                p ->
                    new Summary(
                        source.names.get(p),
                        source.circular.get(p),
                        source.column(p),
                        diagnostics)));
    runInfo =
        source.independent
            ? source.runInfo
            : source.runInfo.withMoreWarnings(Warnings.ofConvergence(summaries, chains));
  }

  /** Starts a posterior from plain draws, such as those of a Gibbs sampler or a saved fit. */
  public static Builder builder(RunInfo runInfo) {
    return new Builder(runInfo);
  }

  /** Returns the parameters' names, in order. */
  public List<String> names() {
    return names.list();
  }

  /** Returns a parameter's summary, or throws {@link InputException} if there is none so named. */
  public Summary get(String name) {
    return summaries.get(names.indexOf(name));
  }

  /** Returns every parameter's summary, in order. */
  public List<Summary> summaries() {
    return summaries;
  }

  /** Returns the number of chains. */
  public int chains() {
    return chains;
  }

  /** Returns the number of draws kept from each chain. */
  public int drawsPerChain() {
    return drawsPerChain;
  }

  /** Returns a copy of a parameter's draws, with one row for each chain. */
  public double[][] draws(String name) {
    double[] all = get(name).draws();
    double[][] byChain = new double[chains][];
    for (int c = 0; c < chains; c++) {
      byChain[c] = Arrays.copyOfRange(all, c * drawsPerChain, (c + 1) * drawsPerChain);
    }
    return byChain;
  }

  /** Returns one draw of the parameter with this index in {@link #names()}. */
  public double value(int parameter, int chain, int draw) {
    int first = Objects.checkIndex(chain, chains) * drawsPerChain;
    return summaries.get(parameter).draws()[first + Objects.checkIndex(draw, drawsPerChain)];
  }

  /** Returns whether the draws came from a {@link Target}, and so have unconstrained points. */
  public boolean hasUnconstrainedDraws() {
    return unconstrained.length > 0;
  }

  /**
   * Returns a copy of the point in the target's unconstrained space behind one draw.
   *
   * @throws IllegalStateException if the posterior was built from plain draws
   */
  public double[] unconstrained(int chain, int draw) {
    if (!hasUnconstrainedDraws()) {
      throw new IllegalStateException("A posterior built from plain draws has no such points.");
    }
    return unconstrained[chain][draw].clone();
  }

  /** Returns each chain's sampler statistics; empty unless {@link Nuts} made the draws. */
  public List<NutsChain> nutsChains() {
    return nutsChains;
  }

  /** Returns the number of divergent transitions after warm-up, over all chains. */
  public int divergences() {
    int sum = 0;
    for (NutsChain chain : nutsChains) {
      sum += chain.divergences();
    }
    return sum;
  }

  /**
   * Returns the Pareto shape of an approximation's importance ratios; above 0.7 the approximation
   * is unreliable. Empty unless {@link Advi} made the draws and the shape could be estimated.
   */
  public OptionalDouble paretoK() {
    return Summary.ifFinite(paretoK);
  }

  /** Returns {@link RunInfo#gradients()}. */
  public long gradients() {
    return runInfo.gradients();
  }

  @Override
  public RunInfo runInfo() {
    return runInfo;
  }

  /**
   * Returns the tables {@code parameters} (the summaries), {@code draws} (chain and draw from 1,
   * the statistics of NUTS under Stan's names, and a column for each parameter), {@code
   * posterior-densities} (the report's curves) and {@code labels} (each parameter's block,
   * dimensions and labels). They share this posterior's memory.
   */
  @Override
  public ResultTables tables() {
    return ResultTables.none()
        .with("parameters", this::parametersTable)
        .with("draws", this::drawsTable)
        .withOptional("labels", names::labelsTable)
        .withFigure(DensityCurves.TABLE, () -> DensityCurves.table(names(), this::draws));
  }

  private DataTable parametersTable() {
    return DataTable.builder(summaries.size())
        .texts("parameter", p -> summaries.get(p).name())
        .numbers("mean", p -> summaries.get(p).mean())
        .numbers("sd", p -> summaries.get(p).sd())
        .numbers("q2.5", p -> summaries.get(p).quantile(0.025))
        .numbers("q50", p -> summaries.get(p).median())
        .numbers("q97.5", p -> summaries.get(p).quantile(0.975))
        .numbers("rhat", p -> summaries.get(p).rhat().orElse(Double.NaN))
        .numbers("essBulk", p -> summaries.get(p).essBulk().orElse(Double.NaN))
        .numbers("essTail", p -> summaries.get(p).essTail().orElse(Double.NaN))
        .numbers("mcseMean", p -> summaries.get(p).mcseMean().orElse(Double.NaN))
        .build();
  }

  private DataTable drawsTable() {
    int length = drawsPerChain;
    DataTable.Builder table =
        DataTable.builder(chains * length)
            .integers("chain", row -> Math.floorDiv(row, length) + 1)
            .integers("draw", row -> row % length + 1);
    if (!nutsChains.isEmpty()) {
      IntFunction<NutsChain> chain = row -> nutsChains.get(row / length);
      table
          .numbers("lp__", row -> chain.apply(row).logDensity(row % length))
          .numbers("accept_stat__", row -> chain.apply(row).acceptance(row % length))
          .numbers("stepsize__", row -> chain.apply(row).stepSize())
          .integers("treedepth__", row -> chain.apply(row).treeDepth(row % length))
          .integers("n_leapfrog__", row -> chain.apply(row).leapfrogs(row % length))
          .numeric(
              "divergent__",
              Column.Type.BOOLEAN,
              row -> chain.apply(row).isDivergent(row % length) ? 1 : 0)
          .numbers("energy__", row -> chain.apply(row).energy(row % length));
    }
    for (Summary summary : summaries) {
      table.numbers(summary.name(), row -> summary.draws()[row]);
    }
    return table.build();
  }

  /** Collects the draws of a {@link Posterior}. Not thread-safe. */
  public static final class Builder {
    private final RunInfo runInfo;
    private final List<String> names = new ArrayList<>();
    private final List<double[]> columns = new ArrayList<>();
    private final BitSet circular = new BitSet();
    private int chains;
    private int drawsPerChain;
    private boolean independent;
    private int threads = Parallel.defaultThreads();
    private double[][][] unconstrained = new double[0][][];
    private List<NutsChain> nutsChains = List.of();
    private double paretoK = Double.NaN;
    private List<ParameterLabels> labels = List.of();

    private Builder(RunInfo runInfo) {
      this.runInfo = runInfo;
    }

    /**
     * Adds a copy of a parameter's draws, with one row for each chain. Every row of every parameter
     * must hold the same number of finite draws, at least two.
     */
    public Builder add(String name, double[][] draws) {
      if (names.isEmpty()) {
        chains = Checks.atLeast("The number of chains of " + name, draws.length, 1);
        drawsPerChain = Checks.atLeast("The number of draws of " + name, draws[0].length, 2);
      }
      if (draws.length != chains) {
        throw new InputException(
            name + " has " + draws.length + " chains, but must have " + chains + " like the rest.");
      }
      double[] column = new double[Math.multiplyExact(chains, drawsPerChain)];
      for (int c = 0; c < chains; c++) {
        checkChain(name, c, draws[c]);
        System.arraycopy(draws[c], 0, column, c * drawsPerChain, drawsPerChain);
      }
      names.add(name);
      columns.add(column);
      return this;
    }

    /** As {@link #add}, for an angle in radians. */
    public Builder addCircular(String name, double[][] draws) {
      add(name, draws);
      circular.set(names.size() - 1);
      return this;
    }

    /**
     * Declares the draws independent, as exact ones are. Their effective sample size is then their
     * number, and there is neither R-hat nor a warning about convergence.
     */
    public Builder independent() {
      independent = true;
      return this;
    }

    /** Sets the threads that compute summaries; by default, one for each processor. */
    public Builder threads(int threads) {
      this.threads = Checks.threads(threads);
      return this;
    }

    /** Computes the summaries, and adds any warnings about convergence to the run's own. */
    public Posterior build() {
      return new Posterior(this);
    }

    Builder unconstrained(double[][][] points) {
      unconstrained = points;
      return this;
    }

    Builder nutsChains(List<NutsChain> statistics) {
      nutsChains = List.copyOf(statistics);
      return this;
    }

    Builder labels(List<ParameterLabels> ofParameters) {
      labels = ofParameters;
      return this;
    }

    Builder paretoK(double shape) {
      paretoK = shape;
      return this;
    }

    /** Only angles are changed by their summary, so only they need a copy. */
    private double[] column(int parameter) {
      return circular.get(parameter) ? columns.get(parameter).clone() : columns.get(parameter);
    }

    private void checkChain(String name, int chain, double[] draws) {
      if (draws.length != drawsPerChain) {
        throw new InputException(
            "Chain "
                + (chain + 1)
                + " of "
                + name
                + " has "
                + draws.length
                + " draws, but must have "
                + drawsPerChain
                + " like the rest.");
      }
      for (int i = 0; i < draws.length; i++) {
        if (!Double.isFinite(draws[i])) {
          throw new InputException(
              "Draw "
                  + (i + 1)
                  + " in chain "
                  + (chain + 1)
                  + " of "
                  + name
                  + " is "
                  + draws[i]
                  + ", which cannot be summarised. If the parameter is running "
                  + "away, use a tighter prior or a simpler model.");
        }
      }
    }
  }
}
