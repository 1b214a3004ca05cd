package io.spoor.lmdp;

import io.spoor.data.DataTable;
import io.spoor.infer.Check;
import io.spoor.internal.RandomStream;
import io.spoor.internal.Vectors;
import io.spoor.kernels.lmdp.InverseKernel;
import io.spoor.kernels.lmdp.MoveCounts;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Whether a preference for some local misalignment is beyond what {@link Strangers} show. Computed
 * once, when first asked for.
 *
 * <p>The real groups and each set of strangers get a curve: the most probable costs-to-go at the
 * fit's tau, averaged over any second angle. Curves are compared with each bin weighted by its
 * arrivals. The real one must lie further from the rest than any other does, and the strangers must
 * leave enough of it unexplained.
 */
final class InteractionCheck {
  /** If nobody interacts, the real curve is the furthest of the 20 one time in 20. */
  private static final int NULLS = 19;

  /**
   * By how much its squared distance must beat theirs. Stand-ins break where they wrap round, so
   * chance alignments last less long among strangers, and their curves vary a little less.
   */
  private static final double MARGIN = 1.5;

  private static final double LARGEST_SHARE = 0.75;

  /** An sd of the costs-to-go under this changes the odds of a move by about a tenth at most. */
  private static final double LEAST_EXCESS = 0.1;

  private static final int ITERATIONS = 100;

  /** Apart from the streams that the samplers and the replay take from the same seed. */
  private static final int STREAM = 1_000_003;

  private record Result(List<Check> verdicts, DataTable table) {}

  private final InverseLmdp model;
  private final ObservedStates observed;
  private final StateGrid grid;
  private final double tau;
  private final long seed;
  private @Nullable Result result;

  InteractionCheck(InverseLmdp model, ObservedStates observed, double tau, long seed) {
    this.model = model;
    this.observed = observed;
    this.tau = tau;
    this.seed = seed;
    grid = observed.rule().grid();
  }

  /** Returns the verdict, or none if no animal moves in company. */
  List<Check> verdicts() {
    return result().verdicts;
  }

  /** Returns the curves, with no rows if there is no verdict. */
  DataTable table() {
    return result().table;
  }

  private synchronized Result result() {
    if (result == null) {
      result = compute();
    }
    return result;
  }

  private Result compute() {
    Strangers strangers = new Strangers(observed);
    MoveCounts real = allowed(strangers.realMoves());
    if (real.size() == 0) {
      return new Result(List.of(), tabulate(new double[1 + NULLS][0]));
    }
    RandomStream random = RandomStream.of(seed, STREAM);
    Strangers.Kind kind = strangers.choose(real, random);
    double[][] curves = new double[1 + NULLS][];
    double[] weights = new double[grid.bins(0)];
    for (int k = 0; k <= NULLS; k++) {
      MoveCounts moves = k == 0 ? real : allowed(strangers.draw(kind, random));
      curves[k] = curve(moves);
      for (int move = 0; move < moves.size(); move++) {
        weights[grid.bin(moves.to(move), 0)] += moves.count(move);
      }
    }
    Vectors.scale(weights, 1 / Arrays.stream(weights).sum());
    for (double[] curve : curves) {
      subtract(curve, Vectors.dot(weights, curve));
    }
    return new Result(List.of(judge(curves, weights, kind)), tabulate(curves));
  }

  /** Strangers may make moves that the passive dynamics forbid, and that no costs could explain. */
  private MoveCounts allowed(MoveCounts moves) {
    int[] from = IntStream.range(0, moves.size()).map(moves::from).toArray();
    int[] to = IntStream.range(0, moves.size()).map(moves::to).toArray();
    double[] counts = new double[from.length];
    Arrays.setAll(counts, m -> model.passive.get(from[m], to[m]) > 0 ? moves.count(m) : 0);
    return MoveCounts.of(from, to, counts);
  }

