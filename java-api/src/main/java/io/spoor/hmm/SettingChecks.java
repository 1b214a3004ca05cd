package io.spoor.hmm;

import io.spoor.InputException;
import io.spoor.model.internal.Formula;
import io.spoor.tracks.internal.Wording;
import java.util.BitSet;

/** Refuses settings that would each make sense alone, but that together give a senseless fit. */
final class SettingChecks {
  private SettingChecks() {}

  static void ofStructure(Hmm model, HmmStructure structure) {
    for (LinearPredictor predictor : structure.predictors) {
      String stream = predictor.isMove() ? "" : structure.streams.get(predictor.stream()).name();
      if (predictor.formula().variables().stream()
          .map(Formula.Variable::condition)
          .anyMatch(stream::equals)) {
        throw new InputException(
            "%s cannot depend on %s, the stream that it describes."
                .formatted(predictor.name(), Wording.quote(stream)));
      }
    }
    for (int from = 0;
        model.initial == InitialDistribution.STATIONARY && from < structure.states;
        from++) {
      int beyond = reachable(structure, from).nextClearBit(0);
      if (beyond < structure.states) {
        throw new InputException(
            "No allowed moves lead from state %s to state %s, so no stationary start has every state. Use an estimated or uniform start."
                .formatted(from + 1, beyond + 1));
      }
    }
  }

  /** A mass that the data have cannot be fixed at zero in every state. */
  static void ofFixedMasses(ParameterMap map, HmmData data) {
    HmmStructure structure = map.structure;
    for (ParameterMap.Slot slot : map.slots) {
      LinearPredictor predictor = slot.predictor;
      if (predictor.isMove() || predictor.state() > 0) {
        continue;
      }
      StreamScale scale = data.scales.get(predictor.stream());
      String kind = structure.parameter(predictor).name();
      long count =
          kind.equals("ZeroMass") ? scale.zeros() : kind.equals("OneMass") ? scale.ones() : 0;
      int first = map.slots.indexOf(slot);
      if (count > 0
          && map.slots.subList(first, first + structure.states).stream()
              .allMatch(
                  each ->
                      map.space.coordinate(each.firstValue) < 0
                          && map.space.start(each.firstValue) == 0)) {
        throw new InputException(
            "%s cannot be 0 in every state, since the data have %s there."
                .formatted(predictor.name(), Wording.count(count, "value")));
      }
    }
  }

  private static BitSet reachable(HmmStructure structure, int from) {
    BitSet reached = new BitSet();
    reached.set(from);
    for (int round = 1; round < structure.states; round++) {
      structure.moves.stream()
          .filter(move -> reached.get(move.state()))
          .forEach(move -> reached.set(move.index()));
    }
    return reached;
  }
}
