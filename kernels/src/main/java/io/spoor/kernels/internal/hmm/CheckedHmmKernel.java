package io.spoor.kernels.internal.hmm;

import io.spoor.kernels.hmm.HmmKernel;
import io.spoor.kernels.internal.support.CheckedKernel;
import io.spoor.kernels.internal.support.Checks;
import java.util.Arrays;

/** Checks each call of the general HMM kernel, and sums over sequences. */
public final class CheckedHmmKernel extends CheckedKernel<HmmEngine> implements HmmKernel {
  private final int states;
  private final int[] lengths;
  private final int rows;
  private final double[] bySequence;

  public CheckedHmmKernel(HmmEngine engine, int states, int[] lengths, int rows) {
    super(engine);
    this.states = states;
    this.lengths = lengths;
    this.rows = rows;
    this.bySequence = new double[lengths.length];
  }

  @Override
  public synchronized double logLikelihood(
      double[] logInitial, double[] logTransition, double[] logEmission) {
    checkTerms(logInitial, logTransition, logEmission);
    engine().smooth(logInitial, logTransition, logEmission, bySequence, null, null);
    return total();
  }

  @Override
  public synchronized double logLikelihoods(
      double[] logInitial, double[] logTransition, double[] logEmission, double[] out) {
    checkOutput("bySequence", out, lengths.length, logInitial, logTransition, logEmission);
    double total = logLikelihood(logInitial, logTransition, logEmission);
    System.arraycopy(bySequence, 0, out, 0, out.length);
    return total;
  }

  @Override
  public synchronized double stateProbabilities(
      double[] logInitial, double[] logTransition, double[] logEmission, double[] probabilities) {
    checkTerms(logInitial, logTransition, logEmission);
    checkOutput(
        "probabilities", probabilities, rows * states, logInitial, logTransition, logEmission);
    engine().smooth(logInitial, logTransition, logEmission, bySequence, probabilities, null);
    return total();
  }

  @Override
  public synchronized double gradient(
      double[] logInitial,
      double[] logTransition,
      double[] logEmission,
      double[] byInitial,
      double[] byTransition,
      double[] byEmission) {
    checkTerms(logInitial, logTransition, logEmission);
    checkOutput("byInitial", byInitial, states, logInitial, logTransition, logEmission);
    checkOutput(
        "byTransition", byTransition, logTransition.length, logInitial, logTransition, logEmission);
    checkOutput("byEmission", byEmission, rows * states, logInitial, logTransition, logEmission);
    Checks.distinct("byEmission", byEmission, byTransition);
    Checks.distinct("byInitial", byInitial, byTransition);
    Checks.distinct("byInitial", byInitial, byEmission);
    engine().smooth(logInitial, logTransition, logEmission, bySequence, byEmission, byTransition);
    Arrays.fill(byInitial, 0);
    int first = 0;
    for (int length : lengths) {
      for (int state = 0; state < states; state++) {
        byInitial[state] += byEmission[first * states + state];
      }
      first += length;
    }
    return total();
  }

  @Override
  public synchronized double viterbi(
      double[] logInitial, double[] logTransition, double[] logEmission, int[] path) {
    checkTerms(logInitial, logTransition, logEmission);
    Checks.length("path", path.length, rows);
    engine().viterbi(logInitial, logTransition, logEmission, bySequence, path);
    return total();
  }

  @Override
  public synchronized double samplePaths(
      double[] logInitial, double[] logTransition, double[] logEmission, long seed, int[] paths) {
    checkTerms(logInitial, logTransition, logEmission);
    Checks.multiple("paths", paths.length, rows);
    engine().samplePaths(logInitial, logTransition, logEmission, bySequence, seed, paths);
    return total();
  }

  private double total() {
    double total = 0;
    for (double value : bySequence) {
      total += value;
    }
    return total;
  }

  private void checkTerms(double[] logInitial, double[] logTransition, double[] logEmission) {
    Checks.length("logInitial", logInitial.length, states);
    Checks.length("logEmission", logEmission.length, (long) rows * states);
    long matrix = (long) states * states;
    if (logTransition.length != matrix && logTransition.length != rows * matrix) {
      throw new IllegalArgumentException(
          "logTransition has "
              + logTransition.length
              + " values, not "
              + matrix
              + " (one matrix) or "
              + rows * matrix
              + " (one for each row)");
    }
    Checks.logs("logInitial", logInitial);
    Checks.logs("logTransition", logTransition);
    Checks.logs("logEmission", logEmission);
  }

  private static void checkOutput(
      String name,
      double[] output,
      int length,
      double[] logInitial,
      double[] logTransition,
      double[] logEmission) {
    Checks.length(name, output.length, length);
    Checks.distinct(name, output, logInitial);
    Checks.distinct(name, output, logTransition);
    Checks.distinct(name, output, logEmission);
  }
}
