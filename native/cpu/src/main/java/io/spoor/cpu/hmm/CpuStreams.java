package io.spoor.cpu.hmm;

import io.spoor.cpu.core.Handle;
import io.spoor.cpu.core.Isa;
import io.spoor.kernels.design.DesignMatrix;
import io.spoor.kernels.hmm.DataStream;
import io.spoor.kernels.hmm.StreamData;
import io.spoor.kernels.internal.hmm.StreamEngine;
import io.spoor.kernels.internal.support.Checks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A {@code spoor_streams}. */
public final class CpuStreams extends Handle implements StreamEngine {
  private final double[] logLikelihood = new double[1];

  public CpuStreams(Isa isa, StreamData data) {
    super(out -> bind(isa, data, out), HmmC::spoor_streams_free);
  }

  private static int bind(Isa isa, StreamData data, long[] out) {
    int rows = data.rows();
    int states = data.states();
    List<DataStream> streams = data.streams();
    int[] forms = new int[3 * streams.size()];
    double[] values = new double[Checks.size("the streams", streams.size(), rows)];
    List<DesignMatrix> designs = new ArrayList<>();
    for (int index = 0; index < streams.size(); index++) {
      DataStream stream = streams.get(index);
      forms[3 * index] = familyCode(stream);
      forms[3 * index + 1] = stream.categories();
      forms[3 * index + 2] = (stream.hasZeroMass() ? 1 : 0) + (stream.hasOneMass() ? 2 : 0);
      for (int row = 0; row < rows; row++) {
        values[index * rows + row] = stream.value(row);
      }
      IntStream.range(0, stream.parameters()).mapToObj(stream::design).forEach(designs::add);
    }
    designs.add(data.transitionDesign());
    long widths = designs.stream().mapToLong(DesignMatrix::width).sum();
    int[] entryColumns = new int[Checks.size("the designs", rows, widths)];
    double[] entryValues = new double[entryColumns.length];
    copyEntries(designs, entryColumns, entryValues);
    int[] forbidden = new int[states * states];
    Arrays.setAll(forbidden, cell -> data.isForbidden(cell / states, cell % states) ? 1 : 0);
    boolean anyKnown = IntStream.range(0, rows).anyMatch(row -> data.knownState(row) >= 0);
    int[] lengths = data.trackLengths();
    return HmmC.spoor_streams_bind(
        isa.code(),
        states,
        lengths.length,
        lengths,
        streams.size(),
        forms,
        values,
        designs.stream().flatMapToInt(own -> IntStream.of(own.columns(), own.width())).toArray(),
        entryColumns,
        entryValues,
        forbidden,
        anyKnown ? IntStream.range(0, rows).map(data::knownState).toArray() : null,
        out);
  }

  private static void copyEntries(List<DesignMatrix> designs, int[] columns, double[] values) {
    int at = 0;
    for (DesignMatrix design : designs) {
      int width = design.width();
      int[] ownColumns = new int[width];
      double[] ownValues = new double[width];
      for (int row = 0; width > 0 && row < design.rows(); row++, at += width) {
        design.entries(row, ownColumns, ownValues);
        System.arraycopy(ownColumns, 0, columns, at, width);
        System.arraycopy(ownValues, 0, values, at, width);
      }
    }
  }

  private static int familyCode(DataStream stream) {
    return switch (stream.family()) {
      case NORMAL -> 0;
      case STUDENT -> 1;
      case GAMMA -> 2;
      case WEIBULL -> 3;
      case LOG_NORMAL -> 4;
      case EXPONENTIAL -> 5;
      case BETA -> 6;
      case POISSON -> 7;
      case NEGATIVE_BINOMIAL -> 8;
      case BERNOULLI -> 9;
      case CATEGORICAL -> 10;
      case VON_MISES -> 11;
      case WRAPPED_CAUCHY -> 12;
    };
  }

  @Override
  public void evaluate(
      double[] parameters, double[] logLikelihoods, double @Nullable [] gradients) {
    check(
        HmmC.spoor_streams_evaluate(
            address, logLikelihoods.length, parameters, logLikelihoods, gradients));
  }

  @Override
  public double stateProbabilities(double[] parameters, double[] probabilities) {
    check(HmmC.spoor_streams_smooth(address, parameters, logLikelihood, probabilities));
    return logLikelihood[0];
  }

  @Override
  public double rowLogLikelihoods(double[] parameters, double[] logLikelihoods) {
    check(HmmC.spoor_streams_forecast(address, parameters, logLikelihood, logLikelihoods));
    return logLikelihood[0];
  }
}
