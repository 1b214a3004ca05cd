package io.spoor.hmm;

import io.spoor.InputException;
import io.spoor.infer.LogDensity;
import io.spoor.infer.Posterior;
import io.spoor.infer.Prior;
import io.spoor.internal.Vectors;
import io.spoor.kernels.hmm.StreamFamily;
import io.spoor.kernels.internal.distribution.Distribution;
import io.spoor.kernels.internal.distribution.Link;
import io.spoor.model.internal.DesignBlock;
import io.spoor.model.internal.ParameterBlock;
import io.spoor.model.internal.ParameterSpace;
import io.spoor.model.internal.Transform;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The map from an unconstrained point to an HMM's vector of parameters, with its priors and its
 * gradient. A point holds the coordinates of the {@link ParameterSpace}, then those of the random
 * effects and splines, and then those of the first state.
 */
final class ParameterMap {
  /** How a predictor's intercept follows from the values of the parameter space. */
  enum Intercept {
    /** It is the link of the first value. */
    LINKED,
    /** It is the direction of an {@link AnglePoint}, whose x is the first value. */
    ANGLE_X,
    /** It follows from the radius of that point, whose y is the first value. */
    ANGLE_Y,
    /** It is among the effects, as that of a move is. */
    EFFECT
  }

  /** A predictor's run of values: its intercept, its effects and then its sds. */
  static final class Slot {
    final LinearPredictor predictor;
    final Intercept intercept;
    final int firstValue;
    final int[] effectColumns;
    final int size;
    final List<PenalisedTerm> terms = new ArrayList<>();

    Slot(LinearPredictor predictor, Intercept intercept, int firstValue) {
      this.predictor = predictor;
      this.intercept = intercept;
      this.firstValue = firstValue;
      effectColumns = predictor.effectColumns().toArray();
      size = firstSd() - firstValue + predictor.penalised().size();
    }

    int firstEffect() {
      return firstValue + (intercept == Intercept.EFFECT ? 0 : 1);
    }

    int firstSd() {
      return firstEffect() + effectColumns.length;
    }
  }

  final HmmStructure structure;
  final ParameterSpace space;

  /** One for each of the structure's predictors. */
  final List<Slot> slots = new ArrayList<>();

  final @Nullable InitialStates initial;
  final int firstInitial;
  final int dimension;
  final double[] averageRow;

  private final boolean isBayesian;
  private final boolean isStationary;

  ParameterMap(Hmm model, HmmData data, boolean isBayesian) {
    this.isBayesian = isBayesian;
    structure = data.structure;
    averageRow = data.averageRow();
    Map<String, Prior> priors = isBayesian ? resolved(model.priors) : new LinkedHashMap<>();
    Map<String, Double> fixed = resolved(model.fixed);
    fixMoves(fixed);
    boolean isEstimated =
        model.initial == null
            ? !isBayesian || fixed.keySet().stream().anyMatch(ParameterMap::isInitial)
            : model.initial == InitialDistribution.ESTIMATED;
    if (!isEstimated && fixed.keySet().stream().anyMatch(ParameterMap::isInitial)) {
      throw new InputException(
          "Initial probabilities can be fixed only if the start is an estimated one.");
    }
    isStationary = model.initial == InitialDistribution.STATIONARY;
    initial =
        isEstimated && structure.states > 1
            ? new InitialStates(structure.states, takeInitial(priors), takeInitial(fixed))
            : null;

    List<ParameterBlock> blocks = new ArrayList<>();
    for (LinearPredictor predictor : structure.predictors) {
      Slot last = slots.isEmpty() ? null : slots.get(slots.size() - 1);
      Slot slot =
          new Slot(
              predictor,
              interceptOf(predictor, fixed),
              last == null ? 0 : last.firstValue + last.size);
      slots.add(slot);
      addBlocks(slot, data, blocks);
    }
    space = new ParameterSpace(blocks, priors, fixed);
    int next = space.dimension();
    for (Slot slot : slots) {
      LinearPredictor predictor = slot.predictor;
      for (DesignBlock block : predictor.penalised()) {
        double information = isBayesian ? information(predictor, data) : 0;
        double[] means = data.columnMeans(predictor.stream(), predictor.index());
        int sd = slot.firstSd() + slot.terms.size();
        slot.terms.add(new PenalisedTerm(predictor, block, sd, next, information, means));
        next += slot.terms.get(slot.terms.size() - 1).size;
      }
    }
    firstInitial = next;
    dimension = next + (initial == null ? 0 : initial.dimension());
    if (!structure.isValid(parameters(new double[dimension]))) {
      throw new InputException(
          "The fixed values are out of range: a mean or an sd must be positive, and of like size.");
    }
  }

