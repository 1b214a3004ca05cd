package io.spoor.cli.lmdp;

import io.spoor.cli.shell.CommonOptions;
import io.spoor.cli.shell.MethodSettings;
import io.spoor.cli.shell.Terminal;
import io.spoor.infer.MaximumLikelihood;
import io.spoor.kernels.lmdp.MoveCounts;
import io.spoor.lmdp.InverseLmdp;
import io.spoor.lmdp.LmdpFit;
import picocli.CommandLine.Option;

/** The flags for the way of fitting. */
final class FitMethod extends MethodSettings {
  enum Method {
    NUTS,
    ADVI,
    MAP
  }

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description =
          "nuts (default), advi (variational) or map (the mode, and a normal approximation).")
  private Method method = Method.NUTS;

  LmdpFit fit(InverseLmdp model, MoveCounts moves, CommonOptions common, Terminal terminal) {
    return switch (method) {
      case NUTS -> model.sample(moves, nuts(common, terminal));
      case ADVI -> model.approximate(moves, advi(common, terminal));
      case MAP -> {
        // This also warns of the samplers' flags.
        if (maximumLikelihood(common, terminal).starts().isPresent()) {
          terminal.warn("--starts has no effect with this --method.");
        }
        yield model.maximize(
            moves, MaximumLikelihood.seed(common.seed()).withProgress(terminal.progress()));
      }
    };
  }
}
