package io.spoor.cli.timesheet;

import io.spoor.timesheet.Preprocessing;
import java.time.Duration;
import picocli.CommandLine.Option;

/** Mixin with the thresholds that choose trajectories. */
final class RuleOptions {
  @Option(
      names = "--min-coverage",
      paramLabel = "SHARE",
      description = "Drop epochs of which less was recorded (default: 0.5).")
  private double minCoverage = 0.5;

  @Option(
      names = "--min-mag",
      paramLabel = "G",
      description = "Drop epochs with a lower MAG (default: 0.05).")
  private double minMag = 0.05;

  @Option(
      names = "--max-gap",
      paramLabel = "SPAN",
      converter = SpanConverter.class,
      description = "Split trajectories at longer gaps (default: 3min).")
  private Duration maxGap = Duration.ofMinutes(3);

  @Option(
      names = "--min-length",
      paramLabel = "SPAN",
      converter = SpanConverter.class,
      description = "Drop shorter trajectories (default: 5min).")
  private Duration minLength = Duration.ofMinutes(5);

  @Option(
      names = "--max-length",
      paramLabel = "SPAN",
      converter = SpanConverter.class,
      description = "Drop longer trajectories (default: 22min).")
  private Duration maxLength = Duration.ofMinutes(22);

  @Option(
      names = "--cut",
      paramLabel = "SPAN",
      converter = SpanConverter.class,
      description = "Cut the others off after this time (default: 20min).")
  private Duration cut = Duration.ofMinutes(20);

  Preprocessing rules() {
    return Preprocessing.defaults()
        .withMinCoverage(minCoverage)
        .withMinMag(minMag)
        .withMaxGap(maxGap)
        .withLengths(minLength, maxLength)
        .withCut(cut);
  }
}
