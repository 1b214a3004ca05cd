package io.spoor.hmm;

import io.spoor.InputException;
import io.spoor.hmm.internal.Assignment;
import io.spoor.hmm.internal.HmmForm;
import io.spoor.hmm.internal.HmmForm.Stream;
import io.spoor.infer.LogDensity;
import io.spoor.internal.Vectors;
import io.spoor.kernels.Backend;
import io.spoor.kernels.design.DesignMatrix;
import io.spoor.kernels.hmm.StreamData;
import io.spoor.model.internal.DesignBlock;
import io.spoor.model.internal.Formula.Source;
import io.spoor.model.internal.Formula.Variable;
import io.spoor.model.internal.Tally;
import io.spoor.tracks.TimeGrid;
import io.spoor.tracks.TimeKind;
import io.spoor.tracks.Tracks;
import io.spoor.tracks.internal.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a fit needs of its tracks, whether they are here or in parts. It is gathered in two passes:
 * a survey of the scales of streams and covariates, which completes the model, and a digest of what
 * depends on those. Priors and standardisation are those of all the tracks together.
 */
final class HmmData {
  private static final int MOST_SENTENCES = 40;

  final HmmStructure structure;
  final List<StreamScale> scales;
  final long rows;
  final TimeKind timeKind;

  /** The time that a step takes, or NaN. */
  final double interval;

  final String backend;
  final List<String> notes;
  final List<String> warnings;

  /** The tracks on their grid, if they are here. */
  final @Nullable Tracks tracks;

  private final List<Digest> digests;
  private final IntFunction<LogDensity> likelihood;

  private HmmData(
      Survey survey,
      HmmStructure structure,
      List<Digest> digests,
      @Nullable Tracks tracks,
      IntFunction<LogDensity> likelihood) {
    this.structure = structure;
    this.digests = digests;
    this.tracks = tracks;
    this.likelihood = likelihood;
    scales = survey.scales;
    rows = survey.rows;
    timeKind = survey.timeKind;
    interval = survey.interval;
    backend = String.join(", ", survey.backends);
    notes = tracks == null ? byPart(digests, Digest::notes) : digests.get(0).notes;
    warnings = tracks == null ? byPart(digests, Digest::warnings) : List.of();
  }

  static HmmData of(Hmm model, Tracks input) {
    Backend backend = model.backend();
    Observations observations = observe(input);
    List<Stream> streams = model.streamsOf(observations.tracks.hasPositions());
    Survey survey = Survey.of(observations, streams, model.formulas, backend);
    HmmStructure structure = new HmmStructure(survey.complete(model, streams));
    StreamData data = observations.data(structure, model.knownStates);
    List<StreamData> pieces = SplitLikelihood.pieces(data);
    return new HmmData(
        survey,
        structure,
        List.of(Digest.of(observations, data, structure, survey.rows)),
        observations.tracks,
        threads -> new SplitLikelihood(backend, pieces, threads));
  }

  static HmmData of(Hmm model, TrackParts parts) {
    String backend = model.backendName();
    String known = model.knownStates;
    List<String> formulas = model.formulas;
    List<Stream> streams = model.streamsOf(!parts.map(Tracks::hasPositions).contains(false));
    Survey survey =
        parts
            .map(part -> Survey.of(observe(part), streams, formulas, Backend.named(backend)))
            .stream()
            .reduce(Survey::plus)
            .orElseThrow(() -> new InputException("There are no tracks with steps to fit."));
    HmmForm form = survey.complete(model, streams);
    HmmStructure structure = new HmmStructure(form);
    long rows = survey.rows;
    List<Digest> digests =
        parts.map(
            part -> {
              Observations observations = observe(part);
              HmmStructure same = new HmmStructure(form);
              return Digest.of(observations, observations.data(same, known), same, rows);
            });
    TrackParts.Task<LogDensity> binding =
        part -> {
          StreamData data = observe(part).data(new HmmStructure(form), known);
          return new SplitLikelihood(Backend.named(backend), List.of(data), 1);
        };
    return new HmmData(survey, structure, digests, null, new SharedSum(parts, binding));
  }

  /** Opens the log-likelihood of the kernel's parameters, which may use so many threads. */
  LogDensity openLikelihood(int threads) {
    return likelihood.apply(threads);
  }

  /** Returns the number of rows in which some stream is observed; for movement, that of steps. */
  long observed() {
    return digests.stream().mapToLong(Digest::observed).sum();
  }

  /** Returns an even sample of the observed rows: each stream's value, then the known state. */
  List<double[]> sample() {
    return digests.stream().flatMap(digest -> digest.sample.stream()).toList();
  }

  /** Returns the mean over all rows of each column of a stream's parameter, or of the moves. */
  double[] columnMeans(int stream, int parameter) {
    double[] means = new double[digests.get(0).columnMeans(stream, parameter).length];
    for (Digest part : digests) {
      Vectors.addScaled(means, (double) part.rows / rows, part.columnMeans(stream, parameter));
    }
    return means;
  }

  /** Returns the transitions' design row of average conditions, without random effects. */
  double[] averageRow() {
    double[] row = columnMeans(-1, 0);
    for (DesignBlock block : structure.transitions.blocks()) {
      if (block.term().isRandomEffect()) {
        int first = structure.transitions.firstColumn(block);
        Arrays.fill(row, first, first + block.columns().size(), 0);
      }
    }
    return row;
  }

