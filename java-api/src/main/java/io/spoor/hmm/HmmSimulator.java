package io.spoor.hmm;

import io.spoor.hmm.internal.MarkovChain;
import io.spoor.hmm.internal.Variates;
import io.spoor.internal.Parallel;
import io.spoor.internal.RandomStream;
import io.spoor.kernels.hmm.MovementLayout;
import io.spoor.tracks.Tracks;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;

/**
 * Simulates new movement on the rows of some tracks, under their covariates. With a posterior,
 * these are posterior predictive replicates: each has its own draw of the parameters. Immutable.
 */
public final class HmmSimulator {
  private final List<HmmParameters> draws;
  private final Tracks template;
  private final DesignMatrix design;

  private HmmSimulator(FittedHmm model, Tracks template) {
    this.template = template;
    draws = model.predictiveDraws();
    design = new DesignMatrix(model.design(), template);
  }

  /**
   * Returns a simulator on the ids, times and covariates of these tracks, which are put on {@link
   * FittedHmm#grid()} unless they are on a grid already.
   */
  public static HmmSimulator of(FittedHmm model, Tracks template) {
    return new HmmSimulator(model, Observations.regular(template, model.grid()));
  }

  /** Returns the tracks whose rows are simulated. */
  public Tracks template() {
    return template;
  }

  /** Returns a replicate, which its number and the seed fix. */
  public HmmSimulation simulate(int replicate, long seed) {
    RandomStream random = RandomStream.of(seed, -1, replicate);
    HmmParameters draw = draws.get(random.nextInt(draws.size()));
    int[] states = states(draw, random);
    double[] steps = new double[states.length];
    double[] angles = new double[states.length];
    MovementLayout layout = draw.layout();
    for (int state = 0; state < draw.states(); state++) {
      DoubleSupplier lengths = Variates.steps(layout.steps(), draw.stepLaw(state), random);
      double zeroMass = draw.zeroMass(state);
      double mean = draw.angleMean(state);
      double concentration = draw.angleConcentration(state);
      for (int row = 0; row < states.length; row++) {
        if (states[row] == state) {
          steps[row] = random.nextDouble() < zeroMass ? 0 : lengths.getAsDouble();
          double angle = mean + Variates.turn(layout.angles(), concentration, random);
          angles[row] = angle - 2 * Math.PI * Math.rint(angle / (2 * Math.PI));
        }
      }
    }
    return new HmmSimulation(template, states, steps, angles);
  }

  private int[] states(HmmParameters draw, RandomStream random) {
    double[] values = draw.values();
    double[] initial = new double[draw.states()];
    Arrays.setAll(initial, draw::initial);
    MarkovChain chain = new MarkovChain(draw.layout());
    double[] designRow = new double[design.columns];
    int[] states = new int[template.rows()];
    for (int track = 0; track < template.trackCount(); track++) {
      Parallel.checkInterrupt();
      states[template.start(track)] = Variates.category(initial, random);
      for (int row = template.start(track) + 1; row < template.end(track); row++) {
        System.arraycopy(design.entries, row * designRow.length, designRow, 0, designRow.length);
        states[row] =
            Variates.category(chain.movesFrom(states[row - 1], values, designRow), random);
      }
    }
    return states;
  }
}
