package io.spoor.timesheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spoor.InputException;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class EpochBuilderTest {
  private static EpochBuilder start(Averaging averaging) {
    return averaging.start("a", ZoneOffset.UTC);
  }

  /** Uneven times with gaps, and enough samples in a window to make its ring grow. */
  @ParameterizedTest
  @EnumSource(Gravity.class)
  void agreesWithTheDefinition(Gravity gravity) {
    Random random = new Random(1);
    int count = 4000;
    long[] millis = new long[count];
    double[][] samples = new double[count][];
    EpochBuilder builder =
        start(
            Averaging.defaults()
                .withGravity(gravity)
                .withEpoch(Duration.ofSeconds(7))
                .withWindow(Duration.ofSeconds(3)));
    for (int i = 0; i < count; i++) {
      int wait = i % 1500 == 0 ? 15_000 : random.nextInt(i < 1500 ? 40 : 8);
      millis[i] = i == 0 ? -20_500 : millis[i - 1] + wait;
      samples[i] = new double[] {random.nextGaussian(), random.nextDouble(), random.nextDouble()};
      builder.add(millis[i] / 1000.0, samples[i][0], samples[i][1], samples[i][2]);
    }
    Epochs epochs = builder.build();
    long total = 0;
    for (int epoch = 0; epoch < epochs.size(); epoch++) {
      long from = 1000 * epochs.start(epoch);
      double[] mags =
          IntStream.range(0, count)
              .filter(i -> millis[i] >= from && millis[i] < from + 7000)
              .mapToDouble(i -> magnitude(gravity, millis, samples, i))
              .toArray();
      assertThat(from % 7000).isZero();
      assertThat(epochs.samples(epoch)).isEqualTo(mags.length);
      assertThat(epochs.mag(epoch))
          .isCloseTo(Arrays.stream(mags).sum() / mags.length, within(1e-12));
      total += mags.length;
    }
    assertThat(total).isEqualTo(count);
    assertThat(epochs.notes()).anyMatch(note -> note.contains("2 gaps"));
  }

  private static double magnitude(Gravity gravity, long[] millis, double[][] samples, int i) {
    int[] window =
        IntStream.range(0, millis.length)
            .filter(k -> millis[k] >= millis[i] - 1500 && millis[k] < millis[i] + 1500)
            .toArray();
    double squares = 0;
    for (int axis = 0; axis < 3; axis++) {
      double sum = 0;
      for (int k : window) {
        sum += samples[k][axis];
      }
      squares +=
          Math.pow(samples[i][axis] - (gravity == Gravity.MEAN ? sum / window.length : 0), 2);
    }
    return gravity == Gravity.ENMO ? Math.max(0, Math.sqrt(squares) - 1) : Math.sqrt(squares);
  }

  /** Sensor noise adds a little, and a neighbour's swing leaks in for a second. */
  @ParameterizedTest
  @ValueSource(ints = {10, 30, 77})
  void recoversTheSimulatedMagUnderTiltingGravity(int rate) {
    SimulatedStudy study = SimulatedStudy.of(1, Duration.ofHours(1), 3);
    EpochBuilder builder = start(Averaging.defaults());
    study.play(0, rate, builder::add);
    Epochs epochs = builder.build();
    assertThat(epochs.size()).isEqualTo(180);
    for (int epoch = 0; epoch < 180; epoch++) {
      if (Double.isNaN(study.logMag(0, epoch)) || study.isPause(0, epoch)) {
        assertThat(epochs.mag(epoch)).isLessThan(0.015);
      } else {
        assertThat(Math.log(epochs.mag(epoch))).isCloseTo(study.logMag(0, epoch), within(0.01));
      }
      assertThat(epochs.samples(epoch)).isEqualTo(20L * rate);
    }
  }

  @ParameterizedTest
  @CsvSource({"30, 9.8, m/s2", "30, 0.01, --gravity none", "1, 1, every 1 s", "0.2, 1, every 5 s"})
  void refusesWhatIsNotRawAccelerationInG(double rate, double z, String message) {
    EpochBuilder builder = start(Averaging.defaults());
    IntStream.range(0, 100).forEach(i -> builder.add(i / rate, 0, 0, z));
    assertThatThrownBy(builder::build)
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void warnsOfGravityLeftIn() {
    EpochBuilder builder = start(Averaging.defaults().withGravity(Gravity.NONE));
    IntStream.range(0, 100).forEach(i -> builder.add(i / 30.0, 0, 0, 1));
    assertThat(builder.build().warnings())
        .singleElement()
        .asString()
        .contains("looks like gravity");
  }

  @ParameterizedTest
  @CsvSource({"4, 0", "NaN, 0", "1e300, 0", "6, NaN", "6, -101", "6, Infinity"})
  void refusesABadSample(double time, double y) {
    EpochBuilder builder = start(Averaging.defaults());
    builder.add(5, 0, 0, 1);
    assertThatThrownBy(() -> builder.add(time, 0, y, 1)).isInstanceOf(InputException.class);
  }

  @Test
  void aStuckClockCannotFillTheHeap() {
    EpochBuilder builder = start(Averaging.defaults());
    assertThatThrownBy(() -> IntStream.range(0, 1 << 21).forEach(i -> builder.add(0, 0, 0, 1)))
        .hasMessageContaining("million samples");
  }
}
