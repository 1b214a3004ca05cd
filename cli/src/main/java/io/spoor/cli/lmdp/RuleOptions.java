package io.spoor.cli.lmdp;

import io.spoor.InputException;
import io.spoor.lmdp.Misalignment;
import io.spoor.lmdp.StateGrid;
import io.spoor.tracks.internal.Wording;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags for what an animal perceives. */
final class RuleOptions {
  @Option(
      names = "--target",
      paramLabel = "X,Y",
      description =
          "A place in the tracks' coordinates; misalignment with it becomes a second angle.")
  private @Nullable String target;

  @Option(
      names = "--radius",
      paramLabel = "R",
      description = "Within which others are neighbours (default: the whole group).")
  private @Nullable Double radius;

  @Option(
      names = "--period",
      paramLabel = "L",
      description =
          "Side of a square whose opposite edges meet, for finding neighbours (default: an open plane).")
  private @Nullable Double period;

  @Option(
      names = "--exclude-self",
      description = "Leave each animal out of the mean heading that it is compared with.")
  private boolean excludesSelf;

  boolean isGiven() {
    return target != null || radius != null || period != null || excludesSelf;
  }

  /** Returns a rule with the flags that are given in place of its own settings. */
  Misalignment applyTo(Misalignment base, @Nullable StateGrid bins) {
    Misalignment rule = radius == null ? base : base.withRadius(radius);
    rule = period == null ? rule : rule.withPeriod(period);
    rule = excludesSelf ? rule.withSelfExcluded(true) : rule;
    rule = target == null ? rule : withTarget(rule, target);
    if (bins != null && bins.angles() > rule.grid().angles()) {
      throw new InputException("Two numbers of --bins need a --target.");
    }
    return bins == null ? rule : rule.withBins(bins.bins(0), bins.bins(bins.angles() - 1));
  }

  private static Misalignment withTarget(Misalignment rule, String text) {
    String[] parts = text.split(",", -1);
    String problem =
        "--target must be two numbers, such as 115.5,368.5, not " + Wording.quote(text) + ".";
    if (parts.length != 2) {
      throw new InputException(problem);
    }
    try {
      return rule.withTarget(Double.parseDouble(parts[0]), Double.parseDouble(parts[1]));
    } catch (NumberFormatException e) {
      throw new InputException(problem, e);
    }
  }
}
