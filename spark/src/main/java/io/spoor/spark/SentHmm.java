package io.spoor.spark;

import io.spoor.hmm.FittedHmm;
import io.spoor.hmm.internal.SavedHmm;
import io.spoor.infer.RunInfo;
import io.spoor.tracks.TimeKind;
import java.io.Serializable;

/** What decoding needs of a {@link FittedHmm}, in a form that Spark can send. */
record SentHmm(SavedHmm parts, String method, TimeKind timeKind, double interval)
    implements Serializable {

  static SentHmm of(FittedHmm model) {
    return new SentHmm(
        SavedHmm.of(model),
        model.runInfo().method(),
        model.timeKind(),
        model.interval().orElse(Double.NaN));
  }

  FittedHmm rebuild() {
    FittedHmm model = parts.restore(FittedHmm.class).withRunInfo(RunInfo.of(method, "", 0));
    return timeKind == TimeKind.NONE ? model : model.withInterval(interval, timeKind);
  }
}
