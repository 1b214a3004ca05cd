package io.spoor.hmm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The parameters that users see: their names, and their values in {@link HmmParameters}. */
final class ReportedParameters {
  private interface OfState {
    double value(HmmParameters parameters, int state);
  }

  private final List<String> names = new ArrayList<>();
  private final List<ToDoubleFunction<HmmParameters>> values = new ArrayList<>();
  private final int states;

  ReportedParameters(Parameterization form, HmmDesign design) {
    states = form.layout.states();
    add("stepMean", HmmParameters::stepMean);
    if (form.hasSd) {
      add("stepSd", HmmParameters::stepSd);
    }
    if (form.layout.hasZeroMass()) {
      add("zeroMass", HmmParameters::zeroMass);
    }
    if (form.hasAngles) {
      add("angleMean", HmmParameters::angleMean);
      add("angleConcentration", HmmParameters::angleConcentration);
    }
    List<String> columns = design.columns();
    for (Coefficient c : Coefficient.all(form.layout)) {
      names.add(c.name(columns));
      values.add(parameters -> parameters.beta(c.column(), c.from(), c.to()));
    }
    if (form.estimatesInitial) {
      add("initial", HmmParameters::initial);
    }
  }

  static String name(String group, int state) {
    return group + "[" + (state + 1) + "]";
  }

  List<String> names() {
    return names;
  }

  boolean isCircular(int parameter) {
    return names.get(parameter).startsWith("angleMean[");
  }

  void write(HmmParameters parameters, double[] target) {
    Arrays.setAll(target, i -> values.get(i).applyAsDouble(parameters));
  }

  private void add(String group, OfState function) {
    for (int k = 0; k < states; k++) {
      int state = k;
      names.add(name(group, state));
      values.add(parameters -> function.value(parameters, state));
    }
  }
}
