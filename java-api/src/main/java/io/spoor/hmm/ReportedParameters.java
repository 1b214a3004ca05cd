package io.spoor.hmm;

import io.spoor.hmm.ParameterMap.Intercept;
import io.spoor.hmm.ParameterMap.Slot;
import io.spoor.hmm.internal.HmmForm.Stream;
import io.spoor.infer.internal.ParameterLabels;
import io.spoor.kernels.internal.distribution.Link;
import io.spoor.model.internal.Dimension;
import io.spoor.model.internal.ParameterBlock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * The parameters that users see, as functions of a vector: the streams' parameters, the effects,
 * the sds and the first state. Those that are fixed are listed apart.
 */
final class ReportedParameters {
  final List<String> names = new ArrayList<>();
  final List<ParameterLabels> labels = new ArrayList<>();
  final Map<String, Double> fixed = new LinkedHashMap<>();

  /** The place in a vector of the coefficient behind each name that has just one. */
  final Map<String, Integer> places = new LinkedHashMap<>();

  private final ParameterMap map;
  private final List<ToDoubleFunction<double[]>> values = new ArrayList<>();
  private final BitSet circular = new BitSet();

  ReportedParameters(ParameterMap map) {
    this.map = map;
    map.slots.stream().filter(slot -> !slot.predictor.isMove()).forEach(this::addPlain);
    for (Slot slot : map.slots) {
      ParameterBlock block = slot.predictor.effects();
      for (int e = 0; e < block.size(); e++) {
        int index = slot.predictor.first() + slot.effectColumns[e];
        places.put(block.nameOf(e), index);
        addUnlessFixed(slot.firstEffect() + e, block, e, vector -> vector[index]);
      }
    }
    for (Slot slot : map.slots) {
      ParameterBlock block = slot.predictor.sds();
      for (int t = 0; t < block.size(); t++) {
        int index = slot.predictor.firstSd() + t;
        addUnlessFixed(slot.firstSd() + t, block, t, vector -> vector[index]);
      }
    }
    InitialStates initial = map.initial;
    ParameterBlock block =
        ParameterBlock.of(InitialStates.NAME, Dimension.numbered("state", map.structure.states));
    for (int state = 0; initial != null && state < block.size(); state++) {
      int index = map.structure.firstInitial + state;
      if (initial.space.coordinate(state) < 0) {
        fixed.put(block.nameOf(state), initial.space.start(state));
      } else if (initial.dimension() > 0) {
        add(block, state, vector -> Math.exp(vector[index]));
      }
    }
  }

  boolean isCircular(int parameter) {
    return circular.get(parameter);
  }

  void write(double[] vector, double[] target) {
    Arrays.setAll(target, i -> values.get(i).applyAsDouble(vector));
  }

  private void addPlain(Slot slot) {
    LinearPredictor predictor = slot.predictor;
    Stream stream = map.structure.streams.get(predictor.stream());
    if (!stream.categories().isEmpty() && map.space.coordinate(slot.firstValue) < 0) {
      fixed.put(predictor.plain().nameOf(0), map.space.start(slot.firstValue));
    }
    if (stream.categories().isEmpty()) {
      boolean isFree =
          slot.intercept != Intercept.LINKED || map.space.coordinate(slot.firstValue) >= 0;
      places.put(predictor.plain().nameOf(0), predictor.first());
      circular.set(names.size(), isFree && predictor.link() == Link.ANGLE);
      addUnlessFixed(
          slot.firstValue,
          predictor.plain(),
          0,
          vector -> predictor.link().inverse(vector[predictor.first()]));
    } else if (predictor.index() == 0) {
      ParameterBlock block =
          ParameterBlock.of(
              stream.name() + "Probability",
              predictor.place().get(0),
              new Dimension("category", stream.categories()));
      for (int category = 0; category < block.size(); category++) {
        int code = category;
        add(
            block,
            category,
            vector ->
                map.structure.probability(
                    predictor.stream(), predictor.state(), code, each -> vector[each.first()]));
      }
    }
  }

  private void addUnlessFixed(
      int value, ParameterBlock block, int element, ToDoubleFunction<double[]> function) {
    if (map.space.coordinate(value) < 0) {
      fixed.put(block.nameOf(element), map.space.start(value));
    } else {
      add(block, element, function);
    }
  }

  private void add(ParameterBlock block, int element, ToDoubleFunction<double[]> function) {
    names.add(block.nameOf(element));
    List<String> dimensions = block.dimensions().stream().map(Dimension::name).toList();
    labels.add(new ParameterLabels(block.name(), dimensions, block.labels(element)));
    values.add(function);
  }
}
