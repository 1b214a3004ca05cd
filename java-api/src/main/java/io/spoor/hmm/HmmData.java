package io.spoor.hmm;

import io.spoor.infer.LogDensity;
import io.spoor.kernels.Backend;
import io.spoor.kernels.hmm.MovementData;
import io.spoor.kernels.hmm.MovementKernel;
import io.spoor.kernels.hmm.MovementLayout;
import io.spoor.tracks.Steps;
import io.spoor.tracks.TimeGrid;
import io.spoor.tracks.TimeKind;
import io.spoor.tracks.Tracks;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a fit needs of its tracks, whether they are here or {@linkplain PooledData in parts}.
 *
 * @param tracks the tracks on their grid, if they are here
 * @param sample the rows, or a fair sample of those with positive steps
 * @param interval the time that a step takes, or NaN
 * @param likelihood opens the log-likelihood of a kernel's parameters
 */
record HmmData(
    @Nullable Tracks tracks,
    long rows,
    StepScale scale,
    HmmDesign design,
    MovementData sample,
    TimeKind timeKind,
    double interval,
    String backend,
    List<String> notes,
    List<String> warnings,
    Function<MovementLayout, LogDensity> likelihood) {

  static HmmData of(MovementHmm model, Tracks input) {
    Backend backend = model.backend();
    Tracks tracks = Observations.regular(input, TimeGrid.usualSpacing());
    Steps steps = tracks.steps();
    double[] lengths = steps.lengths();
    StepScale scale = StepScale.of(lengths);
    scale.check(model);
    HmmDesign design =
        DesignMatrix.designFor(model.formula, name -> CovariateTally.of(tracks.covariate(name)));
    DesignMatrix matrix = new DesignMatrix(design, tracks);
    MovementData data =
        Observations.withKnownStates(
            Observations.of(tracks, lengths, steps.turningAngles(), matrix),
            tracks,
            model.knownStates,
            model.states);
    return new HmmData(
        tracks,
        tracks.rows(),
        scale,
        design.withColumnMeans(matrix.columnMeans()),
        data,
        tracks.timeKind(),
        tracks.interval().orElse(Double.NaN),
        backend.name(),
        Stream.concat(tracks.notes().stream(), matrix.notes.stream()).toList(),
        List.of(),
        layout -> bind(backend, layout, data));
  }

  static LogDensity bind(Backend backend, MovementLayout layout, MovementData data) {
    MovementKernel kernel = backend.hmm().bind(layout, data);
    return new LogDensity() {
      @Override
      public double evaluate(double[] parameters, double[] gradient) {
        return kernel.gradient(parameters, gradient);
      }

      @Override
      public void close() {
        kernel.close();
      }
    };
  }
}
