package io.spoor.hmm;

import io.spoor.InputException;
import io.spoor.internal.Parallel;
import io.spoor.internal.RandomStream;
import io.spoor.kernels.design.DesignMatrix;
import io.spoor.kernels.internal.distribution.Law;
import io.spoor.tracks.Tracks;
import io.spoor.tracks.internal.Wording;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Simulates new data on the rows of some tracks, under their covariates. With a posterior, these
 * are posterior predictive replicates: each has its own draw of the parameters. Immutable.
 */
public final class HmmSimulator {
  private final FittedHmm model;
  private final HmmStructure structure;
  private final Tracks template;
  private final List<String> notes;
  private final DesignMatrix transitions;

  /** By stream and parameter. */
  private final DesignMatrix[][] designs;

  private HmmSimulator(FittedHmm model, Observations observations) {
    this.model = model;
    structure = model.structure;
    template = observations.tracks;
    transitions = observations.variables.matrix(structure.transitions, structure);
    designs = new DesignMatrix[structure.streams.size()][];
    for (int stream = 0; stream < designs.length; stream++) {
      designs[stream] = new DesignMatrix[structure.parameterCount(stream)];
      for (int parameter = 0; parameter < designs[stream].length; parameter++) {
        designs[stream][parameter] =
            observations.variables.matrix(
                structure.predictor(stream, parameter, 0).design(), structure);
      }
    }
    notes = List.copyOf(observations.variables.notes);
  }

  /**
   * Returns a simulator on the ids, times and covariates of these tracks, which are put on {@link
   * FittedHmm#grid()} unless they are on a grid already.
   */
  public static HmmSimulator of(FittedHmm model, Tracks template) {
    return new HmmSimulator(model, new Observations(template, model.grid()));
  }

  /** Returns the tracks whose rows are simulated. */
  public Tracks template() {
    return template;
  }

  /** Returns sentences on the covariates that were filled, and on levels that the fit lacks. */
  public List<String> notes() {
    return notes;
  }

  /** Returns a replicate, which its number and the seed fix. */
  public HmmSimulation simulate(int replicate, long seed) {
    RandomStream random = RandomStream.of(seed, -1, replicate);
    List<double[]> draws = model.predictiveDraws();
    double[] draw = draws.get(random.nextInt(draws.size()));
    int[] states = states(draw, random);
    double[][] values = new double[designs.length][];
    Arrays.setAll(values, stream -> values(stream, states, draw, random));
    double[] angles =
        structure.hasStream("angle")
            ? values[structure.streamIndex("angle")]
            : random.doubles(states.length, -Math.PI, Math.PI).toArray();
    return new HmmSimulation(structure, template, states, values, angles);
  }

  private double[] values(int stream, int[] states, double[] draw, RandomStream random) {
    boolean varies = structure.varies(stream);
    @Nullable Law[] laws = new Law[structure.states];
    double[] values = new double[states.length];
    for (int row = 0; row < values.length; row++) {
      Law law = laws[states[row]];
      if (varies || law == null) {
        int at = row;
        law =
            structure.law(
                stream,
                states[row],
                each -> designs[stream][each.index()].predictor(at, draw, each.first()));
        laws[states[row]] = law;
      }
      if (law == null) {
        throw new InputException(
            "Line %s: the covariates put the parameters of %s out of range."
                .formatted(
                    template.sourceLine(row), Wording.quote(structure.streams.get(stream).name())));
      }
      values[row] = law.draw(random);
    }
    return values;
  }

  private int[] states(double[] draw, RandomStream random) {
    double[] initial = new double[structure.states];
    Arrays.setAll(initial, state -> Math.exp(draw[structure.firstInitial + state]));
    MarkovChain chain = new MarkovChain(structure.states);
    int[] states = new int[template.rows()];
    for (int track = 0; track < template.trackCount(); track++) {
      Parallel.checkInterrupt();
      states[template.start(track)] = category(initial, random);
      for (int row = template.start(track) + 1; row < template.end(track); row++) {
        int from = states[row - 1];
        for (LinearPredictor move : structure.moves) {
          if (move.state() == from) {
            chain.logOdds[from][move.index()] = transitions.predictor(row, draw, move.first());
          }
        }
        states[row] = category(chain.movesFrom(from), random);
      }
    }
    return states;
  }

  /** Draws an index. What rounding leaves over goes to the last one that is possible. */
  private static int category(double[] probabilities, RandomStream random) {
    double rest = random.nextDouble();
    int chosen = 0;
    for (int index = 0; index < probabilities.length && rest >= 0; index++) {
      chosen = probabilities[index] > 0 ? index : chosen;
      rest -= probabilities[index];
    }
    return chosen;
  }
}
