package io.spoor.kernels.internal.hmm;

import io.spoor.kernels.hmm.DataStream;
import io.spoor.kernels.internal.distribution.Distribution;
import io.spoor.kernels.internal.distribution.Law;
import io.spoor.kernels.internal.support.Interrupts;
import java.util.Arrays;

/** One stream's laws at a parameter vector: its log densities, and their derivatives. */
final class StreamLaws {
  final DataStream stream;
  final Distribution distribution;

  private final int states;
  private final RowPatterns patterns;
  private final double[] firsts;
  private final double[] seconds;

  /** Where each parameter's coefficients start in a vector, and then where the stream's end. */
  private final int[] offsets;

  /** By pattern and state if the patterns repeat, and otherwise by state for the latest row. */
  private final Law[][] laws;

  private final boolean isConstant;
  private final double[] byParameter;
  private double[] coefficients = {};

  StreamLaws(DataStream stream, int states, int offset) {
    this.stream = stream;
    this.states = states;
    distribution = Distribution.of(stream);
    patterns = RowPatterns.of(stream);
    firsts = new double[stream.rows()];
    seconds = new double[stream.rows()];
    for (int row = 0; row < firsts.length; row++) {
      Interrupts.countTurn(row, 64);
      double value = stream.value(row);
      firsts[row] = Double.isNaN(value) ? value : distribution.first(value);
      seconds[row] = Double.isNaN(value) ? value : distribution.second(value);
    }
    offsets = new int[stream.parameters() + 1];
    offsets[0] = offset;
    for (int parameter = 0; parameter < stream.parameters(); parameter++) {
      offsets[parameter + 1] = offsets[parameter] + states * stream.design(parameter).columns();
    }
    isConstant = end() - offset == states * stream.parameters();
    laws = new Law[patterns.repeat() ? patterns.count() : 1][states];
    byParameter = new double[stream.parameters()];
  }

  /** Returns the index in a parameter vector that follows this stream's coefficients. */
  int end() {
    return offsets[offsets.length - 1];
  }

  /** Keeps a parameter vector. Returns false if it is already known to be out of range. */
  boolean set(double[] parameters) {
    coefficients = parameters;
    for (int pattern = 0; patterns.repeat() && pattern < laws.length; pattern++) {
      if (!find(patterns.firstRow(pattern), laws[pattern])) {
        return false;
      }
    }
    return true;
  }

  /** Returns each state's law at a row that is in range. The next call may overwrite them. */
  Law[] at(int row) {
    if (patterns.repeat()) {
      return laws[patterns.at(row)];
    }
    find(row, laws[0]);
    return laws[0];
  }

  /** Adds a row's log densities. A row that is out of range rules out every state. */
  void addLogDensities(int row, double[] sums) {
    if (!patterns.repeat() && !find(row, laws[0])) {
      Arrays.fill(sums, Double.NEGATIVE_INFINITY);
    } else if (!Double.isNaN(firsts[row])) {
      Law[] own = laws[patterns.repeat() ? patterns.at(row) : 0];
      for (int state = 0; state < states; state++) {
        sums[state] += own[state].logDensity(firsts[row], seconds[row]);
      }
    }
  }

  /** Adds the derivatives of a row's log densities, weighted by its state probabilities. */
  void addScores(int row, double[] probabilities, double[] gradient) {
    if (Double.isNaN(firsts[row])) {
      return;
    }
    Law[] own = at(row);
    for (int state = 0; state < states; state++) {
      if (probabilities[state] > 0) {
        own[state].score(firsts[row], seconds[row], byParameter);
        for (int parameter = 0; parameter < byParameter.length; parameter++) {
          double weight = probabilities[state] * byParameter[parameter];
          if (isConstant) {
            gradient[offsets[parameter] + state] += weight;
          } else {
            stream.design(parameter).addRow(row, weight, gradient, offset(parameter, state));
          }
        }
      }
    }
  }

  private boolean find(int row, Law[] found) {
    Interrupts.countTurn(row, 256L * states);
    for (int state = 0; state < states; state++) {
      for (int parameter = 0; parameter < byParameter.length; parameter++) {
        byParameter[parameter] =
            stream.design(parameter).predictor(row, coefficients, offset(parameter, state));
      }
      Law law = distribution.at(byParameter);
      if (law == null) {
        return false;
      }
      found[state] = law;
    }
    return true;
  }

  private int offset(int parameter, int state) {
    return offsets[parameter] + state * stream.design(parameter).columns();
  }
}
