package io.spoor.validation.lmdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.spoor.infer.Advi;
import io.spoor.infer.MaximumLikelihood;
import io.spoor.infer.Nuts;
import io.spoor.infer.Summary;
import io.spoor.io.lmdp.LmdpReader;
import io.spoor.io.table.TableFormat;
import io.spoor.kernels.lmdp.ForwardSolution;
import io.spoor.kernels.lmdp.MoveCounts;
import io.spoor.kernels.lmdp.Policy;
import io.spoor.kernels.lmdp.StateMatrix;
import io.spoor.lmdp.Bases;
import io.spoor.lmdp.Choice;
import io.spoor.lmdp.FlockSimulator;
import io.spoor.lmdp.InverseLmdp;
import io.spoor.lmdp.Lmdp;
import io.spoor.lmdp.LmdpFit;
import io.spoor.lmdp.Misalignment;
import io.spoor.lmdp.PassiveDynamics;
import io.spoor.lmdp.StateGrid;
import io.spoor.lmdp.StatePaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The paper's studies. Bounds of 4.5 sd on 36 values give one false alarm in 4,000 seeds. */
class LmdpStudiesTest {
  private static final StateGrid RING = StateGrid.of(36);
  private static final StateMatrix FLOCK = PassiveDynamics.flock(RING);
  private static final double[] COSTS = Lmdp.flockingCosts(RING);
  private static final ForwardSolution TRUTH = Lmdp.of(FLOCK).solve(COSTS);

  /** Returns each state's error, measured as the fit is from the mean over the arrivals. */
  private static double[] errors(LmdpFit fit, IntFunction<Summary> quantity, double[] truth) {
    double[] errors =
        IntStream.range(0, truth.length)
            .mapToDouble(s -> quantity.apply(s).mean() - truth[s])
            .toArray();
    double[] arrivals = fit.moves().arrivals(truth.length);
    double level =
        IntStream.range(0, truth.length).mapToDouble(s -> arrivals[s] * errors[s]).sum()
            / fit.moves().total();
    return Arrays.stream(errors).map(error -> error - level).toArray();
  }

  private static double[] scores(LmdpFit fit, IntFunction<Summary> quantity, double[] truth) {
    double[] errors = errors(fit, quantity, truth);
    return IntStream.range(0, truth.length)
        .mapToDouble(s -> Math.abs(errors[s]) / quantity.apply(s).sd())
        .toArray();
  }

  private static double rootMeanSquare(double[] values) {
    return Math.sqrt(Arrays.stream(values).map(value -> value * value).average().orElseThrow());
  }

  private static void assertRecovered(LmdpFit fit) {
    assertThat(Arrays.stream(scores(fit, fit::costToGo, TRUTH.costToGo())).max().orElseThrow())
        .isLessThan(4.5);
    assertThat(Arrays.stream(scores(fit, fit::cost, COSTS)).max().orElseThrow()).isLessThan(4.5);
  }

  private static void assertConverged(LmdpFit fit, double rhat) {
    assertThat(fit.posterior().divergences()).isZero();
    assertThat(
            fit.posterior().summaries().stream()
                .mapToDouble(each -> each.rhat().orElseThrow())
                .max()
                .orElseThrow())
        .isLessThan(rhat);
  }

  @Test
  void theFlockingDynamicsGiveTheReferenceAnswer() {
    assertThat(TRUTH.averageCost().orElseThrow()).isCloseTo(2.34512264788478, within(1e-9));
    assertThat(TRUTH.costToGo()[0]).isCloseTo(13.64428005629689, within(1e-8));
  }

