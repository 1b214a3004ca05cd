package io.spoor.validation.hmm;

import static io.spoor.validation.hmm.HmmCommandsTest.run;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands on a table of dives, which has no positions. */
class StreamCommandsTest {
  @TempDir Path folder;
  private String dives;

  @BeforeEach
  void writeDives() throws IOException {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("id,depth,calls,<b>,pod,seen,heading,label,flat,temp\n");
    for (int row = 0; row < 240; row++) {
      boolean isDeep = row / 15 % 2 == 1;
      text.append(
          String.join(
              ",",
              "w" + row / 60,
              row == 7 ? "0" : String.valueOf((isDeep ? 100 : 10) * (1 + random.nextDouble())),
              row == 9 ? "" : String.valueOf(random.nextInt(isDeep ? 9 : 3)),
              List.of("=1+1", "<script>", "c").get(random.nextInt(3)),
              "00" + row / 120,
              String.valueOf(random.nextBoolean()),
              String.valueOf(random.nextInt(360)),
              row == 14 ? "shallow" : row == 15 ? "deep" : "",
              "1",
              random.nextGaussian() + "\n"));
    }
    dives = Files.writeString(folder.resolve("dives.csv"), text).toString();
  }

  private String fit(int status, String flags) {
    List<String> words = new ArrayList<>(List.of("fit", dives, "--method=mle", "--starts=3"));
    words.addAll(List.of(flags.split(" ", -1)));
    return run(status, folder.resolve("fit"), words.toArray(String[]::new));
  }

  @Test
  void aFitIsDecodedPredictedSimulatedAndItsSimulationFitted() throws IOException {
    String flags =
        "--stream=depth=gamma --stream=calls=poisson --stream=<b>=categorical --stream=seen=bernoulli";
    assertThat(
            fit(
                0,
                flags
                    + " --state-names=shallow,deep --known-states=label --formula=callsMean~temp+(1|pod) --formula=`<b>`[deep]~temp --keep=heading"))
        .contains(
            "depthZeroMass[1]",
            "callsMeanBeta[2,temp]",
            "callsMeanBetaSd[1,pod]",
            "<b>Probability[1,c]",
            "<b>LogOddsBeta[2,c,temp]");
    List<String> states = Files.readAllLines(folder.resolve("fit/states.csv"));
    assertThat(states.get(0))
        .isEqualTo(
            "id,time,segment,line,depth,calls,<b>,seen,state,stateName,probability1,probability2,"
                + "depthResidual,callsResidual,<b>Residual,seenResidual,heading");
    assertThat(states).hasSize(241).noneMatch(line -> line.contains(",="));
    assertThat(states.get(16)).contains(",2,deep,0,");
    assertThat(Files.readString(folder.resolve("fit/randomEffects.csv")))
        .contains("callsMean[1],pod,001,");
    assertThat(Files.readString(folder.resolve("fit/report.html")))
        .contains("Random effects")
        .doesNotContain("<script", "<b>", "NaN");

    String model = "--model=" + folder.resolve("fit/model.json");
    run(0, folder.resolve("new"), "decode", dives, model, "--known-states=label", "--keep=heading");
    assertThat(folder.resolve("new/states.csv"))
        .hasSameTextualContentAs(folder.resolve("fit/states.csv"));
    run(0, folder.resolve("curve"), "predict", model, "--over=pod", "--at=temp=1");
    assertThat(Files.readString(folder.resolve("curve/predictions.csv")))
        .contains("pod,1,001,callsMean,2,");
    assertThat(run(2, folder.resolve("curve"), "predict", model, "--at=pod=9"))
        .contains("The fit knows '000'");
    assertThat(run(2, folder.resolve("curve"), "predict", model, "--over=wind"))
        .contains("no covariate 'wind'");
    run(0, folder.resolve("made"), "simulate", model, "--like", dives);
    dives = folder.resolve("made/tracks.csv").toString();
    assertThat(fit(0, flags)).contains("<b>Probability[1,=1+1]");
  }

