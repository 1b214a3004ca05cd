package io.spoor.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.spoor.infer.FitScore;
import io.spoor.infer.RunInfo;
import io.spoor.io.compare.ScoreFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompareTest {
  private static final RunInfo RUN = RunInfo.of("nuts", "java", 1);
  private static final double NAN = Double.NaN;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  @TempDir private Path root;

  @BeforeEach
  void saveFits() throws IOException {
    save("small", new FitScore.AtMaximum(RUN, "f", -100, 2, 100));
    save("large", new FitScore.AtMaximum(RUN, "f", -90, 7, 100));
    save("other", new FitScore.AtMaximum(RUN, "g", -90, 7, 100));
    save(
        "good",
        new FitScore.CrossValidated(
            RUN, "f", 1000, -2, new double[] {-1, NAN, -2}, new double[] {0.25, NAN, NAN}));
    save(
        "poor",
        new FitScore.CrossValidated(
            RUN,
            "f",
            1000,
            -3,
            new double[] {-2, NAN, -4},
            new double[] {0.5, NAN, Double.POSITIVE_INFINITY}));
    Files.createDirectory(root.resolve("empty"));
    Files.writeString(
        Files.createDirectory(root.resolve("edited")).resolve(ScoreFile.NAME),
        Files.readString(root.resolve("small").resolve(ScoreFile.NAME)).replace("-100", "-10"));
  }

  @Test
  void printsTheRankingByEitherCriterion() {
    assertThat(compare("small large") + compare("small large --criterion=bic")).isZero();
    assertThat(out.toString(UTF_8))
        .containsSubsequence(
            "194.00", "204.00", "large' is best by AIC.", "small' is best by BIC.");
    assertThat(err.size()).isZero();
  }

  @Test
  void writesLeaveOneOutWithItsWarnings() throws IOException {
    assertThat(compare("poor good --out result")).isZero();
    assertThat(out.toString(UTF_8))
        .contains("good' is best by leave-one-out, but", "poor' is too close");
    assertThat(err.toString(UTF_8)).contains("Pareto k is above 0.67 for 1 row");
    assertThat(Files.readAllLines(root.resolve("result/comparison.csv")))
        .satisfiesExactly(
            header ->
                assertThat(header)
                    .isEqualTo(
                        "fit,elpd,elpdSe,elpdDifference,differenceSe,effectiveParameters,maxParetoK,unreliableRows"),
            first -> assertThat(first).endsWith("good,-3,1,0,0,1,0.25,0"),
            second -> assertThat(second).contains("poor,-6,2,-3,1,3,").endsWith(",1"));
    assertThat(root.resolve("result/report.html")).content().contains("Ranking");
  }

  @ParameterizedTest
  @CsvSource({
    "small, at least two",
    "small small, named twice",
    "small other, fits of different data",
    "small good, no criterion suits both",
    "small empty, has no score.json",
    "small absent, cannot read",
    "small edited, edited after it was saved",
    "good poor --criterion=aic, AIC needs maximum-likelihood fits",
    "small large --out small, holds a fit"
  })
  void refusesInOneLine(String arguments, String message) {
    assertThat(compare(arguments)).isEqualTo(2);
    assertThat(err.toString(UTF_8)).contains(message).hasLineCount(1);
  }

  private void save(String name, FitScore score) throws IOException {
    try (OutputStream file =
        Files.newOutputStream(Files.createDirectory(root.resolve(name)).resolve(ScoreFile.NAME))) {
      ScoreFile.write(score, file);
    }
  }

  private int compare(String arguments) {
    Stream<String> words =
        Arrays.stream(arguments.split(" ", -1))
            .map(word -> word.startsWith("--") ? word : root.resolve(word).toString());
    return Main.run(
        Stream.concat(Stream.of("compare"), words).toArray(String[]::new),
        InputStream.nullInputStream(),
        out,
        err);
  }
}