  /** Returns the states that some row is known to be in. */
  Set<Integer> knownStates() {
    return digests.stream()
        .flatMap(digest -> digest.knownStates.stream())
        .collect(Collectors.toSet());
  }

  /** Returns whether a grouping never changes within a track, so that its levels share no row. */
  boolean separatesTracks(Variable grouping) {
    return digests.stream().allMatch(digest -> digest.trackGroupings.contains(grouping.name()));
  }

  private static Observations observe(Tracks tracks) {
    return new Observations(tracks, TimeGrid.usualSpacing());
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
      long rows,
      TimeKind timeKind,
      double interval,
      List<StreamScale> scales,
      Map<String, Tally> tallies,
      Set<String> backends)
      implements Serializable {

    static Survey of(
        Observations observations, List<Stream> streams, List<String> formulas, Backend backend) {
      Tracks tracks = observations.tracks;
      List<StreamScale> scales =
          streams.stream().map(s -> StreamScale.of(s, observations)).toList();
      Map<String, Tally> tallies = new LinkedHashMap<>();
      for (Variable variable : Assignment.variables(formulas)) {
        tallies.put(variable.name(), observations.variables.tally(variable));
      }
      double interval = tracks.interval().orElse(Double.NaN);
      return new Survey(
          tracks.rows(), tracks.timeKind(), interval, scales, tallies, Set.of(backend.name()));
    }

    Survey plus(Survey other) {
      if (other.timeKind != timeKind) {
        throw new InputException("The parts of the tracks have different kinds of time.");
      }
      if (Math.abs(other.interval / interval - 1) > 1e-6) {
        throw new InputException(
            "Fixes are %s apart in one part of the tracks and %s in another. Set one interval."
                .formatted(Wording.rounded(interval), Wording.rounded(other.interval)));
      }
      List<StreamScale> both =
          IntStream.range(0, scales.size())
              .mapToObj(i -> scales.get(i).plus(other.scales.get(i)))
              .toList();
      Map<String, Tally> all = new LinkedHashMap<>(tallies);
      other.tallies.forEach((name, tally) -> all.merge(name, tally, Tally::plus));
      Set<String> used = new LinkedHashSet<>(backends);
      used.addAll(other.backends);
      return new Survey(rows + other.rows, timeKind, interval, both, all, used);
    }

    HmmForm complete(Hmm model, List<Stream> streams) {
      List<Stream> complete =
          IntStream.range(0, streams.size())
              .mapToObj(i -> scales.get(i).complete(streams.get(i), model.states))
              .toList();
      List<String> forbidden =
          model.forbidden.stream()
              .map(move -> StateNames.move(move, model.states, model.stateNames))
              .distinct()
              .toList();
      return new HmmForm(
          model.states, model.stateNames, complete, model.formulas, forbidden, tallies);
    }
  }

  private record Digest(
      int rows,
      long observed,
      List<List<double[]>> means,
      List<double[]> sample,
      List<Integer> knownStates,
      List<String> trackGroupings,
      List<String> notes,
      List<String> warnings)
      implements Serializable {

    static Digest of(
        Observations observations, StreamData data, HmmStructure structure, long allRows) {
      List<List<double[]>> means = new ArrayList<>();
      for (var stream : data.streams()) {
        List<DesignMatrix> designs = new ArrayList<>();
        for (int parameter = 0; parameter < stream.parameters(); parameter++) {
          designs.add(stream.design(parameter));
        }
        means.add(designs.stream().map(DesignMatrix::columnMeans).toList());
      }
      means.add(List.of(data.transitionDesign().columnMeans()));
      List<String> groupings =
          structure.variables().stream()
              .filter(variable -> variable.source() == Source.GROUPING)
              .filter(
                  each -> observations.variables.isConstantInTracks(each, structure.tally(each)))
              .map(Variable::name)
              .toList();
      List<String> notes = new ArrayList<>(observations.tracks.notes());
      notes.addAll(observations.variables.notes);
      int[] observed = Observations.observedRows(data);
      List<double[]> sample = StartingValues.evenSample(data, observed, allRows);
      return new Digest(
          data.rows(),
          observed.length,
          means,
          sample,
          IntStream.range(0, data.rows())
              .map(data::knownState)
              .filter(state -> state >= 0)
              .distinct()
              .boxed()
              .toList(),
          groupings,
          notes,
          observations.tracks.warnings());
    }

    /** The means are by stream and parameter, and those of the moves come last. */
    double[] columnMeans(int stream, int parameter) {
      return stream < 0 ? means.get(means.size() - 1).get(0) : means.get(stream).get(parameter);
    }
  }

  /** Lends one sum to all of a fit's threads, so that the parts are bound only once. */
  private static final class SharedSum implements IntFunction<LogDensity> {
    private final TrackParts parts;
    private final TrackParts.Task<LogDensity> binding;
    private @Nullable LogDensity sum;
    private int users;

    SharedSum(TrackParts parts, TrackParts.Task<LogDensity> binding) {
      this.parts = parts;
      this.binding = binding;
    }

    @Override
    public synchronized LogDensity apply(int threads) {
      LogDensity shared = sum == null ? parts.sum(binding) : sum;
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
