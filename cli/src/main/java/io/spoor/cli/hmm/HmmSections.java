package io.spoor.cli.hmm;

import io.spoor.cli.shell.CommonOptions;
import io.spoor.hmm.Decoding;
import io.spoor.hmm.FittedHmm;
import io.spoor.internal.Parallel;
import io.spoor.io.internal.report.Section;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;

/** The sections of a report that show a model against decoded tracks. */
final class HmmSections {
  private HmmSections() {}

  static List<Section> of(
      FittedHmm model, Decoding decoding, StateSummary states, CommonOptions common) {
    List<Supplier<Section>> sections = new ArrayList<>();
    sections.add(states::section);
    sections.add(() -> TrackFigures.section(decoding));
    sections.add(() -> DensityFigures.section(model.estimate(), decoding));
    if (decoding.states() > 1) {
      sections.add(() -> TransitionFigures.section(model));
    }
    sections.add(() -> ResidualFigures.section(decoding));
    sections.add(() -> PredictiveFigures.section(model, decoding, common.seed()));
    // From the last, which takes longest.
    int last = sections.size() - 1;
    List<Section> made =
        new ArrayList<>(
            Parallel.map(common.threads(), last + 1, i -> sections.get(last - i).get()));
    Collections.reverse(made);
    return made;
  }
}
