package io.spoor.hmm;

import io.spoor.hmm.ParameterMap.Slot;
import io.spoor.infer.LogDensity;
import io.spoor.model.internal.ParameterSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the states that nothing else tells apart, by the first stream's mean.
 *
 * <p>Two states are alike if neither is ever known, and exchanging them keeps the fixed values and
 * forbidden moves. Where it keeps the formulas and priors too, the density is the same under either
 * numbering: inference runs freely, which is easier, and each result is sorted afterwards.
 * Otherwise the order is built into the coordinates, and a later state's is the logarithm of its
 * lead over the one before.
 */
final class StateOrder {
  /** States that are alike, and the coordinate of each by which they are ordered. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Peers(int[] states, int[] keys) {}

  private final ParameterMap map;
  private final ParameterSpace space;
  private final int states;
  private final Map<List<Integer>, Slot> slots = new HashMap<>();
  private final List<Peers> sets = new ArrayList<>();
  private boolean isSymmetric = true;

  StateOrder(ParameterMap map, Set<Integer> knownStates) {
    this.map = map;
    space = map.space;
    states = map.structure.states;
    for (Slot slot : map.slots) {
      LinearPredictor predictor = slot.predictor;
      slots.put(List.of(predictor.stream(), predictor.index(), predictor.state()), slot);
    }
    boolean[] isPlaced = new boolean[states];
    knownStates.forEach(state -> isPlaced[state] = true);
    for (int state = 0; state < states; state++) {
      if (isPlaced[state]) {
        continue;
      }
      int first = state;
      int[] peers =
          IntStream.range(state, states)
              .filter(
                  other -> !isPlaced[other] && (other == first || areAlike(first, other, false)))
              .toArray();
      Arrays.stream(peers).forEach(peer -> isPlaced[peer] = true);
      if (peers.length > 1) {
        isSymmetric &= Arrays.stream(peers).allMatch(peer -> areAlike(first, peer, true));
        addSet(peers);
      }
    }
  }

  /** Returns whether some states keep the numbers that the model's settings give them. */
  boolean isPinned() {
    return states > 1 && (sets.isEmpty() || sets.get(0).states.length < states);
  }

  /** Returns the vector of parameters, with its states in order, at a point of inference. */
  double[] parameters(double[] point) {
    return map.parameters(ordered(point));
  }

  /** Returns the map's point, with its states in order, for a point of inference. */
  double[] ordered(double[] point) {
    if (isSymmetric) {
      return sorted(point);
    }
    double[] ordered = new double[point.length];
    accumulate(point, ordered);
    return ordered;
  }

  /** Turns a point of the map into one of inference, in place. */
  void toInference(double[] point) {
    for (int s = 0; !isSymmetric && s < sets.size(); s++) {
      int[] keys = sets.get(s).keys;
      for (int i = keys.length - 1; i > 0; i--) {
        // Means that are tied or out of order are moved apart.
        point[keys[i]] = Math.log(Math.max(point[keys[i]] - point[keys[i - 1]], 0.1));
      }
    }
  }

  /** Returns the density of inference, given that of the map's points. */
  LogDensity density(LogDensity inner, boolean withJacobian) {
    if (isSymmetric) {
      return inner;
    }
    double[] ordered = new double[map.dimension];
    return new LogDensity() {
      @Override
      public double evaluate(double[] point, double[] gradient) {
        accumulate(point, ordered);
        double value = inner.evaluate(ordered, gradient);
        for (int s = 0; s < sets.size(); s++) {
          int[] keys = sets.get(s).keys;
          for (int i = keys.length - 1; i > 0; i--) {
            gradient[keys[i - 1]] += gradient[keys[i]];
            gradient[keys[i]] =
                gradient[keys[i]] * Math.exp(point[keys[i]]) + (withJacobian ? 1 : 0);
            value += withJacobian ? point[keys[i]] : 0;
          }
        }
        return value;
      }

      @Override
      public void close() {
        inner.close();
      }
    };
  }

