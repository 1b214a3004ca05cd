package io.spoor.flow;

import io.spoor.InputException;
import io.spoor.flow.internal.ByteSink;
import io.spoor.flow.internal.ByteSource;
import io.spoor.flow.internal.Examples.Example;
import io.spoor.internal.Checks;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** A flow's parameters and data: their names, their checks, and the way from them to examples. */
final class Variables {
  private static final int MOST_VALUES_SHOWN = 12;

  final List<FlowParameter> parameters;
  final List<String> dataNames;
  private final @Nullable UnaryOperator<double[]> summaries;

  Variables(
      List<FlowParameter> parameters,
      List<String> dataNames,
      @Nullable UnaryOperator<double[]> summaries) {
    this.parameters = List.copyOf(parameters);
    this.dataNames = List.copyOf(dataNames);
    this.summaries = summaries;
    Checks.atLeast("The number of parameters", parameters.size(), 1);
    Set<String> seen = new HashSet<>();
    for (String name : names()) {
      if (!seen.add(name)) {
        throw new InputException("Two parameters are named " + Wording.quote(name) + ".");
      }
    }
  }

  static Variables read(ByteSource in) {
    List<FlowParameter> parameters = new ArrayList<>();
    for (int left = in.count(Integer.BYTES); left > 0; left--) {
      parameters.add(FlowParameter.between(in.text(), in.number(), in.number()));
    }
    return new Variables(parameters, in.texts(), in.flag() ? Variables::missingSummaries : null);
  }

  /** Stands for summaries, which a saved posterior cannot hold. */
  private static double[] missingSummaries(double[] unused) {
    throw new InputException(
        "summaries are needed, as in training: give the same function to withSummaries");
  }

  void write(ByteSink out) {
    out.integer(parameters.size());
    parameters.forEach(each -> out.text(each.name()).number(each.lower()).number(each.upper()));
    out.texts(dataNames).flag(isSummarized());
  }

  boolean isSummarized() {
    return summaries != null;
  }

  List<String> names() {
    return parameters.stream().map(FlowParameter::name).toList();
  }

  /** Names an element of what {@link #summarize} returns. */
  String label(int index) {
    return isSummarized() ? "summary " + (index + 1) : dataLabel(index);
  }

  private String dataLabel(int index) {
    return index < dataNames.size() ? Wording.quote(dataNames.get(index)) : "value " + (index + 1);
  }

  /** Returns the flow's finite inputs. Summaries may deal with missing data as they see fit. */
  double[] summarize(double[] data) {
    double[] summary = (summaries == null ? data : summaries.apply(data.clone())).clone();
    if (summary.length == 0) {
      throw new InputException("there are no values");
    }
    for (int j = 0; j < summary.length; j++) {
      if (!Double.isFinite(summary[j])) {
        throw new InputException(label(j) + " is " + summary[j] + ", but must be finite");
      }
    }
    return summary;
  }

  /** Runs a simulator, which fills in {@code values}. */
  double[] simulate(FlowSimulator simulator, RandomGenerator random, double[] values) {
    // A parameter that the simulator leaves out must not pass for zero.
    Arrays.fill(values, Double.NaN);
    return simulator.simulate(random, values);
  }

  Example example(double[] values, double[] data) {
    try {
      return new Example(unconstrain(values), summarize(data));
    } catch (InputException e) {
      throw new InputException(
          "In the simulation with " + describe(values) + ", " + e.getMessage() + ".", e);
    }
  }

  double[] unconstrain(double[] values) {
    double[] point = new double[values.length];
    for (int i = 0; i < point.length; i++) {
      FlowParameter parameter = parameters.get(i);
      if (!parameter.allows(values[i])) {
        throw new InputException("a value is outside its range, " + parameter);
      }
      point[i] = parameter.unconstrain(values[i]);
    }
    return point;
  }

  /** Undoes {@link #unconstrain} in place. */
  void constrain(double[] point) {
    for (int i = 0; i < point.length; i++) {
      point[i] = parameters.get(i).constrain(point[i]);
    }
  }

  /** Returns what to add to a point's log density to get that of the values. */
  double logSlope(double[] values) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += parameters.get(i).logSlope(values[i]);
    }
    return sum;
  }

  private String describe(double[] values) {
    List<String> parts = new ArrayList<>();
    for (int i = 0; i < Math.min(MOST_VALUES_SHOWN, values.length); i++) {
      parts.add(parameters.get(i).name() + " = " + Wording.rounded(values[i]));
    }
    return String.join(", ", parts) + (values.length > MOST_VALUES_SHOWN ? "..." : "");
  }
}
