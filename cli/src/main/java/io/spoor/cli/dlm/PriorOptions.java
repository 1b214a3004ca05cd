package io.spoor.cli.dlm;

import io.spoor.InputException;
import io.spoor.dlm.DynamicLinearModel;
import io.spoor.tracks.internal.Wording;
import java.util.Locale;
import picocli.CommandLine.Option;

/** Mixin with the flags for a dynamic linear model's prior and evolution. */
public final class PriorOptions {
  @Option(
      names = "--prior-scale",
      paramLabel = "C",
      description = "Prior variance of each coefficient, over the noise's (default: 1).")
  private double priorScale = 1;

  @Option(
      names = "--evolution-scale",
      paramLabel = "W",
      description =
          "Variance of a coefficient's change in a step, over the noise's (default: 1). In an"
              + " exact fit, 'auto' chooses it by marginal likelihood.")
  private String evolutionScale = "1";

  @Option(
      names = "--variance-prior",
      paramLabel = "A,B",
      description = "Shape and rate of the gamma prior on 1 / sigma2 (default: 3,1).")
  private String variancePrior = "3,1";

  /** Returns the model that the flags describe. */
  public DynamicLinearModel model() {
    String[] parts = variancePrior.split(",", -1);
    if (parts.length != 2) {
      throw new InputException("--variance-prior needs a shape and a rate, as in 3,1.");
    }
    DynamicLinearModel model =
        DynamicLinearModel.defaults()
            .priorScale(priorScale)
            .variancePrior(
                number("--variance-prior", parts[0]), number("--variance-prior", parts[1]));
    return choosesEvolution()
        ? model.bestEvolution()
        : model.evolutionScale(number("--evolution-scale", evolutionScale));
  }

  /** Returns the model for a use that has no likelihood to choose W by. */
  public DynamicLinearModel fixedModel() {
    if (choosesEvolution()) {
      throw new InputException(
          "--evolution-scale must be a number here; 'auto' is for exact fits.");
    }
    return model();
  }

  boolean choosesEvolution() {
    return evolutionScale.toLowerCase(Locale.ROOT).equals("auto");
  }

  private static double number(String flag, String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      throw new InputException(flag + ": " + Wording.quote(text) + " is not a number.", e);
    }
  }
}
