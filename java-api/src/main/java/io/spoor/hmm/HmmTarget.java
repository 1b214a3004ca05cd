package io.spoor.hmm;

import io.spoor.InputException;
import io.spoor.hmm.internal.HmmForm.Origin;
import io.spoor.hmm.internal.HmmForm.Stream;
import io.spoor.infer.LogDensity;
import io.spoor.infer.Target;
import io.spoor.infer.internal.LatentTarget;
import io.spoor.infer.internal.OwnTarget;
import io.spoor.infer.internal.ParameterLabels;
import io.spoor.model.internal.Formula.Source;
import io.spoor.model.internal.Formula.Variable;
import io.spoor.model.internal.Tally;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** A model bound to tracks, as inference sees it. */
final class HmmTarget implements Target, OwnTarget, LatentTarget, ParameterLabels.Source {
  private static final int MAX_PARAMETERS = 5000;
  private static final double ON_BOUNDARY = 1e-3;
  private static final int MANY_ROWS = 100_000;
  private static final long FEW_VALUES_PER_PARAMETER = 5;

  final Hmm model;
  final HmmData data;
  final ParameterMap map;
  final StateOrder order;
  final ReportedParameters reported;
  final boolean isBayesian;
  final List<String> notes = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();

  private final HmmStructure structure;
  private final StartingValues starts;

  HmmTarget(Hmm model, HmmData data, boolean isBayesian) {
    this.model = model;
    this.data = data;
    this.isBayesian = isBayesian;
    structure = data.structure;
    warnings.addAll(data.warnings);
    checkLimit(structure.predictors.stream().mapToLong(each -> each.effectColumns().count()).sum());
    SettingChecks.ofStructure(model, structure);
    map = new ParameterMap(model, data, isBayesian);
    SettingChecks.ofFixedMasses(map, data);
    checkSize();
    order = new StateOrder(map, data.knownStates());
    reported = new ReportedParameters(map);
    starts = new StartingValues(data, order.isPinned());
    notes.addAll(data.notes);
    describe();
  }

  @Override
  public int dimension() {
    return map.dimension;
  }

  @Override
  public LogDensity open() {
    return open(1);
  }

  @Override
  public LogDensity open(int threads) {
    return order.density(map.density(data.openLikelihood(threads)), isBayesian);
  }

  @Override
  public List<String> names() {
    return reported.names;
  }

  @Override
  public List<ParameterLabels> labels() {
    return reported.labels;
  }

  @Override
  public void report(double[] point, double[] values) {
    reported.write(order.parameters(point), values);
  }

  @Override
  public boolean isCircular(int parameter) {
    return reported.isCircular(parameter);
  }

  @Override
  public void start(int index, RandomGenerator random, double[] point) {
    map.unconstrain(starts.guess(index, random), point);
    order.toInference(point);
  }

  /** More states bring more modes; more rows make each start dearer and the best mode clearer. */
  @Override
  public int suggestedStarts() {
    return Math.min(100, Math.max(2, (model.states - 1) * (data.rows > MANY_ROWS ? 6 : 20)));
  }

  /** The groups are the levels of the finest grouping that keeps tracks whole. */
  @Override
  public int[] groups() {
    Optional<Variable> finest =
        structure.variables().stream()
            .filter(
                variable -> variable.source() == Source.GROUPING && data.separatesTracks(variable))
            .max(Comparator.comparingInt(variable -> structure.tally(variable).levels().size()));
    int[] groups = new int[map.dimension];
    Arrays.fill(groups, OUTER);
    for (ParameterMap.Slot slot : map.slots) {
      for (PenalisedTerm term : slot.terms) {
        boolean isGrouped = finest.filter(term.block.term().variable()::equals).isPresent();
        if (map.space.coordinate(term.sdValue) >= 0) {
          groups[map.space.coordinate(term.sdValue)] = SCALE;
        }
        for (int i = 0; i < term.size; i++) {
          groups[term.firstCoordinate + i] = isGrouped ? i : SHARED;
        }
      }
    }
    return groups;
  }

  /** A state may well have no zeros, no track may start in it, and animals may not differ. */
  @Override
  public boolean isOnUsualBoundary(int parameter, double value) {
    String block = reported.labels.get(parameter).block();
    boolean isSd = block.equals("betaSd") || block.endsWith("BetaSd");
    boolean isShare =
        block.equals(InitialStates.NAME) || block.matches("(?s)zeroMass|.*(Zero|One)Mass");
    return isSd || (isShare && Math.min(value, 1 - value) < ON_BOUNDARY);
  }

