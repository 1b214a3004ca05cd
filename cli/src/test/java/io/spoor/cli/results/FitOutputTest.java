package io.spoor.cli.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.spoor.cli.shell.Terminal;
import io.spoor.infer.Advi;
import io.spoor.infer.Fit;
import io.spoor.infer.MaximumLikelihood;
import io.spoor.infer.Nuts;
import io.spoor.infer.Posterior;
import io.spoor.infer.RunInfo;
import io.spoor.infer.Target;
import io.spoor.io.internal.json.Json;
import io.spoor.io.internal.json.JsonObject;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.results.FitOutput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FitOutputTest {
  private static final List<String> NAMES =
      List.of("sigma", "beta[1>2,one]", "beta[1>2,slope]", "beta[2>1,one]", "beta[2>1,slope]");

  /** Independent unit normals; parameter i has the mean 10 i. */
  private static final Target TARGET =
      Target.of(
          NAMES,
          (point, gradient) -> {
            double logDensity = 0;
            for (int i = 0; i < point.length; i++) {
              gradient[i] = 10 * i - point[i];
              logDensity -= gradient[i] * gradient[i] / 2;
            }
            return logDensity;
          });

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  @TempDir Path path;

  private JsonObject publish(Fit fit) throws IOException {
    try (OutputFolder folder = OutputFolder.open(path)) {
      FitOutput.of("Toy", fit)
          .notes(List.of("A note."))
          .warnings(List.of("A doubt.", "A doubt."))
          .field("states", 2)
          .publish(folder, new Terminal(InputStream.nullInputStream(), out, err));
    }
    byte[] text = Files.readAllBytes(path.resolve("summary.json"));
    return Json.parse(text, text.length);
  }

  @Test
  void aPosteriorReachesEveryFile() throws IOException {
    Posterior posterior =
        Nuts.seed(5)
            .withChains(2)
            .withWarmup(250)
            .withMaxTreeDepth(9)
            .withDraws(300)
            .sample(TARGET);
    JsonObject summary = publish(posterior);

    assertThat(summary.integer("formatVersion")).isEqualTo(1);
    assertThat(summary.integer("seed")).isEqualTo(5);
    assertThat(summary.integer("divergences")).isZero();
    assertThat(summary.integer("states")).isEqualTo(2);
    assertThat(summary.texts("warnings")).containsOnlyOnce("A doubt.");
    assertThat(summary.object("parameters").object("beta[1>2,slope]").number("q97.5"))
        .isEqualTo(posterior.get("beta[1>2,slope]").quantile(0.975));
    assertThat(summary.object("drawsColumns").text("beta[1>2,slope]")).isEqualTo("beta.1.2");

    assertThat(path.resolve("draws-2.csv"))
        .content()
        .contains("num_samples = 300\n", "num_warmup = 250\n", "max_depth = 9\n", "id = 2\n");
    List<String> rows =
        Files.readAllLines(path.resolve("draws-2.csv")).stream()
            .filter(line -> !line.startsWith("#"))
            .toList();
    assertThat(rows).hasSize(301);
    assertThat(rows.get(0))
        .isEqualTo(
            "lp__,accept_stat__,stepsize__,treedepth__,n_leapfrog__,divergent__,energy__,"
                + "sigma,beta.1.1,beta.2.1,beta.1.2,beta.2.2");
    assertThat(Double.parseDouble(rows.get(300).split(",", -1)[10]))
        .isEqualTo(posterior.draws("beta[1>2,slope]")[1][299]);
    assertThat(path.resolve("summary.csv"))
        .content()
        .startsWith("parameter,mean,sd,q2.5,q50,q97.5,rhat,essBulk,essTail")
        .contains("\n\"beta[1>2,slope]\",");
    assertThat(path.resolve("report.html"))
        .content()
        .containsSubsequence("A doubt.", "A note.", "beta[1&gt;2,slope]", "Traces");
    assertThat(out.toString(UTF_8)).startsWith("parameter").contains("beta[2>1,slope]");
    assertThat(err.toString(UTF_8)).containsOnlyOnce("warning: A doubt.\n");
  }

  @Test
  void maximumLikelihoodReplacesAPosterior() throws IOException {
    publish(Nuts.seed(1).withDraws(10).sample(TARGET));
    JsonObject summary = publish(MaximumLikelihood.seed(1).fit(TARGET));

    JsonObject slope = summary.object("parameters").object("beta[1>2,slope]");
    assertThat(slope.number("estimate")).isCloseTo(20, within(1e-4));
    assertThat(slope.number("se")).isCloseTo(1, within(1e-4));
    assertThat(summary.number("logLikelihood")).isCloseTo(0, within(1e-8));
    assertThat(path.resolve("draws-1.csv")).doesNotExist();
  }

  @Test
  void aConstantParameterGivesNoNaN() throws IOException {
    Posterior posterior =
        Posterior.builder(RunInfo.of("gibbs", "java", 1)).add("c", new double[2][10]).build();
    assertThat(publish(posterior).object("parameters").object("c").has("rhat")).isFalse();
    for (String file : List.of("summary.json", "summary.csv", "draws-1.csv", "report.html")) {
      assertThat(path.resolve(file)).content().doesNotContain("NaN");
    }
    assertThat(out.toString(UTF_8)).doesNotContain("NaN");
  }

  @Test
  @Tag("long")
  void rstanAndPosteriorReadTheDraws() throws IOException, InterruptedException {
    String script =
        """
        if (!requireNamespace("rstan") || !requireNamespace("posterior")) quit(status = 9)
        options(warn = 2)
        fit <- rstan::read_stan_csv(Sys.glob("draws-*.csv"))
        cat("\\n", mean(rstan::extract(fit)$beta[, 1, 2]), mean(posterior::as_draws_df(fit)$`beta[1,2]`))
        """;
    Files.writeString(path.resolve("read.R"), script);
    for (Posterior fit : List.of(Nuts.seed(1).sample(TARGET), Advi.seed(1).fit(TARGET))) {
      publish(fit);
      Process r =
          new ProcessBuilder("env", "Rscript", "read.R")
              .directory(path.toFile())
              .redirectErrorStream(true)
              .start();
      String printed = new String(r.getInputStream().readAllBytes(), UTF_8);
      assumeTrue(r.waitFor() != 9 && r.waitFor() != 127, "R with rstan and posterior is absent");
      assertThat(r.waitFor()).as(printed).isZero();
      String[] means = printed.substring(printed.lastIndexOf('\n')).strip().split(" ", -1);
      assertThat(means).hasSize(2);
      for (String mean : means) {
        assertThat(Double.parseDouble(mean))
            .isCloseTo(fit.get("beta[1>2,slope]").mean(), within(1e-4));
      }
    }
  }
}
