package io.spoor.hmm;

import io.spoor.hmm.internal.HmmForm;
import io.spoor.hmm.internal.HmmForm.Origin;
import io.spoor.hmm.internal.HmmForm.Stream;
import io.spoor.kernels.hmm.AngleDistribution;
import io.spoor.kernels.hmm.MovementLayout;
import io.spoor.kernels.hmm.StepDistribution;
import io.spoor.kernels.hmm.StreamFamily;
import io.spoor.kernels.internal.distribution.Link;
import io.spoor.model.internal.Formula;
import io.spoor.model.internal.Tally;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Translates between the general model and {@link HmmParameters}, which has steps and angles. */
final class MovementForms {
  static final Stream VON_MISES = Stream.of("angle", Origin.ANGLES, StreamFamily.VON_MISES);

  private MovementForms() {}

  static Stream steps(StepDistribution distribution) {
    return Stream.of("step", Origin.STEPS, StreamFamily.valueOf(distribution.name()));
  }

  static Optional<Stream> angles(AngleDistribution distribution) {
    return distribution == AngleDistribution.NONE
        ? Optional.empty()
        : Optional.of(Stream.of("angle", Origin.ANGLES, StreamFamily.valueOf(distribution.name())));
  }

  static HmmStructure structure(HmmDesign design, MovementLayout layout) {
    List<Stream> streams = new ArrayList<>();
    streams.add(steps(layout.steps()).withMasses(layout.hasZeroMass(), false));
    angles(layout.angles()).ifPresent(streams::add);
    Map<String, Tally> tallies = new LinkedHashMap<>();
    design.predictors().forEach(predictor -> tallies.put(predictor.name(), predictor.tally));
    return new HmmStructure(
        new HmmForm(
            layout.states(), List.of(), streams, List.of(design.formula()), List.of(), tallies));
  }

  /** Returns the layout of a model that {@link HmmParameters} can hold. */
  static Optional<MovementLayout> layout(HmmStructure structure) {
    List<Stream> streams = structure.streams;
    List<Formula.Term> terms = structure.transitions.formula().terms();
    if (streams.get(0).origin() != Origin.STEPS
        || streams.stream().anyMatch(stream -> stream.origin() == Origin.COLUMN)
        || !structure.form.forbidden().isEmpty()
        || terms.stream().anyMatch(Formula.Term::isPenalised)
        || structure.predictors.stream()
            .anyMatch(
                each -> each.formula().terms().size() != (each.isMove() ? terms.size() : 0))) {
      return Optional.empty();
    }
    return Optional.of(
        MovementLayout.of(structure.states, structure.transitions.columns().size())
            .withSteps(StepDistribution.valueOf(streams.get(0).family().name()))
            .withZeroMass(streams.get(0).hasZeroMass())
            .withAngles(
                streams.size() > 1
                    ? AngleDistribution.valueOf(streams.get(1).family().name())
                    : AngleDistribution.NONE));
  }

  static double[] vector(HmmStructure structure, HmmParameters parameters) {
    double[] vector = new double[structure.size];
    MovementLayout layout = parameters.layout();
    double[] values = parameters.values();
    for (LinearPredictor predictor : structure.predictors) {
      int state = predictor.state();
      if (predictor.isMove()) {
        for (int column = 0; column < layout.columns(); column++) {
          vector[predictor.first() + column] = parameters.beta(column, state, predictor.index());
        }
      } else if (predictor.stream() == 1) {
        vector[predictor.first()] = parameters.angleLinks(state)[predictor.index()];
      } else if (predictor.link() == Link.LOGIT) {
        vector[predictor.first()] = HmmStructure.finiteLink(Link.LOGIT, parameters.zeroMass(state));
      } else {
        vector[predictor.first()] = parameters.stepLinks(state)[predictor.index()];
      }
    }
    System.arraycopy(values, layout.logInitial(0), vector, structure.firstInitial, layout.states());
    return vector;
  }

  static HmmParameters parameters(HmmStructure structure, MovementLayout layout, double[] vector) {
    double[] values = new double[layout.size()];
    for (int state = 0; state < layout.states(); state++) {
      int count = structure.parameterCount(0) - (layout.hasZeroMass() ? 1 : 0);
      values[layout.stepMean(state)] = Math.exp(vector[structure.predictor(0, 0, state).first()]);
      values[layout.stepSd(state)] =
          Math.exp(vector[structure.predictor(0, count - 1, state).first()]);
      if (layout.hasZeroMass()) {
        values[layout.zeroMass(state)] =
            Link.LOGIT.inverse(vector[structure.predictor(0, count, state).first()]);
      }
      if (layout.angles() != AngleDistribution.NONE) {
        double mean = vector[structure.predictor(1, 0, state).first()];
        double radius =
            AnglePoint.radius(
                vector[structure.predictor(1, 1, state).first()],
                layout.angles() == AngleDistribution.WRAPPED_CAUCHY);
        values[layout.angleX(state)] = radius * Math.cos(mean);
        values[layout.angleY(state)] = radius * Math.sin(mean);
      }
      values[layout.logInitial(state)] = vector[structure.firstInitial + state];
    }
    for (LinearPredictor move : structure.moves) {
      for (int column = 0; column < layout.columns(); column++) {
        values[layout.beta(column, move.state(), move.index())] = vector[move.first() + column];
      }
    }
    return new HmmParameters(layout, values);
  }
}
