package io.spoor.cli.group;

import io.spoor.InputException;
import io.spoor.group.GroupMovement;
import io.spoor.infer.Prior;
import io.spoor.tracks.internal.Wording;
import java.math.BigDecimal;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that set a group model. */
final class ModelOptions {
  @Option(
      names = "--leader",
      paramLabel = "ID",
      description = "The tracked animal that leads (default: the leader is unseen).")
  private @Nullable String leader;

  @Option(
      names = "--brownian-leader",
      description = "Let the leader wander freely, without beta and theta.")
  private boolean isBrownian;

  @Option(
      names = "--error-sd",
      paramLabel = "SD|estimate",
      description = "Location error in each coordinate, in metres for degrees (default: 0).")
  private String errorSd = "0";

  @Option(
      names = "--time-unit",
      paramLabel = "s|min|h|d",
      description = "Unit of the rates, for dates and times of day (default: h).")
  private @Nullable String timeUnit;

  @Option(
      names = "--prior",
      paramLabel = "NAME=PRIOR",
      description = "Such as 'alpha=lognormal(-1, 0.5)'. May be repeated.")
  private Map<String, String> priors = new LinkedHashMap<>();

  GroupMovement model() {
    GroupMovement model =
        leader == null ? GroupMovement.unseenLeader() : GroupMovement.ledBy(leader);
    model = model.brownianLeader(isBrownian);
    model =
        errorSd.equalsIgnoreCase("estimate")
            ? model.estimatedLocationError()
            : model.locationError(knownErrorSd());
    model = timeUnit == null ? model : model.timeUnit(unit(timeUnit));
    for (Map.Entry<String, String> prior : priors.entrySet()) {
      model = model.prior(prior.getKey().strip(), Prior.parse(prior.getValue()));
    }
    return model;
  }

  boolean hasError() {
    return errorSd.equalsIgnoreCase("estimate") || knownErrorSd() > 0;
  }

  private double knownErrorSd() {
    try {
      return new BigDecimal(errorSd).doubleValue();
    } catch (NumberFormatException e) {
      throw new InputException(
          "--error-sd must be a number or 'estimate', not " + Wording.quote(errorSd) + ".", e);
    }
  }

  private static ChronoUnit unit(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "s", "second", "seconds" -> ChronoUnit.SECONDS;
      case "min", "minute", "minutes" -> ChronoUnit.MINUTES;
      case "h", "hour", "hours" -> ChronoUnit.HOURS;
      case "d", "day", "days" -> ChronoUnit.DAYS;
      default ->
          throw new InputException(
              "--time-unit must be s, min, h or d, not " + Wording.quote(name) + ".");
    };
  }
}