  @Test
  void theFlockingStudyRecoversItsCostsWithBothBasesAndEachMethod() {
    Misalignment rule = Misalignment.local().withRadius(0.1).withPeriod(1);
    MoveCounts moves =
        FlockSimulator.of(rule).speed(1).follow(TRUTH.policy(), Choice.STOCHASTIC, 1).chosenMoves();
    assertThat(moves.total()).isEqualTo(20_000);
    for (StateMatrix basis : List.of(StateMatrix.identity(36), Bases.gaussian(RING))) {
      InverseLmdp model = InverseLmdp.of(FLOCK).basis(basis);
      // From 1,000 draws a chain, the largest of 73 R-hats comes near 1.01 by chance alone.
      LmdpFit sampled = model.sample(moves, Nuts.seed(1).withDraws(2000));
      assertConverged(sampled, 1.01);
      if (basis.columns() == 36) {
        assertRecovered(sampled);
      }
      for (LmdpFit fit :
          List.of(
              sampled,
              model.approximate(moves, Advi.seed(1)),
              model.maximize(moves, MaximumLikelihood.seed(1)))) {
        // Agents seldom stray beyond 60 degrees, and 18 bumps cannot follow the dip at 0 exactly.
        double[] near = Arrays.copyOfRange(errors(fit, fit::cost, COSTS), 12, 25);
        assertThat(rootMeanSquare(near))
            .as(fit.runInfo().method())
            .isLessThan(basis.columns() == 36 ? 0.25 : 1);
        assertThat(fit.cost(18).mean()).isCloseTo(0, within(1e-9));
      }
    }
  }

  @Test
  void theSharedMovesRecoverTheirTruth() {
    Path file = Path.of("../../shared/data/simulated/flock_moves.csv");
    assumeTrue(Files.exists(file), "the simulated moves are not at " + file);
    LmdpFit fit =
        InverseLmdp.of(FLOCK).sample(LmdpReader.of(TableFormat.detect()).moves(file), Nuts.seed(1));
    assertConverged(fit, 1.01);
    assertRecovered(fit);
  }

  @Test
  void movesWithoutPreferenceMakeNoFunnel() {
    Policy aimless = Policy.of(FLOCK, 1, new double[36]);
    MoveCounts moves = StatePaths.simulate(aimless, Choice.STOCHASTIC, 3, 10, 1).moves();
    LmdpFit fit = InverseLmdp.of(FLOCK).sample(moves, Nuts.seed(1).withThreads(2));
    assertConverged(fit, 1.01);
    assertThat(InverseLmdp.of(FLOCK).sample(moves, Nuts.seed(1).withThreads(1)).policy().costToGo())
        .isEqualTo(fit.policy().costToGo());
  }

  /** The largest of 2,593 R-hats passes 1.01 by chance in some runs, and 1.02 in almost none. */
  @Test
  @Tag("long")
  void aStudyOfTheGuppiesSizeRecoversItsSurface() {
    StateGrid grid = StateGrid.of(36, 36);
    StateMatrix walk = PassiveDynamics.walk(grid, 90);
    double[] costs = new double[grid.states()];
    Arrays.setAll(
        costs,
        s ->
            -1.5 * Math.cos(Math.toRadians(grid.degrees(0, s / 36)))
                - 0.75 * Math.cos(Math.toRadians(grid.degrees(1, s % 36) + 40)));
    ForwardSolution truth = Lmdp.of(walk).solve(costs);
    MoveCounts moves =
        StatePaths.simulate(truth.policy(), Choice.STOCHASTIC, 26 * 10, 100, 1).moves();
    LmdpFit fit = InverseLmdp.of(walk).basis(Bases.bisquare(grid)).sample(moves, Nuts.seed(1));
    assertConverged(fit, 1.02);
    assertThat(rootMeanSquare(errors(fit, fit::costToGo, truth.costToGo()))).isLessThan(0.25);
    assertThat(rootMeanSquare(errors(fit, fit::cost, costs))).isLessThan(0.25);
    assertThat(
            Arrays.stream(scores(fit, fit::costToGo, truth.costToGo()))
                .filter(score -> score < 2)
                .count())
        .isGreaterThan(1_166);
  }
}
