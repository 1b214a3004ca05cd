package io.spoor.cli.hmm;

import io.spoor.InputException;
import io.spoor.hmm.Hmm;
import io.spoor.hmm.InitialDistribution;
import io.spoor.hmm.internal.Assignment;
import io.spoor.infer.Prior;
import io.spoor.kernels.hmm.StreamFamily;
import io.spoor.kernels.internal.distribution.Distribution;
import io.spoor.model.internal.Formula;
import io.spoor.tracks.internal.Wording;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The mixin for the flags that describe a model to fit. */
final class ModelOptions {
  private static final String STREAM_EXAMPLE = "COLUMN=FAMILY, as in dives=poisson";

  @Option(
      names = "--states",
      paramLabel = "N",
      split = ",",
      description = "Number of states (default: 2). Of several, as in 2,3,4, BIC picks one.")
  private List<Integer> states = new ArrayList<>();

  @Option(
      names = "--state-names",
      paramLabel = "NAME",
      split = ",",
      description = "A name for each state, in order, which other flags may use for its number.")
  private List<String> stateNames = new ArrayList<>();

  @Option(
      names = "--formula",
      paramLabel = "TERMS",
      description =
          "Covariates of the moves, as in \"temp + s(slope) + daily() + (1|id)\", or of a parameter or"
              + " one move, as in \"stepMean ~ temp\" and \"1>2 ~ temp\". May be repeated.")
  private List<String> formulas = new ArrayList<>();

  @Option(
      names = "--stream",
      paramLabel = "COLUMN=FAMILY",
      description =
          "A column to model as normal, student, gamma, weibull, lognormal, exponential, beta, poisson,"
              + " negbinomial, bernoulli, categorical, vonmises or wrappedcauchy. May be repeated.")
  private List<String> streams = new ArrayList<>();

  @Option(
      names = "--zero-inflated",
      paramLabel = "COLUMN",
      description = "A stream of counts that has extra zeros. May be repeated.")
  private List<String> zeroInflated = new ArrayList<>();

  @Option(
      names = "--fix",
      paramLabel = "NAME=VALUE",
      description = "A parameter to hold, as in \"angleMean[2]=0\". May be repeated.")
  private List<String> fixed = new ArrayList<>();

  @Option(
      names = "--forbid",
      paramLabel = "MOVE",
      split = ",",
      description = "A move that cannot happen, as in \"1>3\". May be repeated.")
  private List<String> forbidden = new ArrayList<>();

  @Mixin private DistributionOptions distributions;

  @Option(
      names = "--initial",
      paramLabel = "NAME",
      description = "First state: uniform (default), estimated (default for mle) or stationary.")
  private @Nullable InitialDistribution initial;

  @Option(
      names = "--known-states",
      paramLabel = "NAME",
      description =
          "Column of states, by name or counted from 1, that is empty where they are unknown.")
  private @Nullable String knownStates;

  @Option(
      names = "--prior",
      paramLabel = "NAME=PRIOR",
      description = "A prior, as in \"stepMean=normal(0,5)\" or \"beta=flat\". May be repeated.")
  private List<String> priors = new ArrayList<>();

  /** Returns the model for each number of states, from the fewest. */
  SortedMap<Integer, Hmm> models() {
    SortedMap<Integer, Hmm> models = new TreeMap<>();
    for (int count :
        states.isEmpty() ? List.of(stateNames.isEmpty() ? 2 : stateNames.size()) : states) {
      models.put(count, model(count));
    }
    return models;
  }

  /** Returns the columns whose values are labels even if they look like numbers, as 007 does. */
  List<String> labelledColumns() {
    List<Formula.Variable> variables = Assignment.variables(formulas);
    Stream<String> groupings =
        variables.stream()
            .filter(
                each ->
                    variables.stream()
                            .filter(other -> other.argument().equals(each.argument()))
                            .count()
                        == 1)
            .filter(
                each -> each.source() == Formula.Source.GROUPING && !each.equals(Assignment.ANIMAL))
            .map(Formula.Variable::argument);
    Stream<String> categorical =
        pairs("--stream", streams, STREAM_EXAMPLE).stream()
            .filter(pair -> family(pair.getValue()) == StreamFamily.CATEGORICAL)
            .map(Map.Entry::getKey);
    return Stream.concat(groupings, categorical).toList();
  }

  /** Returns whether the file must have positions: steps are all that there is to model. */
  boolean needsPositions() {
    return streams.isEmpty() && distributions.hasSteps();
  }

  private Hmm model(int count) {
    Hmm model = distributions.applyTo(Hmm.withStates(count));
    model = stateNames.isEmpty() ? model : model.stateNames(stateNames);
    model = initial == null ? model : model.initial(initial);
    model = knownStates == null ? model : model.knownStates(knownStates);
    for (var stream : pairs("--stream", streams, STREAM_EXAMPLE)) {
      model = model.stream(stream.getKey(), family(stream.getValue()));
    }
    for (String column : zeroInflated) {
      model = model.zeroInflated(column);
    }
    for (String formula : formulas) {
      model = model.formula(formula);
    }
    for (String move : forbidden) {
      model = model.forbid(move);
    }
    for (var fix : pairs("--fix", fixed, "NAME=VALUE, as in \"angleMean[2]=0\"")) {
      model = model.fix(fix.getKey(), number(fix.getValue()));
    }
    for (var prior : pairs("--prior", priors, "NAME=PRIOR, as in \"stepMean=normal(0,5)\"")) {
      model = model.prior(prior.getKey(), Prior.parse(prior.getValue()));
    }
    return model;
  }

  /** Splits at the last equals sign, since the name of a category's coefficient has one too. */
  static List<Map.Entry<String, String>> pairs(String flag, List<String> texts, String example) {
    List<Map.Entry<String, String>> pairs = new ArrayList<>();
    for (String text : texts) {
      int equals = text.lastIndexOf('=');
      if (equals < 0) {
        throw new InputException(flag + " needs " + example + ".");
      }
      pairs.add(Map.entry(text.substring(0, equals).strip(), text.substring(equals + 1).strip()));
    }
    return pairs;
  }

  private static StreamFamily family(String name) {
    Map<String, StreamFamily> families = new LinkedHashMap<>();
    for (StreamFamily family : StreamFamily.values()) {
      families.put(Distribution.of(family, 2).label(), family);
    }
    StreamFamily family = families.get(name.toLowerCase(Locale.ROOT));
    if (family == null) {
      throw new InputException(
          Wording.quote(name)
              + " is not a family. Use one of "
              + String.join(", ", families.keySet())
              + ".");
    }
    return family;
  }

  private static double number(String text) {
    try {
      return text.matches("-?pi")
          ? Math.copySign(Math.PI, text.equals("pi") ? 1 : -1)
          : new BigDecimal(text).doubleValue();
    } catch (NumberFormatException e) {
      throw new InputException(
          "--fix needs a number or pi, and not " + Wording.quote(text) + ".", e);
    }
  }
}
