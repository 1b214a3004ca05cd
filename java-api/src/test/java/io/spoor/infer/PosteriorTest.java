package io.spoor.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spoor.infer.internal.diagnostics.ParetoTail;
import io.spoor.infer.internal.diagnostics.Ranks;
import io.spoor.internal.RandomStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvFileSource;

/** The stored draws and answers come from diagnostics.R, which lies beside them. */
class PosteriorTest {
  private static final int STORED_LENGTH = 250;
  private static final RunInfo RUN = RunInfo.of("gibbs", "java", 1);

  @ParameterizedTest(name = "{0}, {1} x {2}")
  @CsvFileSource(resources = "diagnostics.csv", numLinesToSkip = 1)
  void matchesThePosteriorPackage(ArgumentsAccessor row) throws IOException {
    double[] all = stored(row.getString(0));
    double[][] draws = new double[row.getInteger(1)][];
    Arrays.setAll(
        draws,
        c -> Arrays.copyOfRange(all, c * STORED_LENGTH, c * STORED_LENGTH + row.getInteger(2)));
    Summary s = Posterior.builder(RUN).add("x", draws).build().get("x");
    double[] found = {
      s.mean(),
      s.sd(),
      s.quantile(0.05),
      s.quantile(0.33),
      s.rhat().orElse(Double.NaN),
      s.essBulk().orElse(Double.NaN),
      s.essTail().orElse(Double.NaN),
      s.mcseMean().orElse(Double.NaN),
      s.mcseSd().orElse(Double.NaN)
    };
    for (int i = 0; i < found.length; i++) {
      double expected = row.getDouble(3 + i);
      if (Double.isNaN(expected)) {
        assertThat(found[i]).as("column %d", 4 + i).isNaN();
      } else {
        assertThat(found[i])
            .as("column %d", 4 + i)
            .isCloseTo(expected, within(1e-10 * Math.abs(expected)));
      }
    }
  }

  @ParameterizedTest
  @CsvFileSource(resources = "pareto.csv", numLinesToSkip = 1)
  void paretoShapeMatchesTheLooPackage(String name, double shape) throws IOException {
    assertThat(ParetoTail.shape(stored(name))).isCloseTo(shape, within(1e-10));
  }

  @Property(tries = 200, seed = "1")
  void quantilesAreThoseOfTheSortedDraws(
      @ForAll @IntRange(min = 2, max = 600) int count,
      @ForAll @IntRange(max = 4) int shape,
      @ForAll long seed) {
    RandomStream random = RandomStream.of(seed);
    double[] draws = new double[count];
    Arrays.setAll(
        draws,
        i ->
            switch (shape) {
              case 0 -> random.nextGaussian();
              case 1 -> Math.exp(20 * random.nextGaussian());
              case 2 -> random.nextInt(3);
              case 3 -> Double.MIN_VALUE * random.nextInt(50);
              default -> Double.MAX_VALUE * (2 * random.nextDouble() - 1);
            });
    Ranks ranks = new Ranks(draws);
    Arrays.sort(draws);
    for (int i = 1; i < count; i++) {
      assertThat(ranks.quantile((i - 0.5) / (count - 1))).isBetween(draws[i - 1], draws[i]);
    }
  }

  @Test
  void warnsOfChainsThatDisagreeOrDoNotMove() throws IOException {
    double[] shifted = stored("shifted");
    Posterior posterior =
        Posterior.builder(RUN)
            .add(
                "shifted",
                new double[][] {Arrays.copyOf(shifted, 4), Arrays.copyOfRange(shifted, 250, 254)})
            .add("apart", new double[][] {{1, 2, 3, 4}, {11, 13, 12, 15}})
            .add("stuck", new double[][] {{1, 1, 1, 1}, {2, 2, 2, 2}})
            .build();
    assertThat(posterior.warnings())
        .anyMatch(w -> w.contains("have not mixed") && w.contains("apart"))
        .anyMatch(w -> w.contains("cannot be checked") && w.contains("stuck"));
  }

  @Test
  void independentDrawsCountInFull() {
    Posterior posterior =
        Posterior.builder(RUN).independent().add("x", new double[][] {{1, 2, 3, 4}}).build();
    assertThat(posterior.get("x").essBulk()).hasValue(4);
    assertThat(posterior.get("x").rhat()).isEmpty();
    assertThat(posterior.get("x").mcseMean().orElseThrow())
        .isCloseTo(Math.sqrt(5.0 / 12), within(1e-14));
    assertThat(posterior.warnings()).isEmpty();
  }

  @Test
  void anglesAreSummarisedAcrossTheCut() {
    double[][] draws = {{Math.PI - 0.3, 0.1 - Math.PI, Math.PI - 0.1}};
    Summary angle = Posterior.builder(RUN).addCircular("angle", draws).build().get("angle");
    assertThat(angle.mean()).isCloseTo(Math.PI - 0.1, within(1e-12));
    assertThat(angle.sd()).isCloseTo(0.2, within(1e-12));
  }

  @Test
  void refusesBadDrawsAndNames() {
    Posterior.Builder builder = Posterior.builder(RUN).add("x", new double[][] {{1, 2}});
    assertThatThrownBy(() -> builder.add("y", new double[][] {{1, Double.NaN}}))
        .hasMessageContaining("Draw 2 in chain 1 of y");
    assertThatThrownBy(() -> builder.add("y", new double[][] {{1, 2, 3}}))
        .hasMessageContaining("has 3 draws");
    assertThatThrownBy(() -> builder.build().get("z")).hasMessageContaining("The names are x");
  }

  private static double[] stored(String name) throws IOException {
    try (InputStream in = PosteriorTest.class.getResourceAsStream("draws.csv")) {
      List<String[]> rows =
          new String(in.readAllBytes(), StandardCharsets.UTF_8)
              .lines()
              .map(line -> line.split(",", -1))
              .toList();
      int column = List.of(rows.get(0)).indexOf(name);
      return rows.stream().skip(1).mapToDouble(row -> Double.parseDouble(row[column])).toArray();
    }
  }
}