  /** Returns each free parameter's prior, in order. */
  Map<String, Prior> priors() {
    Map<String, Prior> priors = new LinkedHashMap<>(space.priors());
    if (initial != null) {
      priors.putAll(initial.space.priors());
    }
    return priors;
  }

  /** Returns the whole vector of parameters at a point. */
  double[] parameters(double[] point) {
    Workspace workspace = new Workspace();
    workspace.constrain(point);
    double[] parameters = Arrays.copyOf(workspace.parameters, structure.size);
    for (Slot slot : slots) {
      System.arraycopy(
          workspace.values,
          slot.firstSd(),
          parameters,
          slot.predictor.firstSd(),
          slot.terms.size());
    }
    return parameters;
  }

  /** Writes the point of a vector's intercepts and effects. All other coordinates are zero. */
  void unconstrain(double[] parameters, double[] point) {
    double[] values = space.startingValues();
    for (int i = 0; i < slots.size(); i++) {
      Slot slot = slots.get(i);
      LinearPredictor predictor = slot.predictor;
      double intercept = parameters[predictor.first()];
      if (slot.intercept == Intercept.LINKED) {
        values[slot.firstValue] = predictor.link().inverse(intercept);
      } else if (slot.intercept == Intercept.ANGLE_X) {
        Slot other = slots.get(i + structure.states);
        double radius = AnglePoint.radius(parameters[other.predictor.first()], isCauchy(other));
        values[slot.firstValue] = radius * Math.cos(intercept);
        values[other.firstValue] = radius * Math.sin(intercept);
      }
      for (int e = 0; e < slot.effectColumns.length; e++) {
        values[slot.firstEffect() + e] = parameters[predictor.first() + slot.effectColumns[e]];
      }
    }
    Arrays.fill(point, 0);
    space.unconstrain(values, point);
  }

  /**
   * Mends a mean of points, in which an angle that is a coordinate may have gone round and round.
   */
  void centreAngles(double[] mean, Posterior posterior) {
    for (Slot slot : slots) {
      int coordinate = space.coordinate(slot.firstValue);
      if (slot.intercept == Intercept.LINKED
          && slot.predictor.link() == Link.ANGLE
          && coordinate >= 0) {
        mean[coordinate] = posterior.get(space.names().get(slot.firstValue)).mean();
      }
    }
  }

  /** Returns one thread's log posterior, or log-likelihood. It allocates nothing. */
  LogDensity density(LogDensity likelihood) {
    Workspace workspace = new Workspace();
    return new LogDensity() {
      @Override
      public double evaluate(double[] point, double[] gradient) {
        workspace.constrain(point);
        if (!Vectors.isFinite(workspace.parameters)) {
          Arrays.fill(gradient, 0);
          return Double.NEGATIVE_INFINITY;
        }
        double value = likelihood.evaluate(workspace.parameters, workspace.byParameter);
        return value + workspace.pullBack(point, gradient);
      }

      @Override
      public void close() {
        likelihood.close();
      }
    };
  }

  private <T> Map<String, T> resolved(Map<String, T> choices) {
    Map<String, T> resolved = new LinkedHashMap<>();
    choices.forEach(
        (key, value) -> resolved.put(StateNames.resolve(key, structure.form.stateNames()), value));
    return resolved;
  }

