package io.spoor.hmm;

import io.spoor.InputException;
import io.spoor.infer.Prior;
import io.spoor.model.internal.Dimension;
import io.spoor.model.internal.ParameterBlock;
import io.spoor.model.internal.ParameterSpace;
import io.spoor.model.internal.Transform;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The estimated distribution of a track's first state. The states that are not fixed share what the
 * others leave, and the coordinates are their log odds against the first of them.
 */
final class InitialStates {
  static final String NAME = "initial";

  /** The states whose probabilities are not fixed. */
  final int[] free;

  /** Holds each state's prior and any fixed value; its own coordinates are not used. */
  final ParameterSpace space;

  private final double[] logFixed;
  private final double logRest;

  InitialStates(int states, Map<String, Prior> priors, Map<String, Double> fixed) {
    ParameterBlock block =
        ParameterBlock.of(NAME, Dimension.numbered("state", states))
            .withTransform(Transform.logit());
    space = new ParameterSpace(List.of(block), priors, fixed);
    double[] values = space.startingValues();
    int[] open = IntStream.range(0, states).filter(k -> space.coordinate(k) >= 0).toArray();
    Arrays.stream(open).forEach(k -> values[k] = 0);
    double rest = 1 - Arrays.stream(values).sum();
    if (rest < -1e-9 || (open.length == 0 && rest > 1e-9)) {
      throw new InputException("The fixed initial probabilities must leave a total of 1 possible.");
    }
    free = rest > 1e-9 ? open : new int[0];
    logRest = Math.log(rest);
    logFixed =
        Arrays.stream(values).map(p -> Math.max(Math.log(p), HmmStructure.LEAST_LINK)).toArray();
  }

  int dimension() {
    return Math.max(0, free.length - 1);
  }

  /** Writes the log probabilities at {@code at}, from the coordinates at {@code first}. */
  void constrain(double[] point, int first, double[] parameters, int at) {
    System.arraycopy(logFixed, 0, parameters, at, logFixed.length);
    double largest = 0;
    for (int i = 1; i < free.length; i++) {
      largest = Math.max(largest, logOdds(point, first, i));
    }
    double total = 0;
    for (int i = 0; i < free.length; i++) {
      total += Math.exp(logOdds(point, first, i) - largest);
    }
    for (int i = 0; i < free.length; i++) {
      parameters[at + free[i]] = logRest + logOdds(point, first, i) - largest - Math.log(total);
    }
  }

  /** Returns the log prior with its Jacobian, and adds its gradient by the log probabilities. */
  double addLogPrior(double[] parameters, int at, double[] byParameter) {
    double sum = 0;
    for (int state : free) {
      double probability = Math.exp(parameters[at + state]);
      sum += space.prior(state).logDensity(probability) + parameters[at + state];
      byParameter[at + state] += space.prior(state).slope(probability) * probability + 1;
    }
    return sum;
  }

  /** Writes the gradient by the coordinates. */
  void pullBack(double[] parameters, int at, double[] byParameter, double[] byPoint, int first) {
    double total = 0;
    for (int state : free) {
      total += byParameter[at + state];
    }
    for (int i = 1; i < free.length; i++) {
      double share = Math.exp(parameters[at + free[i]] - logRest);
      byPoint[first + i - 1] = byParameter[at + free[i]] - share * total;
    }
  }

  /** Writes the coordinates of the same distribution once state k is what was {@code old[k]}. */
  void renumber(double[] point, int first, int[] old, double[] renumbered) {
    for (int i = 1; i < free.length; i++) {
      renumbered[first + i - 1] =
          logOdds(point, first, Arrays.binarySearch(free, old[free[i]]))
              - logOdds(point, first, Arrays.binarySearch(free, old[free[0]]));
    }
  }

  private static double logOdds(double[] point, int first, int index) {
    return index == 0 ? 0 : point[first + index - 1];
  }
}