  private double[] curve(MoveCounts moves) {
    double[] curve = new double[grid.bins(0)];
    if (moves.size() > 0) {
      try (LmdpTarget target = model.target(moves);
          InverseKernel kernel = target.bind()) {
        double[] weights = new double[target.functions];
        PosteriorMode.climb(target, kernel, tau, weights, ITERATIONS, () -> {});
        double[] values = new double[1 + 2 * grid.states()];
        target.report(weights, tau, values);
        for (int state = 0; state < grid.states(); state++) {
          curve[grid.bin(state, 0)] += values[1 + state] * curve.length / grid.states();
        }
      }
    }
    return curve;
  }

  private Check judge(double[][] curves, double[] weights, Strangers.Kind kind) {
    double[] centre = mean(curves, 0);
    double[] distances = new double[curves.length];
    for (int k = 0; k < curves.length; k++) {
      double[] gap = curves[k].clone();
      Vectors.addScaled(gap, -1, centre);
      distances[k] = covariance(weights, gap, gap);
    }
    // Rotation makes alignments that last throughout, and so needs no margin.
    double margin = kind == Strangers.Kind.ROTATED ? 1 : MARGIN;
    long asFar =
        Arrays.stream(distances).skip(1).filter(each -> margin * each >= distances[0]).count();
    double variance = covariance(weights, curves[0], curves[0]);
    double share = variance > 0 ? covariance(weights, curves[0], mean(curves, 1)) / variance : 1;
    double excess = (1 - share) * Math.sqrt(variance);
    boolean passed = asFar == 0 && share <= LARGEST_SHARE && excess >= LEAST_EXCESS;
    String size =
        String.format(
            Locale.ROOT,
            "The costs-to-go vary over local misalignment with an sd of %.2f. Animals %s, which cannot interact, show %d%% of that preference, and %d of %d such sets stand out about as much as the real groups.",
            Math.sqrt(variance),
            kind.words,
            Math.max(0, Math.round(100 * share)),
            asFar,
            NULLS);
    return Check.of("interaction", passed, share, size + advice(passed, asFar == 0, kind));
  }

  private String advice(boolean passed, boolean isBeyondChance, Strangers.Kind kind) {
    if (passed) {
      return kind == Strangers.Kind.ROTATED
          ? " That rules out chance, but not a direction that each animal would take alone."
          : "";
    }
    return (isBeyondChance
            ? " The rest is beyond chance, but too little for these costs to be read as a response to other animals. "
            : " So these costs are no evidence that the animals respond to each other. ")
        + (observed.rule().excludesSelf()
            ? "If they may do so only nearby or more slowly, try --radius or a longer --interval."
            : "An animal's own heading is part of the mean that it is compared with: refit with --exclude-self.");
  }

  /** The real curve and the mean of the others each get a least value of 0, as marginals have. */
  private DataTable tabulate(double[][] curves) {
    double[] mean = mean(curves, 1);
    double floor = Arrays.stream(mean).min().orElse(0);
    double realFloor = Arrays.stream(curves[0]).min().orElse(0);
    List<DoubleSummaryStatistics> nulls =
        IntStream.range(0, mean.length)
            .mapToObj(
                bin ->
                    Arrays.stream(curves)
                        .skip(1)
                        .mapToDouble(curve -> curve[bin] - floor)
                        .summaryStatistics())
            .toList();
    return DataTable.builder(mean.length)
        .numbers("localDegrees", bin -> grid.degrees(0, bin))
        .numbers("observed", bin -> curves[0][bin] - realFloor)
        .numbers("nullMean", bin -> mean[bin] - floor)
        .numbers("nullLower", bin -> nulls.get(bin).getMin())
        .numbers("nullUpper", bin -> nulls.get(bin).getMax())
        .build();
  }

  private static double[] mean(double[][] curves, int first) {
    double[] mean = new double[curves[0].length];
    for (int k = first; k < curves.length; k++) {
      Vectors.addScaled(mean, 1.0 / (curves.length - first), curves[k]);
    }
    return mean;
  }

  private static double covariance(double[] weights, double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> weights[i] * a[i] * b[i]).sum();
  }

  private static void subtract(double[] values, double level) {
    Arrays.setAll(values, i -> values[i] - level);
  }
}
