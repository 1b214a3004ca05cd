package io.spoor.cli.hmm;

import io.spoor.InputException;
import io.spoor.hmm.InitialDistribution;
import io.spoor.hmm.MovementHmm;
import io.spoor.infer.Prior;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The mixin for the flags that describe a model to fit. */
final class ModelOptions {
  @Option(
      names = "--states",
      paramLabel = "N",
      split = ",",
      description = "Number of states (default: 2). Of several, as in 2,3,4, BIC picks one.")
  private List<Integer> states = new ArrayList<>();

  @Option(
      names = "--formula",
      paramLabel = "TERMS",
      description = "Covariates of the transitions, as in \"temp + slope^2 + a*b + daily()\".")
  private String formula = "";

  @Mixin private DistributionOptions distributions;

  @Option(
      names = "--initial",
      paramLabel = "NAME",
      description = "First state: uniform (default), estimated (default for mle) or stationary.")
  private @Nullable InitialDistribution initial;

  @Option(
      names = "--known-states",
      paramLabel = "NAME",
      description = "Column of states, counted from 1, that is empty where they are unknown.")
  private @Nullable String knownStates;

  @Option(
      names = "--prior",
      paramLabel = "NAME=PRIOR",
      description = "A prior, as in \"stepMean=normal(0,5)\" or \"beta=flat\". May be repeated.")
  private List<String> priors = new ArrayList<>();

  /** Returns the model for each number of states, from the fewest. */
  List<MovementHmm> models() {
    Set<Integer> counts = states.isEmpty() ? Set.of(2) : new TreeSet<>(states);
    return counts.stream().map(this::model).toList();
  }

  private MovementHmm model(int count) {
    MovementHmm model =
        MovementHmm.withStates(count)
            .transitions(formula)
            .steps(distributions.steps())
            .angles(distributions.angles());
    model = initial == null ? model : model.initial(initial);
    model = knownStates == null ? model : model.knownStates(knownStates);
    for (String prior : priors) {
      // The name of a category's coefficient has an equals sign of its own.
      int equals = prior.lastIndexOf('=');
      if (equals < 0) {
        throw new InputException("--prior needs NAME=PRIOR, as in \"stepMean=normal(0,5)\".");
      }
      String name = prior.substring(0, equals).strip();
      model = model.prior(name, Prior.parse(prior.substring(equals + 1)));
    }
    return model;
  }
}