  /** A move's probability is an intercept of its own only if its state has no other way out. */
  private void fixMoves(Map<String, Double> fixed) {
    for (String key : List.copyOf(fixed.keySet())) {
      if (StateNames.isMove(key)) {
        String move = StateNames.move(key, structure.states, List.of());
        int from = Integer.parseInt(move.substring(0, move.indexOf('>'))) - 1;
        double probability = fixed.getOrDefault(key, Double.NaN);
        if (!(probability > 0 && probability < 1)
            || structure.moves.stream().filter(each -> each.state() == from).count() > 1) {
          throw new InputException(
              "The move %s can be fixed at 0, or at a probability below 1 if it is its state's only move. Otherwise fix its log odds, beta[%s,intercept]."
                  .formatted(Wording.quote(key), move));
        }
        fixed.remove(key);
        fixed.put("beta[" + move + ",intercept]", Link.LOGIT.link(probability));
      }
    }
  }

  private static boolean isInitial(String key) {
    return key.equals(InitialStates.NAME) || key.startsWith(InitialStates.NAME + "[");
  }

  private static <T> Map<String, T> takeInitial(Map<String, T> choices) {
    Map<String, T> taken = new LinkedHashMap<>(choices);
    taken.keySet().removeIf(key -> !isInitial(key));
    choices.keySet().removeAll(taken.keySet());
    return taken;
  }

  /** A state's angles are a point in the plane, unless their mean or concentration is fixed. */
  private Intercept interceptOf(LinearPredictor predictor, Map<String, Double> fixed) {
    if (predictor.isMove()) {
      return Intercept.EFFECT;
    }
    boolean isPoint = structure.distribution(predictor.stream()).isCircular();
    for (int index = 0; isPoint && index < 2; index++) {
      ParameterBlock block =
          structure.predictor(predictor.stream(), index, predictor.state()).plain();
      isPoint = block.selectors(0).stream().noneMatch(fixed::containsKey);
    }
    return !isPoint
        ? Intercept.LINKED
        : predictor.index() == 0 ? Intercept.ANGLE_X : Intercept.ANGLE_Y;
  }

  private void addBlocks(Slot slot, HmmData data, List<ParameterBlock> blocks) {
    LinearPredictor predictor = slot.predictor;
    int stream = predictor.stream();
    if (slot.intercept == Intercept.LINKED) {
      Distribution family = structure.distribution(stream);
      blocks.add(
          data.scales
              .get(stream)
              .describe(predictor.plain(), structure.parameter(predictor), family));
    } else if (slot.intercept != Intercept.EFFECT) {
      String name = structure.streams.get(stream).name() + (predictor.index() == 0 ? "X" : "Y");
      blocks.add(ParameterBlock.of(name, predictor.place()).withPrior(Prior.studentT(4, 0, 5)));
    }
    double size = effectSize(predictor, data);
    // Behaviour tends to persist, so leaving a state is expected to be rarer than staying.
    blocks.add(
        predictor
            .effects()
            .withTransform(new Transform.Linear(0, size))
            .withPriors(e -> Prior.normal(slot.effectColumns[e] == 0 ? -2 : 0, 2 * size)));
    blocks.add(
        predictor
            .sds()
            .withTransform(new Transform.Positive(size / 2))
            .withPrior(Prior.studentT(4, 0, size)));
  }

  private static double effectSize(LinearPredictor predictor, HmmData data) {
    return predictor.isMove()
        ? 1
        : data.scales.get(predictor.stream()).effectSize(predictor.link());
  }

  /**
   * A guess at what a state's share of the rows says of an intercept. A few times out is harmless.
   */
  private double information(LinearPredictor predictor, HmmData data) {
    boolean isOdds =
        predictor.link() == Link.LOGIT
            || structure.streams.get(predictor.stream()).family() == StreamFamily.CATEGORICAL;
    double eachRow = isOdds ? 0.08 : 2 / Math.pow(effectSize(predictor, data), 2);
    return eachRow * data.observed() / structure.states;
  }

  private static boolean isCauchy(Slot concentration) {
    return concentration.predictor.link() == Link.LOGIT;
  }

  /**
   * One thread's arrays. The gradient is pulled back from the latest point that was constrained.
   */
  private final class Workspace {
    final double[] values = new double[space.size()];
    final double[] byValue = new double[space.size()];
    final double[] parameters = new double[structure.kernelSize];
    final double[] byParameter = new double[structure.kernelSize];
    final DesignRow average = new DesignRow(averageRow);
    final MarkovChain chain = new MarkovChain(structure.states);
    final double[][] byLogOdds = new double[structure.states][structure.states];

