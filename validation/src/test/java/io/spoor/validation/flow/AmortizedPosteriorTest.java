package io.spoor.validation.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spoor.InputException;
import io.spoor.flow.AmortizedPosterior;
import io.spoor.flow.CheckpointStore;
import io.spoor.flow.FlowCheck;
import io.spoor.flow.FlowParameter;
import io.spoor.flow.FlowSimulator;
import io.spoor.flow.FlowTrainer;
import io.spoor.flow.SimulationTable;
import io.spoor.infer.Posterior;
import io.spoor.internal.RandomStream;
import io.spoor.io.flow.CheckpointFolder;
import io.spoor.kernels.Backend;
import io.spoor.validation.parity.Parity;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.zip.CRC32C;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The general API, on four normal values whose mean has a standard normal prior. */
class AmortizedPosteriorTest {
  private static final List<FlowParameter> MEAN = List.of(FlowParameter.real("mean"));
  private static final double[] DATA = {0.5, 1.5, 1, 2};
  private static final FlowTrainer TINY =
      FlowTrainer.seed(1).withBatches(100).withPilot(2000).withUnits(8).withCouplings(2);
  private static final FlowSimulator NORMAL =
      (random, values) -> {
        values[0] = random.nextGaussian();
        double[] data = new double[4];
        Arrays.setAll(data, i -> values[0] + random.nextGaussian());
        return data;
      };

  private static double exact(double[] values, double[] data) {
    double error = values[0] - Arrays.stream(data).sum() / 5;
    return Math.log(5 / (2 * Math.PI)) / 2 - 2.5 * error * error;
  }

  private static SimulationTable table(int rows, long seed) {
    RandomStream random = RandomStream.of(seed);
    double[][] values = new double[rows][1];
    double[][] data = new double[rows][];
    Arrays.setAll(data, i -> NORMAL.simulate(random, values[i]));
    return SimulationTable.of(MEAN, values, data);
  }

  private static void assertRefused(String message, ThrowingCallable call) {
    assertThatThrownBy(call).isInstanceOf(InputException.class).hasMessageContaining(message);
  }

  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void everyBackEndTrainsAndLoadsAnother(Backend backend) {
    AmortizedPosterior flow = TINY.withBackend(backend).train(MEAN, NORMAL);
    Posterior posterior = flow.sample(DATA, 4000, 1);
    // The pilot's error is about 0.015 and the draws' 0.007, so this is over four of them.
    assertThat(posterior.get("mean").mean()).isCloseTo(1, within(0.08));
    assertThat(posterior.get("mean").sd()).isCloseTo(Math.sqrt(0.2), within(0.04));
    assertThat(posterior.warnings()).isEmpty();
    AmortizedPosterior loaded =
        AmortizedPosterior.fromBytes(flow.toBytes()).withBackend(Backend.reference());
    Parity.assertClose("draw", loaded.draw(DATA, 9, 1)[8], flow.draw(DATA, 9, 1)[8], 1e-5);
    assertThat(flow.draw(DATA, 9, 1)[8][0]).isCloseTo(posterior.value(0, 0, 8), within(1e-5));
  }

  /** Of the checks on a right posterior, one in a thousand would fail. */
  @Test
  void aCheckPassesTheRightSimulatorAndFailsAnother() {
    AmortizedPosterior flow = TINY.train(MEAN, NORMAL);
    FlowCheck check = flow.check(NORMAL, AmortizedPosteriorTest::exact, 1000, 2);
    assertThat(check.pValue()).isGreaterThan(0.001);
    assertThat(check.klDivergence().orElseThrow()).isCloseTo(0, within(0.02));
    assertThat(check.contraction("mean")).isCloseTo(0.8, within(0.05));
    FlowSimulator noisier =
        (random, values) ->
            Arrays.stream(NORMAL.simulate(random, values))
                .map(y -> y + 2 * random.nextGaussian())
                .toArray();
    FlowCheck wrong = flow.check(noisier, 1000, 2);
    assertThat(wrong.pValue()).isLessThan(1e-9);
    assertThat(wrong.coverage(0.95)).isLessThan(0.8);
    assertThat(wrong.klDivergence()).isEmpty();
  }

