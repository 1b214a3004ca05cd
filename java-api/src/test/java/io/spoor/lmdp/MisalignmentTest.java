package io.spoor.lmdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spoor.kernels.lmdp.MoveCounts;
import io.spoor.kernels.lmdp.Policy;
import io.spoor.kernels.lmdp.StateMatrix;
import io.spoor.lmdp.internal.Neighbours;
import io.spoor.tracks.Coordinates;
import io.spoor.tracks.Tracks;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MisalignmentTest {
  private static final double NONE = Double.NaN;

  /** Animal a goes east and b north. In another trial, c goes west, halts, and loses a fix. */
  private static Tracks tracks() {
    double[] x = {0, 1, 2, 5, 5, 5, 9, 8, 7, 7, 6, NONE, 4};
    double[] y = {0, 0, 0, 0, 1, 2, 0, 0, 0, 0, 0, NONE, 0};
    return Tracks.builder(x, y)
        .ids("aaabbbccccccc".split("", 0))
        .groups("1111112222222".split("", 0))
        .times(new double[] {0, 1, 2, 0, 1, 2, 0, 1, 2, 3, 4, 5, 6})
        .build();
  }

  /** Leaving an animal out must give what the others alone would, with or without a radius. */
  @Test
  void anExcludedAnimalSeesOnlyTheOthers() {
    double[] x = {0, 0.1, 0.2, 50};
    double[] headings = {0, 1, 2, 3};
    Neighbours near = new Neighbours(x, new double[4], headings, 1, Double.POSITIVE_INFINITY, true);
    assertThat(near.meanHeading[0]).isCloseTo(1.5, within(1e-12));
    assertThat(near.meanHeading[3]).isNaN();
    assertThat(near.count).containsExactly(2, 2, 2, 0);
    Neighbours all =
        new Neighbours(
            x, new double[4], headings, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, true);
    assertThat(all.meanHeading[0]).isCloseTo(2, within(1e-12));
    assertThat(all.meanHeading[3]).isCloseTo(1, within(1e-12));
  }

  @Test
  void findsStatesWithinEachTrialAndAccountsForTheOtherRows() {
    ObservedStates observed =
        Misalignment.local().withBins(8, 4).withTarget(0, -100).observe(tracks());
    assertThat(Math.toDegrees(observed.localMisalignment(0))).isCloseTo(45, within(1e-9));
    assertThat(Math.toDegrees(observed.targetMisalignment(0))).isCloseTo(-90, within(1e-9));
    assertThat(IntStream.range(0, 13).map(observed::state).toArray())
        .containsExactly(21, 21, -1, 12, 12, -1, 19, 19, -1, 19, -1, -1, -1);
    assertThat(observed.moves().total()).isEqualTo(3);
    assertThat(observed.notes().get(0))
        .contains("7 have a state", "3 at the end", "2 beside a missing fix", "1 motionless");
  }

  @Test
  void refusesTracksThatCannotTeachAnything() {
    assertThatThrownBy(() -> Misalignment.local().withRadius(1).observe(tracks()))
        .hasMessageContaining("No animal ever has a neighbour");
    assertThatThrownBy(() -> Misalignment.local().withMinStep(1).observe(tracks()))
        .hasMessageContaining("no move");
  }

  @Test
  void crossesTheDateLine() {
    Tracks tracks =
        Tracks.builder(new double[] {179.99, -179.99, -179.97}, new double[] {60, 60, 60})
            .coordinates(Coordinates.LONGITUDE_LATITUDE)
            .build();
    ObservedStates observed = Misalignment.local().withTarget(-179.99, 60.01).observe(tracks);
    assertThat(observed.heading(0)).isZero();
    assertThat(Math.toDegrees(observed.targetMisalignment(0))).isCloseTo(45, within(0.01));
  }

  @Test
  void theCellListFindsWhatAllPairsFind() {
    SplittableRandom random = new SplittableRandom(1);
    double[] x = random.doubles(150, -2, 2).toArray();
    double[] y = random.doubles(150, -2, 2).toArray();
    double[] headings = random.doubles(150, -3, 3).toArray();
    for (double period : new double[] {Double.POSITIVE_INFINITY, 1}) {
      for (double radius : new double[] {1e-30, 0.1, 0.3, 0.4, 0.7, 9}) {
        Neighbours found = new Neighbours(x, y, headings, radius, period, false);
        for (int each = 0; each < x.length; each++) {
          int i = each;
          double[] near =
              IntStream.range(0, x.length)
                  .filter(
                      j ->
                          Math.hypot(
                                  Math.IEEEremainder(x[i] - x[j], period),
                                  Math.IEEEremainder(y[i] - y[j], period))
                              <= radius)
                  .mapToDouble(j -> headings[j])
                  .toArray();
          assertThat(found.count[i]).isEqualTo(near.length - 1);
          assertThat(found.meanHeading[i])
              .isCloseTo(
                  Math.atan2(
                      Arrays.stream(near).map(Math::sin).sum(),
                      Arrays.stream(near).map(Math::cos).sum()),
                  within(1e-9));
        }
      }
    }
  }

  @Test
  void binsAndBasesWrap() {
    StateGrid ring = StateGrid.of(36);
    assertThat(
            IntStream.of(176, -176, 174, 4, -6, 364)
                .map(degrees -> ring.state(Math.toRadians(degrees)))
                .toArray())
        .containsExactly(0, 0, 35, 18, 17, 18);
    assertThat(Bases.bisquare(StateGrid.of(36, 36)).columns()).isEqualTo(819);
    StateMatrix gaussian = Bases.gaussian(ring);
    assertThat(gaussian.columns()).isEqualTo(18);
    assertThat(gaussian.get(35, 9))
        .isCloseTo(Math.exp(-0.5 / 2.25), within(1e-12))
        .isCloseTo(gaussian.get(1, 9), within(1e-12));
    assertThat(PassiveDynamics.flock(ring).get(0, 35))
        .isEqualTo(PassiveDynamics.flock(ring).get(0, 1));
  }

  @Test
  void aNoiselessVicsekFlockAlignsAtOnceAndANoisyOneDoesNot() {
    FlockSimulator flock = FlockSimulator.of(Misalignment.local()).size(2, 50, 5);
    MoveCounts calm = Misalignment.local().observe(flock.vicsek(0, 1).tracks()).moves();
    assertThat(calm.arrivals(36)[18]).isEqualTo(500);
    assertThat(flock.vicsek(90, 1).chosenMoves().arrivals(36)[18]).isLessThan(100);
  }

  @Test
  void leastCostAgentsHeadForTheTarget() {
    Misalignment rule = Misalignment.local().withBins(4, 36).withTarget(100, 0);
    double[] costToGo =
        IntStream.range(0, 144).mapToDouble(state -> Math.abs(state % 36 - 18)).toArray();
    Policy policy = Policy.of(StateMatrix.uniform(144), 1, costToGo);
    Tracks tracks =
        FlockSimulator.of(rule)
            .size(1, 3, 100)
            .speed(1)
            .follow(policy, Choice.LEAST_COST, 1)
            .tracks();
    for (int track = 0; track < 3; track++) {
      assertThat(Math.hypot(tracks.x(tracks.end(track) - 1) - 100, tracks.y(tracks.end(track) - 1)))
          .isLessThan(3);
    }
  }
}