    void constrain(double[] point) {
      space.constrain(point, values);
      Arrays.fill(parameters, 0);
      for (int i = 0; i < slots.size(); i++) {
        Slot slot = slots.get(i);
        int first = slot.predictor.first();
        double value = values[slot.firstValue];
        if (slot.intercept == Intercept.LINKED) {
          boolean isFixed = space.coordinate(slot.firstValue) < 0;
          Link link = slot.predictor.link();
          parameters[first] = isFixed ? HmmStructure.finiteLink(link, value) : link.link(value);
        } else if (slot.intercept == Intercept.ANGLE_X) {
          Slot other = slots.get(i + structure.states);
          double y = values[other.firstValue];
          parameters[first] = Math.atan2(y, value);
          parameters[other.predictor.first()] =
              AnglePoint.link(Math.sqrt(value * value + y * y), isCauchy(other));
        }
        for (int e = 0; e < slot.effectColumns.length; e++) {
          parameters[first + slot.effectColumns[e]] = values[slot.firstEffect() + e];
        }
        for (int t = 0; t < slot.terms.size(); t++) {
          slot.terms.get(t).constrain(point, values[slot.terms.get(t).sdValue], parameters);
        }
      }
      int at = structure.firstInitial;
      if (initial != null) {
        initial.constrain(point, firstInitial, parameters, at);
      } else if (isStationary) {
        double[] shares = structure.setChain(chain, average, parameters).stationary();
        for (int state = 0; state < shares.length; state++) {
          parameters[at + state] = Math.log(shares[state]);
        }
      } else {
        Arrays.fill(parameters, at, at + structure.states, -Math.log(structure.states));
      }
    }

    /** Returns all of the density but the likelihood, and writes the gradient of the whole. */
    double pullBack(double[] point, double[] gradient) {
      double sum = pullBackInitial(gradient);
      Arrays.fill(byValue, 0);
      for (int i = 0; i < slots.size(); i++) {
        Slot slot = slots.get(i);
        int first = slot.predictor.first();
        double value = values[slot.firstValue];
        if (slot.intercept == Intercept.LINKED) {
          byValue[slot.firstValue] = byParameter[first] * linkSlope(slot.predictor.link(), value);
        } else if (slot.intercept == Intercept.ANGLE_X) {
          Slot other = slots.get(i + structure.states);
          double y = values[other.firstValue];
          double radius = Math.sqrt(value * value + y * y);
          double across = byParameter[first] / radius;
          double outward =
              byParameter[other.predictor.first()] * AnglePoint.linkSlope(radius, isCauchy(other));
          byValue[slot.firstValue] = (outward * value - across * y) / radius;
          byValue[other.firstValue] = (outward * y + across * value) / radius;
        }
        for (int e = 0; e < slot.effectColumns.length; e++) {
          byValue[slot.firstEffect() + e] = byParameter[first + slot.effectColumns[e]];
        }
        for (int t = 0; t < slot.terms.size(); t++) {
          sum += slot.terms.get(t).pullBack(point, values, byParameter, byValue, gradient);
        }
      }
      sum += isBayesian ? space.addLogPrior(values, byValue) : 0;
      return sum + space.pullBack(point, byValue, isBayesian, gradient);
    }

    private double pullBackInitial(double[] gradient) {
      int at = structure.firstInitial;
      if (initial != null) {
        double logPrior = isBayesian ? initial.addLogPrior(parameters, at, byParameter) : 0;
        initial.pullBack(parameters, at, byParameter, gradient, firstInitial);
        return logPrior;
      }
      if (isStationary) {
        chain.pullBackStationary(byParameter, at, byLogOdds);
        for (int i = 0; i < structure.moves.size(); i++) {
          LinearPredictor move = structure.moves.get(i);
          average.addGradient(move, byLogOdds[move.state()][move.index()], byParameter);
        }
      }
      return 0;
    }

    private static double linkSlope(Link link, double value) {
      return switch (link) {
        case IDENTITY, ANGLE -> 1;
        case LOG -> 1 / value;
        case LOGIT -> 1 / (value * (1 - value));
      };
    }
  }
}