  @Test
  void densitiesIntegrateToOneWithinEveryKindOfRange() {
    double infinity = Double.POSITIVE_INFINITY;
    for (double[] range : new double[][] {{2, infinity}, {-infinity, 3}, {2, 3}}) {
      FlowParameter parameter = FlowParameter.between("p", range[0], range[1]);
      AmortizedPosterior flow =
          TINY.train(
              List.of(parameter),
              (random, values) -> {
                values[0] = 2 + 1 / (1 + Math.exp(0.5 * random.nextGaussian()));
                return new double[] {values[0] + 0.2 * random.nextGaussian()};
              });
      double[][] grid = new double[10_001][];
      Arrays.setAll(grid, i -> new double[] {i / 2000.0});
      double[] logs = flow.logDensity(grid, new double[][] {{2.6}});
      assertThat(Arrays.stream(logs).map(Math::exp).sum() / 2000).isCloseTo(1, within(1e-3));
      double mean = 0;
      for (int i = 0; i < grid.length; i++) {
        mean += grid[i][0] * Math.exp(logs[i]) / 2000;
      }
      double[][] draws = flow.draw(new double[] {2.6}, 4000, 1);
      assertThat(Arrays.stream(draws)).allMatch(draw -> parameter.allows(draw[0]));
      // Six standard errors.
      assertThat(Arrays.stream(draws).mapToDouble(d -> d[0]).sum() / 4000)
          .isCloseTo(mean, within(0.01));
    }
  }

  /**
   * A hundred rows are few enough to learn by heart, and 150 held out are enough to choose weights
   * by: in 20 seeds the divergence was at most 0.21, and the last loss at least 25 above the best.
   */
  @Test
  void aTableTrainsAndKeepsItsBestWeights() {
    FlowCheck check = TINY.train(table(3000, 1)).check(table(500, 2), 1);
    assertThat(check.pValue()).isGreaterThan(0.001);
    AmortizedPosterior overfitted =
        FlowTrainer.seed(1).withBatches(900).withValidationShare(0.6).train(table(250, 1));
    assertThat(overfitted.runInfo().warnings()).anyMatch(text -> text.contains("were kept"));
    FlowCheck kept = overfitted.check(NORMAL, AmortizedPosteriorTest::exact, 300, 1);
    assertThat(kept.klDivergence().orElseThrow()).isLessThan(0.6);
  }

  /** The mean square says all that the data can about their spread, and no linear function does. */
  @Test
  void summariesAndASummaryNetworkFindWhatIsNotLinear() {
    List<FlowParameter> spread = List.of(FlowParameter.positive("sd"));
    FlowSimulator simulator =
        (random, values) -> {
          values[0] = Math.exp(0.7 * random.nextGaussian());
          double[] data = new double[20];
          Arrays.setAll(data, i -> values[0] * random.nextGaussian());
          return data;
        };
    AmortizedPosterior given =
        TINY.withSummaries(y -> new double[] {Math.log(Arrays.stream(y).map(v -> v * v).sum())})
            .train(spread, simulator);
    AmortizedPosterior learnt =
        TINY.withBatches(1500)
            .withLearningRate(0.003)
            .withSummaryNetwork(64, 2)
            .train(spread, simulator);
    assertThat(given.check(simulator, 500, 1).contraction("sd")).isGreaterThan(0.8);
    assertThat(learnt.check(simulator, 500, 1).contraction("sd")).isGreaterThan(0.7);
    assertRefused(
        "withSummaries", () -> AmortizedPosterior.fromBytes(given.toBytes()).draw(DATA, 1, 1));
  }

  @Test
  void threadsChangeNothing() {
    AmortizedPosterior one = TINY.withThreads(1).train(MEAN, NORMAL);
    AmortizedPosterior three = TINY.withThreads(3).train(MEAN, NORMAL);
    assertThat(three.toBytes()).isEqualTo(one.toBytes());
    double[][] sets = {DATA, DATA, {0, 0, 0, 0}, DATA};
    assertThat(three.sample(sets, 5, 1).get(3).draws("mean"))
        .isEqualTo(one.sample(sets, 5, 1).get(3).draws("mean"))
        .isNotEqualTo(one.sample(sets, 5, 1).get(1).draws("mean"));
  }

