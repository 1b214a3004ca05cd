package io.spoor.validation.lmdp;

import static org.assertj.core.api.Assertions.assertThat;

import io.spoor.data.DataTable;
import io.spoor.infer.Check;
import io.spoor.infer.MaximumLikelihood;
import io.spoor.kernels.lmdp.ForwardSolution;
import io.spoor.kernels.lmdp.StateMatrix;
import io.spoor.lmdp.Choice;
import io.spoor.lmdp.FlockSimulation;
import io.spoor.lmdp.FlockSimulator;
import io.spoor.lmdp.InverseLmdp;
import io.spoor.lmdp.Lmdp;
import io.spoor.lmdp.LmdpFit;
import io.spoor.lmdp.Misalignment;
import io.spoor.lmdp.ObservedStates;
import io.spoor.lmdp.PassiveDynamics;
import io.spoor.lmdp.StateGrid;
import io.spoor.tracks.Tracks;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * The check of interaction, and the recovery of costs from tracks. Animals that ignore each other
 * should pass the check at most one time in 20, so 11 passes in 100 have a chance of at most 0.012.
 */
class LmdpChecksTest {
  private static final StateGrid RING = StateGrid.of(36);
  private static final StateMatrix FLOCK = PassiveDynamics.flock(RING);
  private static final StateMatrix WALK = PassiveDynamics.walk(RING, 90);
  private static final ForwardSolution TRUTH = Lmdp.of(FLOCK).solve(Lmdp.flockingCosts(RING));
  private static final Misalignment NEARBY = Misalignment.local().withRadius(0.1).withPeriod(1);

  private static LmdpFit fit(StateMatrix passive, ObservedStates observed, int seed) {
    return InverseLmdp.of(passive)
        .maximize(observed.moves(), MaximumLikelihood.seed(seed))
        .withTracks(observed);
  }

  /** Eight seeds in a row give each rule with one trial and with six. */
  private static Misalignment rule(int seed) {
    return Misalignment.local().withSelfExcluded(seed % 2 == 1).withOwnTurns(seed / 2 % 2 == 1);
  }

  private static int trials(int seed) {
    return seed / 4 % 2 == 0 ? 6 : 1;
  }

  private static LmdpFit flock(int seed) {
    Tracks tracks =
        FlockSimulator.of(rule(seed))
            .size(trials(seed), 5, 600 / trials(seed))
            .follow(TRUTH.policy(), Choice.STOCHASTIC, seed)
            .tracks();
    return fit(FLOCK, rule(seed).observe(tracks), seed);
  }

  private static LmdpFit walkers(int seed) {
    return fit(WALK, rule(seed).observe(walks(trials(seed), 600 / trials(seed), 0, seed)), seed);
  }

  /** Trials of four correlated random walks, each drawn to the east with some strength. */
  private static Tracks walks(int trials, int fixes, double pull, int seed) {
    Random random = new Random(seed);
    double[] x = new double[4 * trials * fixes];
    double[] y = new double[x.length];
    double heading = 0;
    for (int row = 0; row < x.length; row++) {
      if (row % fixes == 0) {
        heading = 2 * Math.PI * random.nextDouble();
      } else {
        heading += 0.4 * random.nextGaussian() - pull * Math.sin(heading);
        x[row] = x[row - 1] + Math.cos(heading);
        y[row] = y[row - 1] + Math.sin(heading);
      }
    }
    return Tracks.builder(x, y)
        .ids(
            IntStream.range(0, x.length)
                .mapToObj(row -> "a" + row / fixes % 4)
                .toArray(String[]::new))
        .groups(
            IntStream.range(0, x.length)
                .mapToObj(row -> "t" + row / fixes / 4)
                .toArray(String[]::new))
        .times(IntStream.range(0, x.length).mapToDouble(row -> row % fixes).toArray())
        .build();
  }

  private static long failures(int seeds, IntFunction<LmdpFit> study) {
    return IntStream.range(2000, 2000 + seeds)
        .filter(seed -> !study.apply(seed).checks().stream().allMatch(Check::passed))
        .count();
  }

  /** Three passes of eight walkers have a chance of at most 0.006. */
  @Test
  void flocksPassAndWalkersFail() {
    assertThat(failures(8, LmdpChecksTest::flock)).isZero();
    assertThat(failures(8, LmdpChecksTest::walkers)).isGreaterThanOrEqualTo(6);
  }

