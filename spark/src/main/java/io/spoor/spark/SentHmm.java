package io.spoor.spark;

import io.spoor.hmm.FittedHmm;
import io.spoor.hmm.HmmDesign;
import io.spoor.hmm.HmmParameters;
import io.spoor.hmm.Predictor;
import io.spoor.infer.RunInfo;
import io.spoor.kernels.hmm.AngleDistribution;
import io.spoor.kernels.hmm.MovementLayout;
import io.spoor.kernels.hmm.StepDistribution;
import io.spoor.tracks.TimeKind;
import java.io.Serializable;
import java.util.List;

/** What decoding needs of a {@link FittedHmm}, in a form that Spark can send. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record SentHmm(
    String formula,
    List<Predictor> predictors,
    double[] columnMeans,
    int states,
    StepDistribution steps,
    AngleDistribution angles,
    boolean hasZeroMass,
    double[] estimate,
    List<double[]> draws,
    String method,
    TimeKind timeKind,
    double interval)
    implements Serializable {

  static SentHmm of(FittedHmm model) {
    MovementLayout layout = model.estimate().layout();
    return new SentHmm(
        model.design().formula(),
        model.design().predictors(),
        model.design().columnMeans(),
        layout.states(),
        layout.steps(),
        layout.angles(),
        layout.hasZeroMass(),
        model.estimate().values(),
        model.draws().stream().map(HmmParameters::values).toList(),
        model.runInfo().method(),
        model.timeKind(),
        model.interval().orElse(Double.NaN));
  }

  FittedHmm rebuild() {
    MovementLayout layout =
        MovementLayout.of(states, columnMeans.length)
            .withSteps(steps)
            .withAngles(angles)
            .withZeroMass(hasZeroMass);
    HmmDesign design = HmmDesign.of(formula, predictors).withColumnMeans(columnMeans);
    FittedHmm model =
        FittedHmm.of(design, HmmParameters.of(layout, estimate))
            .withDraws(draws.stream().map(draw -> HmmParameters.of(layout, draw)).toList())
            .withRunInfo(RunInfo.of(method, "", 0));
    return timeKind == TimeKind.NONE ? model : model.withInterval(interval, timeKind);
  }
}