  @Test
  void interruptedTrainingResumesToTheSameBits(@TempDir Path folder) {
    CheckpointStore store = CheckpointFolder.at(folder);
    FlowTrainer trainer = TINY.withCheckpoints(store, Duration.ofDays(1));
    FlowTrainer stopping =
        trainer.withProgress(
            (stage, done, total) -> {
              if (stage.equals("Training") && done >= 60) {
                Thread.currentThread().interrupt();
              }
            });
    for (ThrowingCallable call :
        List.<ThrowingCallable>of(
            () -> stopping.train(MEAN, NORMAL), () -> stopping.train(table(300, 1)))) {
      assertThatThrownBy(call).isInstanceOf(CancellationException.class);
      assertThat(Thread.interrupted()).isTrue();
    }
    AtomicInteger calls = new AtomicInteger();
    AmortizedPosterior resumed =
        trainer.train(
            MEAN,
            (random, values) -> {
              calls.incrementAndGet();
              return NORMAL.simulate(random, values);
            });
    assertThat(calls).hasValue(1 + 2000 + 500 + 40 * 32);
    assertThat(resumed.toBytes()).isEqualTo(TINY.train(MEAN, NORMAL).toBytes());
    assertThat(trainer.train(table(300, 1)).toBytes())
        .isEqualTo(TINY.train(table(300, 1)).toBytes());
    assertThat(trainer.train(table(300, 2)).toBytes())
        .isEqualTo(TINY.train(table(300, 2)).toBytes());
  }

  @Test
  void badSimulationsAndDataAreNamed() {
    assertRefused("mean = NaN", () -> TINY.train(MEAN, (random, values) -> DATA));
    assertRefused(
        "outside its range", () -> TINY.train(List.of(FlowParameter.positive("s")), NORMAL));
    assertRefused(
        "value 2 is Infinity", () -> TINY.train(MEAN, returning(new double[] {1, 1 / 0.0})));
    assertRefused("no values", () -> TINY.train(MEAN, returning(new double[0])));
    assertRefused(
        "fixed length",
        () ->
            TINY.train(
                MEAN, (r, values) -> Arrays.copyOf(NORMAL.simulate(r, values), r.nextInt(1, 4))));
    assertRefused(
        "same value",
        () -> TINY.train(SimulationTable.of(MEAN, new double[50][1], new double[50][1])));
    assertRefused("Two parameters", () -> TINY.train(List.of(MEAN.get(0), MEAN.get(0)), NORMAL));
    assertRefused("loss", () -> TINY.withLearningRate(0.99).withCouplings(200).train(MEAN, NORMAL));
    AmortizedPosterior flow = TINY.train(MEAN, NORMAL);
    assertRefused("value 3 is NaN", () -> flow.sample(new double[] {1, 1, Double.NaN, 1}, 9, 1));
    assertRefused("data set 2, there are 1", () -> flow.sample(new double[][] {DATA, {1}}, 9, 1));
    assertRefused("would need", () -> flow.sample(DATA, Integer.MAX_VALUE, 1));
    assertThat(flow.warnings(new double[] {1, 40, 1, 1}))
        .singleElement()
        .asString()
        .contains("value 2");
    assertThat(flow.warnings(new double[] {4, -4, 4, -4}))
        .singleElement()
        .asString()
        .contains("combination");
  }

  private static FlowSimulator returning(double[] data) {
    return (random, values) -> {
      values[0] = random.nextGaussian();
      return data;
    };
  }

  @Test
  void damagedBytesAreRefusedEvenWithAValidChecksum() {
    byte[] good = TINY.withUnits(1).train(MEAN, NORMAL).toBytes();
    SplittableRandom random = new SplittableRandom(1);
    int refused = 0;
    for (int trial = 0; trial < 500; trial++) {
      byte[] cut = Arrays.copyOf(good, random.nextInt(good.length));
      assertRefused("checksum", () -> AmortizedPosterior.fromBytes(cut));
      byte[] changed = good.clone();
      changed[random.nextInt(good.length - 4)] = (byte) random.nextInt();
      CRC32C checksum = new CRC32C();
      checksum.update(changed, 0, good.length - 4);
      ByteBuffer.wrap(changed).putInt(good.length - 4, (int) checksum.getValue());
      try {
        assertThat(AmortizedPosterior.fromBytes(changed).draw(DATA, 1, 1)[0][0]).isFinite();
      } catch (InputException e) {
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }
}
