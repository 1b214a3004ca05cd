package io.spoor.hmm;

import io.spoor.InputException;
import io.spoor.infer.LogDensity;
import io.spoor.internal.Vectors;
import io.spoor.kernels.Backend;
import io.spoor.kernels.hmm.AngleDistribution;
import io.spoor.kernels.hmm.MovementData;
import io.spoor.kernels.hmm.MovementLayout;
import io.spoor.kernels.hmm.StepDistribution;
import io.spoor.tracks.Steps;
import io.spoor.tracks.TimeGrid;
import io.spoor.tracks.TimeKind;
import io.spoor.tracks.Tracks;
import io.spoor.tracks.internal.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Gathers {@link HmmData} from parts in two passes: one for the scales of steps and covariates, and
 * one for what depends on those. Priors and standardisation are those of all the tracks together.
 */
final class PooledData {
  private static final int MOST_SENTENCES = 40;

  private PooledData() {}

  static HmmData of(MovementHmm model, TrackParts parts) {
    List<String> covariates = model.formula.covariates();
    String backend = model.backendName();
    List<Survey> surveys = parts.map(part -> Survey.of(regular(part), covariates, backend));
    Survey first = sharedGrid(surveys);
    long rows = surveys.stream().mapToLong(Survey::rows).sum();
    StepScale scale = surveys.stream().map(Survey::scale).reduce(StepScale::plus).orElseThrow();
    scale.check(model);
    HmmDesign design =
        DesignMatrix.designFor(
            model.formula,
            name ->
                surveys.stream()
                    .map(survey -> survey.covariates.get(covariates.indexOf(name)))
                    .reduce(CovariateTally::plus)
                    .orElseThrow());

    Recipe recipe =
        new Recipe(design.formula(), design.predictors(), model.states, model.knownStates, backend);
    List<Digest> digests = parts.map(part -> recipe.digest(regular(part), scale.positives()));
    double[] means = new double[design.columns().size()];
    for (int i = 0; i < digests.size(); i++) {
      Vectors.addScaled(means, (double) surveys.get(i).rows / rows, digests.get(i).columnMeans);
    }
    return new HmmData(
        null,
        rows,
        scale,
        design.withColumnMeans(means),
        join(digests),
        first.timeKind,
        first.interval,
        surveys.stream().map(Survey::backend).distinct().collect(Collectors.joining(", ")),
        byPart(digests, Digest::notes),
        byPart(digests, Digest::warnings),
        new SharedSum(layout -> parts.sum(recipe.binding(layout))));
  }

  private static Tracks regular(Tracks part) {
    return Observations.regular(part, TimeGrid.usualSpacing());
  }

  private static Survey sharedGrid(List<Survey> surveys) {
    if (surveys.isEmpty()) {
      throw new InputException("There are no tracks with steps to fit.");
    }
    Survey first = surveys.get(0);
    for (Survey other : surveys) {
      if (other.timeKind != first.timeKind) {
        throw new InputException("The parts of the tracks have different kinds of time.");
      }
      if (Math.abs(other.interval / first.interval - 1) > 1e-6) {
        throw new InputException(
            "Fixes are %s apart in one part of the tracks and %s in another. Set one interval."
                .formatted(Wording.rounded(first.interval), Wording.rounded(other.interval)));
      }
    }
    return first;
  }

  private static MovementData join(List<Digest> digests) {
    List<Step> all = digests.stream().flatMap(digest -> digest.sample.stream()).toList();
    return MovementData.of(
            new int[] {all.size()},
            all.stream().mapToDouble(Step::length).toArray(),
            all.stream().mapToDouble(Step::angle).toArray())
        .withKnownStates(all.stream().mapToInt(Step::knownState).toArray());
  }

  private static List<String> byPart(List<Digest> digests, Function<Digest, List<String>> get) {
    List<String> all = new ArrayList<>();
    for (int i = 0; i < digests.size(); i++) {
      for (String sentence : get.apply(digests.get(i))) {
        all.add("Part " + (i + 1) + ": " + sentence);
      }
    }
    int more = all.size() - MOST_SENTENCES;
    if (more > 0) {
      all.subList(MOST_SENTENCES, all.size()).clear();
      all.add("The later parts have " + more + " more such remarks.");
    }
    return all;
  }

  private record Survey(
      int rows,
      TimeKind timeKind,
      double interval,
      StepScale scale,
      List<CovariateTally> covariates,
      String backend)
      implements Serializable {

    static Survey of(Tracks tracks, List<String> covariates, String backend) {
      return new Survey(
          tracks.rows(),
          tracks.timeKind(),
          tracks.interval().orElse(Double.NaN),
          StepScale.of(tracks.steps().lengths()),
          covariates.stream().map(name -> CovariateTally.of(tracks.covariate(name))).toList(),
          Backend.named(backend).name());
    }
  }

  private record Step(double length, double angle, int knownState) implements Serializable {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Digest(
      double[] columnMeans, List<Step> sample, List<String> notes, List<String> warnings)
      implements Serializable {}

  /** How any part becomes a kernel's data. */
  private record Recipe(
      String formula,
      List<Predictor> predictors,
      int states,
      @Nullable String knownStates,
      String backend)
      implements Serializable {

    Digest digest(Tracks tracks, long allPositives) {
      DesignMatrix matrix = matrix(tracks);
      MovementData data = data(tracks, matrix);
      List<Step> sample =
          Arrays.stream(StartingValues.evenRows(data, allPositives))
              .mapToObj(row -> new Step(data.step(row), data.angle(row), data.knownState(row)))
              .toList();
      List<String> notes = new ArrayList<>(tracks.notes());
      notes.addAll(matrix.notes);
      return new Digest(matrix.columnMeans(), sample, notes, tracks.warnings());
    }

    TrackParts.Task<LogDensity> binding(MovementLayout layout) {
      StepDistribution steps = layout.steps();
      AngleDistribution angles = layout.angles();
      boolean hasZeroMass = layout.hasZeroMass();
      return part -> {
        Tracks tracks = regular(part);
        MovementData data = data(tracks, matrix(tracks));
        MovementLayout same =
            MovementLayout.of(states, data.columns())
                .withSteps(steps)
                .withAngles(angles)
                .withZeroMass(hasZeroMass);
        return HmmData.bind(Backend.named(backend), same, data);
      };
    }

    private DesignMatrix matrix(Tracks tracks) {
      return new DesignMatrix(HmmDesign.of(formula, predictors), tracks);
    }

    private MovementData data(Tracks tracks, DesignMatrix matrix) {
      Steps steps = tracks.steps();
      MovementData data = Observations.of(tracks, steps.lengths(), steps.turningAngles(), matrix);
      return Observations.withKnownStates(data, tracks, knownStates, states);
    }
  }

  /** Lends one sum to all of a fit's threads, so that the parts are bound only once. */
  private static final class SharedSum implements Function<MovementLayout, LogDensity> {
    private final Function<MovementLayout, LogDensity> open;
    private @Nullable LogDensity sum;
    private int users;

    SharedSum(Function<MovementLayout, LogDensity> open) {
      this.open = open;
    }

    @Override
    public synchronized LogDensity apply(MovementLayout layout) {
      LogDensity shared = sum == null ? open.apply(layout) : sum;
      sum = shared;
      users++;
      return new LogDensity() {
        @Override
        public double evaluate(double[] point, double[] gradient) {
          return shared.evaluate(point, gradient);
        }

        @Override
        public void close() {
          giveBack(shared);
        }
      };
    }

    private synchronized void giveBack(LogDensity shared) {
      if (--users == 0) {
        sum = null;
        shared.close();
      }
    }
  }
}