  @Test
  @Tag("long")
  void flocksPassAndWalkersFailOverAHundredSeeds() {
    long flocks = failures(100, LmdpChecksTest::flock);
    long walkers = failures(100, LmdpChecksTest::walkers);
    System.out.printf(
        "LMDP interaction: %d of 100 flocks and %d of 100 nulls fail%n", flocks, walkers);
    assertThat(flocks).isLessThanOrEqualTo(5);
    assertThat(walkers).isGreaterThanOrEqualTo(90);
  }

  @Test
  void theNullShowsThePreferenceThatWalkersSeemToHave() {
    LmdpFit fit = walkers(0);
    assertThat(fit.checks()).isSameAs(fit.checks());
    assertThat(fit.checks().get(0).message()).contains("swapped between trials", "--exclude-self");
    assertThat(fit.checks().get(0).value()).isBetween(0.75, 1.25);
    DataTable table = fit.tables().get("interaction");
    assertThat(table.column("nullLower").number(0))
        .isGreaterThan(table.column("nullUpper").number(18));
    assertThat(walkers(0).tables().get("interaction").column("nullUpper").numbers())
        .isEqualTo(table.column("nullUpper").numbers());
  }

  @Test
  void aSharedDirectionFailsAcrossTrialsAndIsWarnedOfInOne() {
    Misalignment rule = Misalignment.local().withSelfExcluded(true);
    assertThat(fit(WALK, rule.observe(walks(6, 100, 0.5, 1)), 1).checks().get(0).passed())
        .isFalse();
    assertThat(rule.observe(walks(1, 100, 0.5, 1)).warnings())
        .anyMatch(text -> text.contains("one direction"));
  }

  @Test
  void ownTurnsAreExactlyTheChosenMoves() {
    FlockSimulation flock =
        FlockSimulator.of(NEARBY)
            .size(1, 100, 30)
            .speed(1)
            .follow(TRUTH.policy(), Choice.STOCHASTIC, 1);
    ObservedStates own = NEARBY.withOwnTurns(true).observe(flock.tracks());
    assertThat(own.moves()).usingRecursiveComparison().isEqualTo(flock.chosenMoves());
    assertThat(own.warnings()).noneMatch(text -> text.contains("--own-turns"));
    assertThat(NEARBY.observe(flock.tracks()).warnings())
        .anyMatch(text -> text.contains("--own-turns"));
  }

  /** Intervals of one fit err together, so the bound allows for a few dozen independent ones. */
  @Test
  @Tag("long")
  void ownTurnsRestoreTheCoverageOfTheFlockingStudy() {
    double[] coverage = new double[2];
    int seeds = 10;
    for (int seed = 0; seed < seeds; seed++) {
      Tracks tracks =
          FlockSimulator.of(NEARBY)
              .speed(1)
              .follow(TRUTH.policy(), Choice.STOCHASTIC, seed)
              .tracks();
      for (int own = 0; own < 2; own++) {
        coverage[own] +=
            coverage(fit(FLOCK, NEARBY.withOwnTurns(own == 1).observe(tracks), seed)) / seeds;
      }
    }
    System.out.printf(
        "LMDP coverage from tracks: %.3f by next states, %.3f by own turns%n",
        coverage[0], coverage[1]);
    assertThat(coverage[0]).isLessThan(0.6);
    assertThat(coverage[1]).isGreaterThan(0.85);
  }

  /** Measures the truth as the fit is measured, from its mean over the arrivals. */
  private static double coverage(LmdpFit fit) {
    double[] truth = TRUTH.costToGo();
    double[] arrivals = fit.moves().arrivals(truth.length);
    double level =
        IntStream.range(0, truth.length)
                .mapToDouble(s -> arrivals[s] * (fit.costToGo(s).mean() - truth[s]))
                .sum()
            / fit.moves().total();
    return IntStream.range(0, truth.length)
            .filter(
                s ->
                    fit.costToGo(s).quantile(0.025) <= truth[s] + level
                        && truth[s] + level <= fit.costToGo(s).quantile(0.975))
            .count()
        / (double) truth.length;
  }
}
