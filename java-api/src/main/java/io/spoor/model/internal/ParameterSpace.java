package io.spoor.model.internal;

import io.spoor.InputException;
import io.spoor.infer.Prior;
import io.spoor.tracks.internal.Wording;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A model's parameters, block after block, and the map to them from unconstrained space.
 *
 * <p>A vector of <i>values</i> has every element of every block. A <i>point</i> has a coordinate
 * for each element that is not fixed. A density calls {@link #constrain}, computes its likelihood
 * and the gradient by the values, and then calls {@link #pullBack}. Neither allocates. Immutable.
 */
public final class ParameterSpace {
  private final List<String> names;
  private final Transform[] transforms;
  private final Prior[] priors;
  private final double[] starts;
  private final int[] free;
  private final int[] coordinates;

  /** Lists blocks with their default priors. */
  public ParameterSpace(List<ParameterBlock> blocks) {
    this(blocks, Map.of(), Map.of());
  }

  /**
   * Lists blocks with a user's priors and fixed values, each by {@linkplain
   * ParameterBlock#selectors any name} that means some element. The most specific one applies.
   */
  public ParameterSpace(
      List<ParameterBlock> blocks, Map<String, Prior> chosenPriors, Map<String, Double> fixed) {
    names = ParameterBlock.names(blocks);
    int size = names.size();
    transforms = new Transform[size];
    priors = new Prior[size];
    starts = new double[size];
    coordinates = new int[size];
    int[] freeElements = new int[size];
    Set<String> known = new HashSet<>();
    int index = 0;
    int dimension = 0;
    for (ParameterBlock block : blocks) {
      for (int element = 0; element < block.size(); element++, index++) {
        List<String> selectors = block.selectors(element);
        known.addAll(selectors);
        transforms[index] = block.transform();
        priors[index] = choose(chosenPriors, selectors, block.prior(element));
        double value = choose(fixed, selectors, block.fixed());
        starts[index] = Double.isNaN(value) ? block.start() : value;
        coordinates[index] = Double.isNaN(value) ? dimension : -1;
        if (Double.isNaN(value)) {
          freeElements[dimension++] = index;
        }
        checkRange(index);
      }
    }
    free = Arrays.copyOf(freeElements, dimension);
    requireKnown(chosenPriors.keySet(), known, "give a prior");
    requireKnown(fixed.keySet(), known, "fix");
  }

  /** Returns the choice that is filed under the first of the selectors, or else the fallback. */
  public static <T> T choose(Map<String, T> choices, List<String> selectors, T fallback) {
    for (String selector : selectors) {
      T choice = choices.get(selector);
      if (choice != null) {
        return choice;
      }
    }
    return fallback;
  }

  /** Returns the length of a vector of values. */
  public int size() {
    return starts.length;
  }

  /** Returns the length of a point. */
  public int dimension() {
    return free.length;
  }

  /** Returns the name of each value. */
  public List<String> names() {
    return names;
  }

  /** Returns the name of each coordinate. */
  public List<String> freeNames() {
    return Arrays.stream(free).mapToObj(names::get).toList();
  }

  /** Returns the coordinate of the value with this index, or -1 if it is fixed. */
  public int coordinate(int value) {
    return coordinates[value];
  }

  /** Returns the index of the value that a coordinate gives. */
  public int valueIndex(int coordinate) {
    return free[coordinate];
  }

  /** Returns the prior of the value with this index. */
  public Prior prior(int value) {
    return priors[value];
  }

  /** Returns the prior of each free parameter, in order. */
  public Map<String, Prior> priors() {
    Map<String, Prior> byName = new LinkedHashMap<>();
    for (int index : free) {
      byName.put(names.get(index), priors[index]);
    }
    return Collections.unmodifiableMap(byName);
  }

  /** Returns the start of the value with this index, at which it stays if it is fixed. */
  public double start(int value) {
    return starts[value];
  }

  /** Returns a new vector with the fixed values, and the starts of the others. */
  public double[] startingValues() {
    return starts.clone();
  }

  /** Writes the values at a point. Any further coordinates of the point are ignored. */
  public void constrain(double[] point, double[] values) {
    System.arraycopy(starts, 0, values, 0, starts.length);
    for (int i = 0; i < free.length; i++) {
      values[free[i]] = transforms[free[i]].value(point[i]);
    }
  }

  /** Writes the point of some values. */
  public void unconstrain(double[] values, double[] point) {
    for (int i = 0; i < free.length; i++) {
      point[i] = transforms[free[i]].coordinate(values[free[i]]);
    }
  }

  /** Returns the log prior of the free values, up to a constant, and adds its gradient by them. */
  public double addLogPrior(double[] values, double[] byValue) {
    double sum = 0;
    for (int index : free) {
      sum += priors[index].logDensity(values[index]);
      byValue[index] += priors[index].slope(values[index]);
    }
    return sum;
  }

  /**
   * Turns a gradient by the values into the gradient by the point. With the Jacobian, which a
   * posterior needs and a likelihood must not have, it adds that gradient too.
   *
   * @return the log Jacobian, or 0 without it
   */
  public double pullBack(double[] point, double[] byValue, boolean withJacobian, double[] byPoint) {
    double logJacobian = 0;
    for (int i = 0; i < free.length; i++) {
      Transform transform = transforms[free[i]];
      double slope = transform.slope(point[i]);
      byPoint[i] = byValue[free[i]] * slope;
      // A linear map's Jacobian is constant, and most coordinates of a large model are linear.
      if (withJacobian && !(transform instanceof Transform.Linear)) {
        logJacobian += Math.log(slope);
        byPoint[i] += transform.logSlopeDerivative(point[i]);
      }
    }
    return logJacobian;
  }

  private void checkRange(int index) {
    double lower = transforms[index].lower();
    double upper = transforms[index].upper();
    if (coordinates[index] >= 0 && !priors[index].covers(lower, upper)) {
      throw new InputException(
          "The prior %s does not cover the range of %s. Choose another."
              .formatted(priors[index], names.get(index)));
    }
    double value = starts[index];
    if (coordinates[index] < 0 && !(Double.isFinite(value) && value >= lower && value <= upper)) {
      throw new InputException(
          "%s cannot be fixed at %s, as it lies between %s and %s."
              .formatted(names.get(index), value, lower, upper));
    }
  }

  private void requireKnown(Set<String> chosen, Set<String> known, String purpose) {
    for (String key : chosen) {
      if (!known.contains(key)) {
        throw new InputException(
            "The model has no parameter %s to %s. It has %s; a name alone means all."
                .formatted(Wording.quote(key), purpose, Wording.list(names)));
      }
    }
  }
}
