package io.spoor.cli.eval.hmm;

import io.spoor.InputException;
import io.spoor.cli.eval.Operation;
import io.spoor.cli.eval.Shapes;
import io.spoor.io.internal.json.Allow;
import io.spoor.io.internal.json.JsonObject;
import io.spoor.kernels.Backend;
import io.spoor.kernels.design.DesignMatrix;
import io.spoor.kernels.hmm.DataStream;
import io.spoor.kernels.hmm.StreamData;
import io.spoor.kernels.hmm.StreamFamily;
import io.spoor.kernels.hmm.StreamKernel;
import io.spoor.kernels.internal.distribution.Distribution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** {@code hmm.streams}: a model of any data streams, with covariates on any parameter. */
final class StreamsOperation implements Operation {
  @Override
  public Map<String, ?> apply(JsonObject input, Backend backend) {
    DoubleStream.Builder coefficients = DoubleStream.builder();
    StreamData data = read(input, coefficients);
    double[] parameters = coefficients.build().toArray();

    Map<String, Object> answer = new LinkedHashMap<>();
    try (StreamKernel kernel = backend.hmm().bind(data)) {
      double[] gradient = new double[data.size()];
      double logLikelihood = kernel.gradient(parameters, gradient);
      answer.put("logLikelihood", logLikelihood);
      if (logLikelihood > Double.NEGATIVE_INFINITY) {
        double[] probabilities = new double[data.rows() * data.states()];
        double[] terms = new double[data.rows()];
        kernel.stateProbabilities(parameters, probabilities);
        kernel.rowLogLikelihoods(parameters, terms);
        answer.put("gradient", gradient);
        answer.put("stateProbabilities", Shapes.rows(probabilities, data.rows()));
        answer.put("rowLogLikelihoods", terms);
        answer.put("viterbi", kernel.viterbi(parameters));
        long seed = input.has("seed") ? input.wholeNumber("seed") : 1;
        answer.put("residuals", kernel.residuals(parameters, seed));
      }
    }
    return answer;
  }

  /** Returns the data, and adds the parameter vector to {@code coefficients}. */
  private static StreamData read(JsonObject input, DoubleStream.Builder coefficients) {
    int[] tracks = input.integers("track");
    int[] lengths = MovementOperation.lengths(tracks);
    double[] initial = input.vector("initial");
    int states = initial.length;
    List<DataStream> streams = new ArrayList<>();
    for (JsonObject stream : input.objects("streams")) {
      String place = "streams[" + streams.size() + "]";
      streams.add(stream(stream, place, tracks.length, states, coefficients));
    }
    StreamData data = StreamData.of(states, lengths, streams);
    if (states > 1) {
      JsonObject moves = input.object("transitions");
      int count = states * (states - 1);
      data =
          data.withTransitionDesign(
              design(moves, "transitions", tracks.length, count, coefficients));
    }
    for (int state = 0; state < states; state++) {
      if (!(initial[state] >= 0 && initial[state] <= 1)) {
        throw new InputException("initial[" + state + "] must be from 0 to 1");
      }
      coefficients.add(Math.log(initial[state]));
    }
    for (double[] move : input.has("forbidden") ? input.matrix("forbidden") : new double[0][]) {
      if (move.length != 2 || move[0] != (int) move[0] || move[1] != (int) move[1]) {
        throw new InputException("each row of forbidden must be two states: from and to");
      }
      data = data.withForbidden((int) move[0], (int) move[1]);
    }
    return input.has("knownStates") ? data.withKnownStates(input.integers("knownStates")) : data;
  }

  private static DataStream stream(
      JsonObject input, String place, int rows, int states, DoubleStream.Builder coefficients) {
    StreamFamily family = family(input.text("family"), place);
    double[] values = input.vector("values", Allow.MISSING);
    if (values.length != rows) {
      throw new InputException(place + ".values has " + values.length + " values, not " + rows);
    }
    List<JsonObject> parameters = input.objects("parameters");
    DataStream stream =
        family == StreamFamily.CATEGORICAL
            ? DataStream.categorical(parameters.size() + 1, values)
            : DataStream.of(family, values);
    stream = input.has("zeroMass") && input.flag("zeroMass") ? stream.withZeroMass() : stream;
    stream = input.has("oneMass") && input.flag("oneMass") ? stream.withOneMass() : stream;
    if (parameters.size() != stream.parameters()) {
      throw new InputException(
          place + " has " + parameters.size() + " parameters, not " + stream.parameters());
    }
    for (int index = 0; index < parameters.size(); index++) {
      String own = place + ".parameters[" + index + "]";
      stream =
          stream.withDesign(index, design(parameters.get(index), own, rows, states, coefficients));
    }
    return stream;
  }

  private static StreamFamily family(String label, String place) {
    List<String> labels = new ArrayList<>();
    for (StreamFamily family : StreamFamily.values()) {
      labels.add(Distribution.of(family, 2).label());
      if (labels.contains(label)) {
        return family;
      }
    }
    throw new InputException(place + ".family must be one of " + String.join(", ", labels));
  }

  private static DesignMatrix design(
      JsonObject input, String place, int rows, int outputs, DoubleStream.Builder coefficients) {
    DesignMatrix design = DesignMatrix.intercept(rows);
    if (input.has("covariates")) {
      double[][] covariates = input.matrix("covariates");
      String name = place + ".covariates";
      int columns = Shapes.columns(name, covariates);
      design = design.withDense(columns, Shapes.flatten(name, covariates, rows, columns));
    }
    double[][] own = input.matrix("coefficients");
    Arrays.stream(Shapes.flatten(place + ".coefficients", own, outputs, design.columns()))
        .forEach(coefficients);
    return design;
  }
}