  private void accumulate(double[] point, double[] ordered) {
    System.arraycopy(point, 0, ordered, 0, point.length);
    for (int s = 0; s < sets.size(); s++) {
      int[] keys = sets.get(s).keys;
      for (int i = 1; i < keys.length; i++) {
        ordered[keys[i]] = ordered[keys[i - 1]] + Math.exp(point[keys[i]]);
      }
    }
  }

  private double[] sorted(double[] point) {
    int[] old = IntStream.range(0, states).toArray();
    boolean isChanged = false;
    for (Peers peers : sets) {
      Integer[] order = new Integer[peers.keys.length];
      Arrays.setAll(order, i -> i);
      Arrays.sort(order, Comparator.comparingDouble(i -> point[peers.keys[i]]));
      for (int i = 0; i < order.length; i++) {
        old[peers.states[i]] = peers.states[order[i]];
        isChanged |= order[i] != i;
      }
    }
    if (!isChanged) {
      return point;
    }
    double[] sorted = point.clone();
    for (Slot slot : map.slots) {
      Slot source = partner(slot, old);
      for (int i = 0; source != null && i < slot.size; i++) {
        if (space.coordinate(slot.firstValue + i) >= 0) {
          sorted[space.coordinate(slot.firstValue + i)] =
              point[space.coordinate(source.firstValue + i)];
        }
      }
      for (int t = 0; source != null && t < slot.terms.size(); t++) {
        PenalisedTerm term = slot.terms.get(t);
        System.arraycopy(
            point, source.terms.get(t).firstCoordinate, sorted, term.firstCoordinate, term.size);
      }
    }
    if (map.initial != null) {
      map.initial.renumber(point, map.firstInitial, old, sorted);
    }
    return sorted;
  }

  /** The key is the first parameter that is free; of an angle only if there is nothing else. */
  private void addSet(int[] peers) {
    map.slots.stream()
        .filter(slot -> !slot.predictor.isMove() && slot.predictor.state() == peers[0])
        .filter(slot -> space.coordinate(slot.firstValue) >= 0)
        .min(
            Comparator.comparing(
                slot -> map.structure.distribution(slot.predictor.stream()).isCircular()))
        .ifPresent(
            key -> {
              int first = map.slots.indexOf(key) - peers[0];
              int[] keys =
                  Arrays.stream(peers)
                      .map(state -> space.coordinate(map.slots.get(first + state).firstValue))
                      .toArray();
              sets.add(new Peers(peers, keys));
            });
  }

  private boolean areAlike(int first, int second, boolean inPriorsAndTerms) {
    int[] exchanged = IntStream.range(0, states).toArray();
    exchanged[first] = second;
    exchanged[second] = first;
    for (Slot slot : map.slots) {
      Slot other = partner(slot, exchanged);
      if (other == null
          || !settings(space, slot.firstValue, slot.size, inPriorsAndTerms)
              .equals(settings(space, other.firstValue, other.size, inPriorsAndTerms))) {
        return false;
      }
    }
    InitialStates initial = map.initial;
    return initial == null
        || settings(initial.space, first, 1, inPriorsAndTerms)
            .equals(settings(initial.space, second, 1, inPriorsAndTerms));
  }

  /**
   * Returns the fixed values, and perhaps the priors, of a run of values, by name less its state.
   */
  private static Map<String, Object> settings(
      ParameterSpace space, int first, int count, boolean withPriors) {
    Map<String, Object> settings = new HashMap<>();
    for (int value = first; value < first + count; value++) {
      boolean isFixed = space.coordinate(value) < 0;
      if (isFixed || withPriors) {
        String name = space.names().get(value).replaceFirst("\\[[0-9>]+", "[");
        settings.put(name, isFixed ? space.start(value) : space.prior(value));
      }
    }
    return settings;
  }

  /** Returns the slot of the same parameter in the given states; null for a forbidden move. */
  private @Nullable Slot partner(Slot slot, int[] stateOf) {
    LinearPredictor predictor = slot.predictor;
    int index = predictor.isMove() ? stateOf[predictor.index()] : predictor.index();
    return slots.get(List.of(predictor.stream(), index, stateOf[predictor.state()]));
  }
}