  @Test
  void namesThatClashAreToldApart() throws IOException {
    String text = Files.readString(Path.of(dives));
    Files.writeString(
        Path.of(dives),
        text.replace("depth,calls,<b>,pod", "y,yResidual,state,pod").replace(",c,", ",2,"));
    assertThat(
            fit(
                0,
                "--stream=y=gamma --stream=yResidual=poisson --stream=state=categorical --formula=stateLogOdds[2]~pod+(1|pod) --fix=stateLogOdds[1,=1+1]=0"))
        .contains("stateLogOddsBeta[2,=1+1,pod]")
        .doesNotContain("stateLogOddsBeta[1,");
    assertThat(Files.readString(folder.resolve("fit/summary.json")))
        .contains("\"stateLogOdds[1,=1+1]\" : 0");
    assertThat(Files.readString(folder.resolve("fit/states.csv")))
        .startsWith("id,time,segment,line,y,yResidualValue,stateValue,state,");
    run(
        0,
        folder.resolve("made"),
        "simulate",
        "--model=" + folder.resolve("fit/model.json"),
        "--like",
        dives);
    assertThat(Files.readString(folder.resolve("made/tracks.csv")))
        .startsWith("id,time,trueState,y,yResidual,state,pod\n");
  }

  @Test
  void aListOfStatesKeepsEveryFit() {
    assertThat(fit(0, "--stream=depth=lognormal --states=1,2")).contains("lowest with 2 states");
    assertThat(folder.resolve("fit/states-1/score.json")).exists();
    assertThat(folder.resolve("fit/states-2/states.csv"))
        .hasSameTextualContentAs(folder.resolve("fit/states.csv"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "--stream=depth=poisson; Line 2, column 'depth'",
        "--stream=depth=beta; between 0 and 1",
        "--stream=temp=gamma; column 'temp'",
        "--stream=calls=bernoulli; 0 or 1",
        "--stream=heading=vonmises; degrees to radians",
        "--stream=<b>=normal; Line 2, column '<b>'",
        "--stream=flat=normal; does not vary",
        "--stream=depth=categorical; the limit is 64",
        "--stream=depth=cauchy; not a family",
        "--stream=depth; COLUMN=FAMILY",
        "--stream=speed=gamma; speed",
        "--stream=depth=gamma --stream=depth=normal; twice",
        "--stream=depth=gamma --step=gamma; no positions",
        "--step=none; needs a stream",
        "--stream=depth=gamma --zero-inflated=depth; poisson or negbinomial",
        "--stream=depth=gamma --formula=stepMean~temp; no parameter 'stepMean'",
        "--stream=depth=gamma --formula=depthMean[3]~temp; no parameter 'depthMean[3]'",
        "--stream=depth=gamma --formula=log(temp); needs a positive number",
        "--stream=depth=gamma --formula=(1|flat); does not vary",
        "--stream=depth=gamma --forbid=1>2 --formula=1>2~temp; allowed move",
        "--stream=depth=gamma --forbid=1>1; not a move",
        "--stream=depth=gamma --forbid=2>1 --initial=stationary; from state 2 to state 1",
        "--stream=depth=gamma --fix=depthZeroMass=0; cannot be 0 in every state",
        "--stream=depth=gamma --formula=depthMean~depth; the stream that it describes",
        "--stream=depth=gamma --fix=initial[1]=1 --initial=uniform; only if the start is an estimated one",
        "--stream=depth=gamma --fix=depthMean=-1; cannot be fixed",
        "--stream=depth=gamma --fix=depthSd[1]=0; out of range",
        "--stream=depth=gamma --fix=depthMean=x; needs a number",
        "--stream=depth=gamma --fix=initial=0.7; total of 1",
        "--stream=depth=gamma --states=3 --fix=1>2=0.1; beta[1>2,intercept]",
        "--stream=depth=gamma --states=3 --state-names=a,b; 3 different names",
        "--stream=depth=gamma --known-states=label; Line 16, column 'label'",
        "--stream=depth=gamma --state-names=shallow,deep --known-states=label --forbid=1>2; Line 17"
      })
  void faultsAreRefusedWithTheirCauseAndPlace(String flags, String message) {
    assertThat(fit(2, flags)).contains(message);
  }
}
