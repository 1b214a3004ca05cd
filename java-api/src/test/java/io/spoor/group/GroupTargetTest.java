package io.spoor.group;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spoor.InputException;
import io.spoor.infer.LogDensity;
import io.spoor.kernels.group.SmoothedPositions;
import io.spoor.tracks.Coordinates;
import io.spoor.tracks.Tracks;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GroupTargetTest {
  /** Clock times and degrees, so that both changes of unit take part. */
  private static Tracks tracks() {
    double[] times = IntStream.range(0, 20).mapToDouble(i -> i + i % 3 / 4.0).toArray();
    Tracks plain =
        GroupSimulator.of(0.3, 0.1, 1, 0.3).missing(0.2).simulate(4, times, 1).followers();
    String[] ids = new String[plain.rows()];
    Arrays.setAll(ids, row -> plain.id(row / times.length));
    return Tracks.builder(
            Arrays.stream(plain.xs()).map(x -> 20 + x / 100).toArray(),
            Arrays.stream(plain.ys()).map(y -> 60 + y / 100).toArray())
        .ids(ids)
        .coordinates(Coordinates.LONGITUDE_LATITUDE)
        .clockTimes(Arrays.stream(plain.times()).map(t -> 600 * t).toArray())
        .build();
  }

  @Test
  void gradientsMatchFiniteDifferences() {
    GroupMovement base = GroupMovement.unseenLeader();
    SplittableRandom random = new SplittableRandom(1);
    for (GroupMovement model :
        List.of(
            base,
            base.brownianLeader(true),
            base.estimatedLocationError(),
            base.locationError(50),
            base.independent(),
            GroupMovement.ledBy("animal-2"))) {
      for (boolean isBayesian : new boolean[] {true, false}) {
        GroupTarget target = new GroupTarget(model, new Herds(model, tracks()), isBayesian);
        double[] point = random.doubles(target.dimension(), -1.5, 1.5).toArray();
        double[] gradient = new double[point.length];
        try (LogDensity density = target.open()) {
          density.evaluate(point, gradient);
          for (int i = 0; i < point.length; i++) {
            double[] moved = point.clone();
            moved[i] += 1e-5;
            double above = density.evaluate(moved, new double[point.length]);
            moved[i] -= 2e-5;
            double slope = (above - density.evaluate(moved, new double[point.length])) / 2e-5;
            assertThat(gradient[i]).isCloseTo(slope, within(1e-6 * (1 + Math.abs(slope))));
          }
        }
      }
    }
  }

  @Test
  void aStartTooWideToComputeWithIsRefused() {
    GroupMovement model = GroupMovement.unseenLeader().start(20, 60, 1e12);
    assertThatThrownBy(() -> new Herds(model, tracks()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("over 100,000 typical steps");
  }

  @Test
  void momentsAreThoseOfTheMixture() {
    record Law(double x, double y, double spread) implements SmoothedPositions {
      @Override
      public int size() {
        return 1;
      }

      @Override
      public double mean(int index, int coordinate) {
        return coordinate == 0 ? x : y;
      }

      @Override
      public double sd(int index) {
        return spread;
      }
    }
    PositionMixture first = new PositionMixture(1);
    PositionMixture second = new PositionMixture(1);
    first.add(new Law(0, 0, 1));
    second.add(new Law(3, 0, 1));
    second.add(new Law(0, 6, 2));
    first.add(second);
    assertThat(new double[] {first.xs[0], first.ys[0]})
        .containsExactly(new double[] {1, 2}, within(1e-14));
    assertThat(first.covariance(0)[0]).containsExactly(new double[] {4, -2}, within(1e-14));
    assertThat(first.covariance(0)[1]).containsExactly(new double[] {-2, 10}, within(1e-14));
  }
}
