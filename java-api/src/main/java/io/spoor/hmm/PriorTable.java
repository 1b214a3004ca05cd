package io.spoor.hmm;

import io.spoor.InputException;
import io.spoor.infer.Prior;
import io.spoor.kernels.hmm.MovementLayout;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;

/** The prior of every parameter of one model: the user's most specific one, or the default. */
final class PriorTable {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** The prior of the kernel's parameter at {@code index}, or of its exponential. */
  private record Entry(int index, boolean isLogarithm, Prior prior) {}

  private final Map<String, Prior> chosen;
  private final Set<String> keys = new HashSet<>();
  private final List<Entry> entries = new ArrayList<>();
  private final Map<String, Prior> byName = new LinkedHashMap<>();

  PriorTable(Map<String, Prior> chosen, Parameterization form, HmmDesign design, StepScale scale) {
    this.chosen = chosen;
    MovementLayout layout = form.layout;
    Prior length = Prior.logNormal(scale.meanLog(), Math.max(1.5, 1.5 * scale.sdLog()));
    Prior direction = Prior.studentT(4, 0, 5);
    addStates(layout, "stepMean", layout::stepMean, 0, INFINITY, length);
    if (form.hasSd) {
      addStates(layout, "stepSd", layout::stepSd, 0, INFINITY, length);
    }
    if (layout.hasZeroMass()) {
      addStates(layout, "zeroMass", layout::zeroMass, 0, 1, Prior.flat());
    }
    if (form.hasAngles) {
      addStates(layout, "angleX", layout::angleX, -INFINITY, INFINITY, direction);
      addStates(layout, "angleY", layout::angleY, -INFINITY, INFINITY, direction);
    }
    addCoefficients(layout, design.columns());
    if (form.estimatesInitial) {
      addStates(layout, "initial", layout::logInitial, 0, 1, Prior.flat());
    }
    for (String key : chosen.keySet()) {
      if (!keys.contains(key)) {
        throw new InputException(
            "The model has no parameter %s to give a prior. It has %s; a name alone means all."
                .formatted(Wording.quote(key), Wording.list(List.copyOf(byName.keySet()))));
      }
    }
  }

  Map<String, Prior> byName() {
    return Collections.unmodifiableMap(byName);
  }

  /** Returns the log prior of a kernel's parameters, and adds its gradient. */
  double addTo(double[] parameters, double[] gradient) {
    double sum = 0;
    for (int i = 0; i < entries.size(); i++) {
      Entry entry = entries.get(i);
      double x = entry.isLogarithm ? Math.exp(parameters[entry.index]) : parameters[entry.index];
      sum += entry.prior.logDensity(x);
      gradient[entry.index] += entry.prior.slope(x) * (entry.isLogarithm ? x : 1);
    }
    return sum;
  }

  private void addStates(
      MovementLayout layout,
      String group,
      IntUnaryOperator index,
      double lower,
      double upper,
      Prior fallback) {
    for (int state = 0; state < layout.states(); state++) {
      Prior prior = choose(lower, upper, fallback, ReportedParameters.name(group, state), group);
      entries.add(new Entry(index.applyAsInt(state), group.equals("initial"), prior));
    }
  }

  private void addCoefficients(MovementLayout layout, List<String> columns) {
    for (Coefficient coefficient : Coefficient.all(layout)) {
      String column = "beta[" + columns.get(coefficient.column()) + "]";
      // Behaviour tends to persist, so leaving a state is expected to be rarer than staying.
      Prior fallback = Prior.normal(coefficient.column() == 0 ? -2 : 0, 2);
      Prior prior =
          choose(-INFINITY, INFINITY, fallback, coefficient.name(columns), column, "beta");
      entries.add(new Entry(coefficient.index(), false, prior));
    }
  }

  /** The names run from the parameter's own to the most general. */
  private Prior choose(double lower, double upper, Prior fallback, String... names) {
    Prior prior = fallback;
    for (int i = names.length - 1; i >= 0; i--) {
      keys.add(names[i]);
      prior = chosen.getOrDefault(names[i], prior);
    }
    if (!prior.covers(lower, upper)) {
      throw new InputException(
          "The prior " + prior + " does not cover the range of " + names[0] + ". Choose another.");
    }
    byName.put(names[0], prior);
    return prior;
  }
}
