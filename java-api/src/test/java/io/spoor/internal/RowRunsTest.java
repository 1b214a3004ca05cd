package io.spoor.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RowRunsTest {
  @Test
  void everyRowIsFoundInItsRunAmongEmptyOnes() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 200; trial++) {
      int[] lengths = random.ints(random.nextInt(12), 0, 4).toArray();
      RowRuns runs = new RowRuns(lengths.length, run -> lengths[run]);
      IntToDoubleFunction cells =
          runs.columns(
                  1,
                  run ->
                      new double[][] {
                        IntStream.range(0, lengths[run]).mapToDouble(i -> 10 * run + i).toArray()
                      })
              .get(0);
      int row = 0;
      for (int run = 0; run < lengths.length; run++) {
        for (int i = 0; i < lengths[run]; i++, row++) {
          assertThat(runs.run(row)).isEqualTo(run);
          assertThat(runs.offset(row)).isEqualTo(i);
          assertThat(cells.applyAsDouble(row)).isEqualTo(10 * run + i);
        }
      }
      assertThat(runs.rows()).isEqualTo(row);
    }
  }

  @Test
  void smallResultsAreKeptAndLargeOnesDropped() {
    for (double values : new double[] {100, 1e12}) {
      AtomicInteger calls = new AtomicInteger();
      IntFunction<Integer> squares =
          RowRuns.cached(
              100,
              values,
              index -> {
                calls.incrementAndGet();
                return index * index;
              });
      for (int read = 0; read < 400; read++) {
        int index = read / 2 % 100;
        assertThat(squares.apply(index)).isEqualTo(index * index);
      }
      assertThat(calls).hasValue(values == 100 ? 100 : 200);
    }
  }

  @Test
  void tooManyRowsAreRefused() {
    assertThatThrownBy(() -> new RowRuns(3, run -> 1 << 30)).hasMessageContaining("two billion");
  }
}
