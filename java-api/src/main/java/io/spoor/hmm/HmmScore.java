package io.spoor.hmm;

import io.spoor.data.Column;
import io.spoor.data.DataTable;
import io.spoor.infer.Estimates;
import io.spoor.infer.Fit;
import io.spoor.infer.FitScore;
import io.spoor.infer.Posterior;
import io.spoor.internal.Vectors;
import io.spoor.kernels.hmm.DataStream;
import io.spoor.kernels.hmm.StreamData;
import io.spoor.kernels.hmm.StreamKernel;
import io.spoor.kernels.internal.distribution.Distribution;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Scores a fit for comparison with others: by its maximum, or by its one-step-ahead terms. */
final class HmmScore {
  private HmmScore() {}

  /**
   * Returns the score of a fit's result.
   *
   * @param parametersAt gives the vector of parameters at one of the result's points
   */
  static FitScore of(Fit result, Decoding decoding, UnaryOperator<double[]> parametersAt) {
    StreamData data = decoding.data;
    FittedHmm model = decoding.model();
    DataTable.Builder table = DataTable.builder(data.rows());
    for (int index = 0; index < data.streams().size(); index++) {
      var stream = model.structure.streams.get(index);
      Column.Type type = stream.isDiscrete() ? Column.Type.INTEGER : Column.Type.NUMBER;
      table.numeric(stream.name(), type, data.streams().get(index)::value);
      // A probability on a mass cannot be set against another model's density at the same value.
      if (!stream.isDiscrete() && (stream.hasZeroMass() || stream.hasOneMass())) {
        DataStream values = data.streams().get(index);
        Distribution family = HmmStructure.family(stream);
        table.integers(
            stream.name() + " on a mass",
            row ->
                Double.isNaN(values.value(row)) || family.supports(values.value(row))
                    ? Double.NaN
                    : 1);
      }
    }
    // Known states are data too.
    if (IntStream.range(0, data.rows()).anyMatch(row -> data.knownState(row) >= 0)) {
      table.integers(
          "known state", row -> data.knownState(row) < 0 ? Double.NaN : data.knownState(row));
    }
    if (result instanceof Estimates estimates) {
      return FitScore.of(estimates, table.build());
    }
    Posterior posterior = (Posterior) result;
    double[] blanks = new double[data.rows()];
    Arrays.fill(blanks, Double.NaN);
    for (int row : Observations.observedRows(data)) {
      blanks[row] = 0;
    }
    Queue<StreamKernel> idle = new ConcurrentLinkedQueue<>();
    try {
      return FitScore.of(
          posterior,
          table.build(),
          (chain, draw, terms) -> {
            StreamKernel free = idle.poll();
            StreamKernel kernel = free == null ? decoding.decoder.bind(data) : free;
            try {
              double[] parameters = parametersAt.apply(posterior.unconstrained(chain, draw));
              kernel.rowLogLikelihoods(model.forKernel(parameters), terms);
            } finally {
              idle.add(kernel);
            }
            Vectors.addScaled(terms, 1, blanks);
          },
          decoding.decoder.threads);
    } finally {
      idle.forEach(StreamKernel::close);
    }
  }
}
