package io.spoor.cluster.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spoor.internal.RandomStream;
import io.spoor.kernels.cluster.SparseCounts;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.Trigamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PartsTest {
  /** Twelve means within 4.5 standard errors: about one false alarm in 10,000 seeds. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 0.1, 1, 1e6})
  void dirichletLogarithmsHaveTheirMeans(double shape) {
    double[] shapes = {shape, shape, 3 * shape};
    LogVariates variates = new LogVariates(RandomStream.of(1));
    int draws = 20_000;
    double[] sums = new double[3];
    for (int draw = 0; draw < draws; draw++) {
      double[] logs = shapes.clone();
      variates.dirichlet(logs, 0, 3);
      Arrays.setAll(sums, i -> sums[i] + logs[i]);
    }
    for (int i = 0; i < 3; i++) {
      double error = Math.sqrt((Trigamma.value(shapes[i]) - Trigamma.value(5 * shape)) / draws);
      assertThat(sums[i] / draws)
          .isCloseTo(Digamma.value(shapes[i]) - Digamma.value(5 * shape), within(4.5 * error));
    }
  }

  @Test
  void predictivesAddUpToTheEvidenceWithinAndBeyondTheTables() {
    int[][] matrix = {{3, 0, 40}, {300_000, 2, 0}, {5, 1, 1}, {20, 0, 270_000}, {1, 13, 12}};
    GroupTotals groups = new GroupTotals(new Evidence(SparseCounts.of(matrix), 0.1), 2);
    double sum = 0;
    for (int i = 0; i < matrix.length; i++) {
      sum += groups.logPredictive(i, 1);
      groups.add(i, 1);
      assertThat(groups.logEvidence(1)).isCloseTo(sum, within(1e-7));
    }
  }

  @Test
  void matchingFindsTheBestOfAllPairings() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 300; trial++) {
      int columns = random.nextInt(1, 7);
      int rows = random.nextInt(1, columns + 1);
      int[] profits = random.ints((long) rows * columns, 0, random.nextInt(1, 20)).toArray();
      int[] chosen = Relabelling.bestPairing(profits, rows, columns);
      assertThat(chosen).doesNotHaveDuplicates();
      assertThat(IntStream.range(0, rows).map(row -> profits[row * columns + chosen[row]]).sum())
          .isEqualTo(best(profits, columns, 0, 0));
    }
  }

  private static int best(int[] profits, int columns, int first, int taken) {
    int best = 0;
    for (int column = 0; column < columns && first < profits.length; column++) {
      if ((taken & (1 << column)) == 0) {
        int rest = best(profits, columns, first + columns, taken | (1 << column));
        best = Math.max(best, profits[first + column] + rest);
      }
    }
    return best;
  }

  @Test
  void namesSortWithNumbersInOrder() {
    List<String> sorted = List.of("", "2", "10", "A", "A-1", "A1", "A2b9", "A2b10", "A10", "Ab");
    NameIndex index = new NameIndex();
    int[] uses = IntStream.range(0, 10).map(i -> index.number(sorted.get(7 * i % 10))).toArray();
    assertThat(index.sort(uses, 10)).isEqualTo(sorted);
    assertThat(uses).containsExactly(0, 7, 4, 1, 8, 5, 2, 9, 6, 3);
  }
}
