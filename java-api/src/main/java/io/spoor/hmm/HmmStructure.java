package io.spoor.hmm;

import io.spoor.InputException;
import io.spoor.hmm.internal.Assignment;
import io.spoor.hmm.internal.HmmForm;
import io.spoor.hmm.internal.HmmForm.Stream;
import io.spoor.internal.Checks;
import io.spoor.internal.Vectors;
import io.spoor.kernels.hmm.MovementLayout;
import io.spoor.kernels.hmm.StreamFamily;
import io.spoor.kernels.internal.distribution.Distribution;
import io.spoor.kernels.internal.distribution.Law;
import io.spoor.kernels.internal.distribution.Link;
import io.spoor.kernels.internal.distribution.Parameter;
import io.spoor.model.internal.Design;
import io.spoor.model.internal.Dimension;
import io.spoor.model.internal.Formula;
import io.spoor.model.internal.Formula.Variable;
import io.spoor.model.internal.ParameterBlock;
import io.spoor.model.internal.Tally;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A model's linear predictors, and their places in a vector of parameters. The vector holds what
 * the kernel takes (each predictor's coefficients, then the log probabilities of the first state),
 * followed by the sd of each random effect and spline. Immutable.
 */
final class HmmStructure {
  /** The link value that stands for a probability or a concentration of zero: log 1e-100. */
  static final double LEAST_LINK = -230;

  final HmmForm form;
  final int states;
  final List<Stream> streams;

  /** Stream by stream, parameter by parameter and state by state; then each allowed move. */
  final List<LinearPredictor> predictors = new ArrayList<>();

  final List<LinearPredictor> moves;
  final Design transitions;

  /** Where the log probabilities of the first state start. */
  final int firstInitial;

  /** The length of the part of a vector that the kernel takes. */
  final int kernelSize;

  final int size;

  private final List<Assignment> assignments;
  private final Set<String> targetsFound = new HashSet<>(Set.of(""));
  private final List<List<LinearPredictor>> byStream = new ArrayList<>();
  private final List<Distribution> distributions = new ArrayList<>();
  private int coefficients;

  HmmStructure(HmmForm form) {
    this.form = form;
    states = Checks.inRange("The number of states", form.states(), 1, MovementLayout.MAX_STATES);
    streams = form.streams();
    if (streams.isEmpty()
        || streams.stream().map(Stream::name).distinct().count() < streams.size()) {
      throw new InputException("A model needs streams, each with a name of its own.");
    }
    if (!form.stateNames().isEmpty()) {
      StateNames.checked(form.stateNames(), states);
    }
    assignments = form.formulas().stream().map(Assignment::parse).toList();
    for (int stream = 0; stream < streams.size(); stream++) {
      addStream(stream);
    }
    transitions = addMoves();
    firstInitial = coefficients;
    kernelSize = firstInitial + states;
    size = placeSds();
    moves = predictors.stream().filter(LinearPredictor::isMove).toList();
    for (int stream = 0; stream < streams.size(); stream++) {
      int own = stream;
      byStream.add(predictors.stream().filter(each -> each.stream() == own).toList());
    }
    for (Assignment assignment : assignments) {
      if (!targetsFound.contains(assignment.target())) {
        throw new InputException(
            "The model of %s has no parameter %s to give a formula. It has %s; add a state as in [1], or name an allowed move as in 1>2."
                .formatted(
                    Wording.count(states, "state"),
                    Wording.quote(assignment.target()),
                    Wording.list(
                        predictors.stream().map(LinearPredictor::name).distinct().toList())));
      }
    }
  }

  /** Returns a stream's family, without its masses. */
  static Distribution family(Stream stream) {
    return Distribution.of(stream.family(), Math.max(2, stream.categories().size()));
  }

  /** Returns a stream's family, with its masses. */
  Distribution distribution(int stream) {
    return distributions.get(stream);
  }

  /** Returns a value on the scale of its link, kept finite at the ends of its range. */
  static double finiteLink(Link link, double value) {
    double linked = link.link(value);
    return Double.isInfinite(linked) ? Math.copySign(LEAST_LINK, linked) : linked;
  }

  static String moveLabel(int from, int to) {
    return (from + 1) + ">" + (to + 1);
  }

  boolean hasStream(String name) {
    return streams.stream().anyMatch(stream -> stream.name().equals(name));
  }

  int streamIndex(String name) {
    List<String> names = streams.stream().map(Stream::name).toList();
    if (!names.contains(name)) {
      throw new InputException(
          "The model has no stream %s. It has %s."
              .formatted(Wording.quote(name), Wording.list(names)));
    }
    return names.indexOf(name);
  }

  /** Returns whether any of a stream's parameters has a formula. */
  boolean varies(int stream) {
    return byStream.get(stream).stream().anyMatch(each -> !each.formula().terms().isEmpty());
  }

  /** Returns the number of a stream's parameters in each state, its masses included. */
  int parameterCount(int stream) {
    return byStream.get(stream).size() / states;
  }

  /** Returns the parameter of its stream's family that a predictor gives. */
  Parameter parameter(LinearPredictor predictor) {
    return distribution(predictor.stream()).parameters().get(predictor.index());
  }

  LinearPredictor predictor(int stream, int parameter, int state) {
    return byStream.get(stream).get(parameter * states + state);
  }

  /** Returns the distinct variables of all the formulas. */
  List<Variable> variables() {
    return Assignment.variables(form.formulas());
  }

  Tally tally(Variable variable) {
    Tally tally = form.tallies().get(variable.name());
    if (tally == null) {
      throw new InputException("The model lacks the variable " + Wording.quote(variable.name()));
    }
    return tally;
  }

  /** Sets a chain's log odds to those at a row of the transitions' design, and returns it. */
  MarkovChain setChain(MarkovChain chain, DesignRow designRow, double[] parameters) {
    for (int i = 0; i < moves.size(); i++) {
      LinearPredictor move = moves.get(i);
      chain.logOdds[move.state()][move.index()] = designRow.of(move, parameters);
    }
    return chain;
  }

  /** Returns a state's law, given each predictor's value on its link; null if out of range. */
  @Nullable Law law(int stream, int state, ToDoubleFunction<LinearPredictor> linkValue) {
    double[] values = new double[parameterCount(stream)];
    for (int parameter = 0; parameter < values.length; parameter++) {
      values[parameter] = linkValue.applyAsDouble(predictor(stream, parameter, state));
    }
    return distribution(stream).at(values);
  }

  /** Returns the probability of one category of a stream in a state; NaN if out of range. */
  double probability(
      int stream, int state, int category, ToDoubleFunction<LinearPredictor> linkValue) {
    Law law = law(stream, state, linkValue);
    return law == null ? Double.NaN : Math.exp(law.logDensity(category));
  }

  /** Returns whether a vector is finite, and gives every state a distribution in range. */
  boolean isValid(double[] parameters) {
    boolean isValid = parameters.length == size && Vectors.isFinite(parameters);
    for (int i = 0; isValid && i < streams.size() * states; i++) {
      isValid = law(i / states, i % states, each -> parameters[each.first()]) != null;
    }
    return isValid;
  }

  private void addStream(int index) {
    Stream stream = streams.get(index);
    boolean isCategorical = stream.family() == StreamFamily.CATEGORICAL;
    distributions.add(family(stream).withMasses(stream.hasZeroMass(), stream.hasOneMass()));
    List<Parameter> parameters = distribution(index).parameters();
    for (int p = 0; p < parameters.size(); p++) {
      String name = stream.name() + (isCategorical ? "LogOdds" : parameters.get(p).name());
      name = name.equals("stepZeroMass") ? "zeroMass" : name;
      List<List<Dimension>> places = new ArrayList<>();
      List<Formula> formulas = new ArrayList<>();
      for (int state = 0; state < states; state++) {
        Dimension own = Dimension.of("state", String.valueOf(state + 1));
        places.add(
            isCategorical
                ? List.of(own, Dimension.of("category", stream.categories().get(p + 1)))
                : List.of(own));
        List<String> targets =
            new ArrayList<>(ParameterBlock.of(name, places.get(state)).selectors(0));
        if (p == 0 || isCategorical) {
          // A stream's own name stands for its mean, or for all its log odds.
          targets.addAll(ParameterBlock.of(stream.name(), places.get(state)).selectors(0));
        }
        formulas.add(formulaFor(targets));
      }
      Design design = design(formulas);
      for (int state = 0; state < states; state++) {
        Link link = parameters.get(p).link();
        predictors.add(
            new LinearPredictor(
                name,
                places.get(state),
                index,
                p,
                state,
                link,
                design,
                formulas.get(state),
                coefficients,
                0));
        coefficients = Math.addExact(coefficients, design.columns().size());
      }
    }
  }

  private Design addMoves() {
    List<Formula> formulas = new ArrayList<>(List.of(formulaFor(List.of("", "beta"))));
    for (int i = 0; i < states * states; i++) {
      String label = moveLabel(i / states, i % states);
      boolean isAllowed = i / states != i % states && !form.forbidden().contains(label);
      formulas.add(
          formulaFor(isAllowed ? List.of("", "beta", label, "beta[" + label + "]") : List.of()));
    }
    Design design = design(formulas);
    for (int from = 0; from < states; from++) {
      for (int to = 0; to < states; to++) {
        String label = moveLabel(from, to);
        if (to != from && !form.forbidden().contains(label)) {
          List<Dimension> place = List.of(Dimension.of("move", label));
          Formula own = formulas.get(1 + from * states + to);
          predictors.add(
              new LinearPredictor(
                  "beta", place, -1, to, from, Link.LOGIT, design, own, coefficients, 0));
        }
        coefficients = Math.addExact(coefficients, to == from ? 0 : design.columns().size());
      }
    }
    return design;
  }

  /** Gives each predictor the place of its sds, and returns the length of the whole vector. */
  private int placeSds() {
    int next = kernelSize;
    for (int i = 0; i < predictors.size(); i++) {
      LinearPredictor p = predictors.get(i);
      predictors.set(
          i,
          new LinearPredictor(
              p.name(),
              p.place(),
              p.stream(),
              p.index(),
              p.state(),
              p.link(),
              p.design(),
              p.formula(),
              p.first(),
              next));
      next += p.penalised().size();
    }
    return next;
  }

  /** Returns the terms of every formula that is for one of these targets. */
  private Formula formulaFor(List<String> targets) {
    Formula sum = Formula.parse("");
    for (Assignment assignment : assignments) {
      if (targets.contains(StateNames.resolve(assignment.target(), form.stateNames()))) {
        targetsFound.add(assignment.target());
        sum = sum.terms().isEmpty() ? assignment.formula() : sum.plus(assignment.formula());
      }
    }
    return sum;
  }

  private Design design(List<Formula> formulas) {
    Formula all = formulas.get(0);
    for (Formula formula : formulas) {
      all = formula.terms().stream().allMatch(all::has) ? all : all.plus(formula);
    }
    return new Design(all, this::tally);
  }
}