  @Override
  public OptionalLong observations() {
    return OptionalLong.of(data.observed());
  }

  @Override
  public String backend() {
    return data.backend;
  }

  /** Warns if settings that name states have given them an order that the user may not expect. */
  List<String> roleWarnings(double[] estimate) {
    String name = structure.predictor(0, 0, 0).name();
    double[] means = new double[structure.states];
    Arrays.setAll(
        means,
        k ->
            structure
                .predictor(0, 0, k)
                .link()
                .inverse(estimate[structure.predictor(0, 0, k).first()]));
    boolean isIncreasing = IntStream.range(1, means.length).allMatch(k -> means[k - 1] <= means[k]);
    boolean isAsAsked =
        model.knownStates != null
            || reported.fixed.keySet().stream().anyMatch(key -> key.startsWith(name + "["));
    if (isIncreasing || isAsAsked || !order.isPinned() || structure.distribution(0).isCircular()) {
      return List.of();
    }
    return List.of(
        ("The fixed values or forbidden moves fit best with the states out of their usual order: %s is %s."
                + " If they were meant for the states in order, these data are at odds with them; one start alone keeps that order.")
            .formatted(
                name, String.join(", ", Arrays.stream(means).mapToObj(Wording::rounded).toList())));
  }

  private static void checkLimit(long parameters) {
    if (parameters > MAX_PARAMETERS) {
      throw new InputException(
          "The model has at least %s parameters, and the limit is %s. Use fewer states or terms."
              .formatted(parameters, MAX_PARAMETERS));
    }
  }

  private void checkSize() {
    int parameters = map.space.dimension() + map.dimension - map.firstInitial;
    checkLimit(parameters);
    if (parameters == 0) {
      throw new InputException("Every parameter is fixed, so there is nothing to fit.");
    }
    boolean isMovement = structure.streams.stream().noneMatch(s -> s.origin() == Origin.COLUMN);
    long values =
        isMovement ? data.observed() : data.scales.stream().mapToLong(StreamScale::observed).sum();
    String scarce =
        "The model has "
            + parameters
            + " parameters for only "
            + Wording.count(values, isMovement ? "step" : "value");
    String remedy = ". Use fewer states or terms.";
    if (!isBayesian && values < parameters) {
      throw new InputException(scarce + ", too few for maximum likelihood" + remedy);
    }
    if (values < FEW_VALUES_PER_PARAMETER * parameters) {
      warnings.add(scarce + ", so the data say little about them" + remedy);
    }
  }

  private void describe() {
    for (Variable variable : structure.variables()) {
      Tally tally = structure.tally(variable);
      String name = Wording.quote(variable.name());
      if (variable.source() != Source.GROUPING && tally.isCategorical()) {
        notes.add(
            "Effects of %s are relative to its level %s."
                .formatted(name, Wording.quote(tally.levels().get(0))));
      } else if (structure.predictors.stream()
          .anyMatch(each -> each.formula().standardises(variable))) {
        notes.add(
            "Covariate %s is standardised (mean %s, sd %s) before terms are formed."
                .formatted(name, Wording.rounded(tally.mean()), Wording.rounded(tally.sd())));
      }
    }
    for (int index = 0; index < structure.streams.size(); index++) {
      Stream stream = structure.streams.get(index);
      long[] counts = {data.scales.get(index).zeros(), data.scales.get(index).ones()};
      for (int value = 0; value < counts.length; value++) {
        if (counts[value] > 0) {
          notes.add(
              stream.origin() == Origin.STEPS
                  ? "Each state has a zero mass, for the %s of length zero."
                      .formatted(Wording.count(counts[value], "step"))
                  : "Each state has a mass at %s for %s, which has %s there."
                      .formatted(
                          value,
                          Wording.quote(stream.name()),
                          Wording.count(counts[value], "value")));
        }
      }
    }
    if (model.states == 1 && !structure.transitions.formula().terms().isEmpty()) {
      notes.add("One state has no moves, so their formula is not used.");
    }
    if (model.knownStates != null) {
      notes.add("Known states keep their numbers, and are not ordered by mean step.");
    } else if (order.isPinned()) {
      notes.add(
          "Fixed values and forbidden moves number the states. Only those that they leave alike are ordered by mean.");
    }
    if (!isBayesian && !model.priors.isEmpty()) {
      warnings.add("Maximum likelihood ignores the priors that were set.");
    }
  }
}
