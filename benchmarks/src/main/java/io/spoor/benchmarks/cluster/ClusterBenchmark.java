package io.spoor.benchmarks.cluster;

import io.spoor.benchmarks.OnEachBackend;
import io.spoor.benchmarks.Problem;
import io.spoor.cluster.ClusterSimulator;
import io.spoor.cluster.internal.Evidence;
import io.spoor.cluster.internal.GibbsChain;
import io.spoor.cluster.internal.MixturePrior;
import io.spoor.internal.RandomStream;
import io.spoor.kernels.cluster.ClusterKernel;
import io.spoor.kernels.cluster.SparseCounts;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/**
 * The clustering kernel and whole sweeps, on four true groups with ten detections an individual.
 * 10,000 x 50 with 25 groups is the paper's size.
 */
public class ClusterBenchmark extends OnEachBackend implements Problem.Source {
  private static final double CONCENTRATION = 0.1;

  /** Individuals x locations x the truncation. */
  @Param({"10000x50x25", "54x17x25", "1001x7x9", "100000x1000x25", "1000000x1000x25"})
  public String size;

  private SparseCounts counts;
  private ClusterKernel kernel;
  private GibbsChain chain;
  private GibbsChain plainChain;
  private double[] logWeights;
  private double[] logVisitation;
  private double[] probabilities;
  private int[] assignments;
  private int[] sizes;
  private long[] totals;
  private long seed;

  @Setup
  @Override
  public void bind() {
    int[] shape = Arrays.stream(size.split("x", -1)).mapToInt(Integer::parseInt).toArray();
    int groups = shape[2];
    // These rates give about as many non-zero counts as the paper's.
    counts =
        ClusterSimulator.ofRandomRates(new double[] {0.2, 0.3, 0.3, 0.2}, shape[1], 0.6, 1)
            .simulate(shape[0], 10, 1)
            .visits()
            .counts();
    kernel = backend().cluster().bind(counts, groups);
    Evidence evidence = new Evidence(counts, CONCENTRATION);
    MixturePrior prior = new MixturePrior(groups, CONCENTRATION, CONCENTRATION);
    chain = new GibbsChain(evidence, prior, true, RandomStream.of(1));
    plainChain = new GibbsChain(evidence, prior, false, RandomStream.of(2));

    SplittableRandom random = new SplittableRandom(1);
    logWeights = random.doubles(groups, -5, -1).toArray();
    logVisitation = random.doubles((long) groups * shape[1], -8, -2).toArray();
    probabilities = new double[shape[0] * groups];
    assignments = new int[shape[0]];
    sizes = new int[groups];
    totals = new long[logVisitation.length];
  }

  @Override
  public void describe(Problem problem) {
    int locations = counts.locations();
    IntStream cells = IntStream.range(0, counts.individuals() * locations);
    problem.add("shape", counts.individuals(), locations, logWeights.length);
    problem.add("counts", cells.map(cell -> counts.get(cell / locations, cell % locations)));
    problem.add("logWeights", logWeights).add("logVisitation", logVisitation);
    problem.add("logLikelihood", membership());
  }

  @TearDown
  public void close() {
    kernel.close();
  }

  @Benchmark
  public double membership() {
    return kernel.membership(logWeights, logVisitation, probabilities);
  }

  @Benchmark
  public double assign() {
    return kernel.assign(logWeights, logVisitation, seed++, assignments, sizes, totals);
  }

  /** The paper's sweep: weights, rates, assignments and the log-likelihood. */
  @Benchmark
  public double plainSweep() {
    return plainChain.sweep(kernel, false);
  }

  /** The default sweep, which adds the extra moves. */
  @Benchmark
  public double sweep() {
    return chain.sweep(kernel, false);
  }
}
