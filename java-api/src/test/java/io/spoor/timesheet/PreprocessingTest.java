package io.spoor.timesheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spoor.InputException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PreprocessingTest {
  private static final long START = Instant.parse("2024-06-03T07:30:00Z").getEpochSecond();
  private static final Preprocessing RULES = Preprocessing.defaults();

  /** A recording of runs of epochs, in turn at 0.25 g and at 0.03125 g. */
  private static Epochs runs(String subject, double offset, double... lengths) {
    EpochBuilder builder =
        Averaging.defaults().withGravity(Gravity.NONE).start(subject, ZoneOffset.ofHours(2));
    int sample = 0;
    for (int run = 0; run < lengths.length; run++) {
      for (int i = 0; i < 80 * lengths[run]; i++) {
        builder.add(START + offset + sample++ / 4.0, run % 2 == 0 ? 0.25 : 0.03125, 0, 0);
      }
    }
    return builder.build();
  }

  private static Timesheet apply(Preprocessing rules, double... lengths) {
    return rules.apply(List.of(runs("a", 0, lengths)));
  }

  @ParameterizedTest
  @CsvSource({
    "15, TOO_SHORT, 15, 0",
    "16, KEPT, 16, 0",
    "61, KEPT, 61, 0",
    "62, KEPT, 61, 1",
    "67, KEPT, 61, 6",
    "68, TOO_LONG, 68, 0"
  })
  void lengthsAreJudgedAtThePapersLimits(int epochs, Fate fate, long count, long cut) {
    Timesheet timesheet = apply(RULES, epochs, 3);
    assertThat(timesheet.epochCount(fate)).isEqualTo(count);
    assertThat(timesheet.trajectoryCount(fate)).isEqualTo(1);
    assertThat(timesheet.epochCount(Fate.CUT)).isEqualTo(cut);
    assertThat(timesheet.epochCount(Fate.QUIET)).isEqualTo(3);
  }

  @Test
  void onlyAGapOverThreeMinutesSplits() {
    assertThat(apply(RULES, 20, 9, 20).trajectories())
        .extracting(Trajectory::steps)
        .containsExactly(20, 20);
    Sheet sheet = apply(RULES, 20, 8, 20).sheet();
    assertThat(sheet.ids()).containsExactly("a/2024-06-03T09:30:00+02:00");
    assertThat(sheet.rows()).isEqualTo(48);
    assertThat(sheet.outcome(19)).isEqualTo(Math.log(0.25));
    assertThat(sheet.outcome(20)).isNaN();
    assertThat(sheet.covariate(47, sheet.covariateIndex(Timesheet.START_HOUR))).isEqualTo(9.5);
  }

  @Test
  void everyThresholdCanBeChanged() {
    assertThat(apply(RULES.withMinMag(0.03125), 20, 9, 20).epochCount(Fate.KEPT)).isEqualTo(49);
    assertThat(apply(RULES.withMaxGap(Duration.ofSeconds(200)), 20, 9, 20).sheet().steps())
        .isEqualTo(49);
    assertThat(apply(RULES.withCut(Duration.ofMinutes(1)), 20).sheet().steps()).isEqualTo(4);
    assertThat(apply(RULES.withLengths(Duration.ZERO, Duration.ZERO), 1, 9, 2).sheet().rows())
        .isEqualTo(1);
    assertThat(apply(RULES, 20.25).epochCount(Fate.INCOMPLETE)).isEqualTo(1);
    assertThat(apply(RULES.withMinCoverage(0.2), 20.25).epochCount(Fate.KEPT)).isEqualTo(21);
  }

  @Test
  void saysWhyNothingIsLeft() {
    assertThatThrownBy(() -> apply(RULES, 10, 30, 70).sheet())
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(
            "Of 110 epochs",
            "30 for MAG below 0.05",
            "10 for trajectory under 5 min",
            "lasts 3 min",
            "70 for trajectory over",
            "lasts 23 min");
  }

  @Test
  void aSubjectsRecordingsJoinEvenWithinAnEpoch() {
    Timesheet timesheet = RULES.apply(List.of(runs("a", 210, 9.5), runs("a", 0, 10.5)));
    assertThat(timesheet.sheet().rows()).isEqualTo(20);
    assertThat(timesheet.recordings().get(0).samples(10)).isEqualTo(80);
    assertThatThrownBy(() -> RULES.apply(List.of(runs("a", 0, 20), runs("a", 100, 20))))
        .hasMessageContaining("overlap");
  }

  @Test
  void fixesAreInterpolatedAcrossShortGapsOnly() {
    Fixes fixes =
        Fixes.builder(List.of("altitude"))
            .add(Fixes.UNNAMED, START + 40.0, -179.9, 12, 140)
            .add(Fixes.UNNAMED, (double) START, 179.9, 10, 100)
            .add(Fixes.UNNAMED, START + 205.0, 5, 6, Double.NaN)
            .build();
    Sheet sheet = apply(RULES.withFixes(fixes), 20).sheet();
    assertThat(sheet.longitude(0)).isCloseTo(179.95, within(1e-9));
    assertThat(sheet.longitude(1)).isCloseTo(-179.95, within(1e-9));
    assertThat(sheet.latitude(1)).isEqualTo(11.5);
    assertThat(sheet.covariate(0, 1)).isEqualTo(110);
    assertThat(sheet.latitude(5)).isNaN();
    assertThat(sheet.latitude(10)).isEqualTo(6);
    assertThat(sheet.covariate(10, 1)).isNaN();
    assertThat(sheet.warnings()).anyMatch(text -> text.contains("4 of 20 steps"));
  }

  @Test
  void tablesThatMatchNothingAreRefused() {
    Fixes late = Fixes.builder(List.of()).add("a", START + 7200.0, 1, 2).build();
    assertThatThrownBy(() -> apply(RULES.withFixes(late), 20))
        .hasMessageContainingAll("09:30:00Z", "--time-zone");
    Subjects others = Subjects.builder(List.of("age")).add("b", 30).build();
    assertThatThrownBy(() -> apply(RULES.withSubjects(others), 20))
        .hasMessageContaining("lacks 'a'; it has 'b'");
    Fixes unnamed = Fixes.builder(List.of()).add(Fixes.UNNAMED, (double) START, 1, 2).build();
    List<Epochs> two = List.of(runs("a", 0, 20), runs("b", 0, 20));
    assertThatThrownBy(() -> RULES.withFixes(unnamed).apply(two))
        .hasMessageContaining("names no subjects");
    assertThat(RULES.withSubjects(others).apply(two).warnings())
        .anyMatch(text -> text.contains("lacks 'a'"));
  }

  @Test
  void covariatesAreChosenByName() {
    Preprocessing rules =
        RULES.withSubjects(
            Subjects.builder(List.of("sex=M", "Step", "bmi")).add("a", 1, 2, Double.NaN).build());
    assertThatThrownBy(() -> apply(rules, 20)).hasMessageContaining("two columns called 'Step'");
    assertThatThrownBy(() -> apply(rules.withCovariates(List.of("age")), 20))
        .hasMessageContaining("no covariate 'age'");
    Sheet sheet = apply(rules.withCovariates(List.of("sex", "bmi")), 20).sheet();
    assertThat(sheet.covariateNames()).containsExactly("sex=M");
    assertThat(sheet.warnings()).containsExactly("Left out 'bmi', which no trajectory has.");
  }
}
