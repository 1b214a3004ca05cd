package io.spoor.kernels.flow;

import io.spoor.kernels.internal.support.Checks;
import io.spoor.kernels.internal.support.Philox;
import java.util.Objects;

/**
 * The shape of a conditional affine coupling flow, and the order of its weights. Immutable.
 *
 * <p>A coupling leaves its <em>known</em> coordinates alone, and maps each other coordinate x to x
 * exp(s) + t, with s = r / sqrt(1 + r<sup>2</sup> / 4), so that |s| &lt; 2. The vectors r and t
 * come from two networks, each with one layer of H rectified units, that read the known coordinates
 * and C conditions. Each even coupling splits the coordinates anew and the next swaps the halves,
 * so a pair is a dual block. The conditions are the inputs or, with a summary network, the outputs
 * of one more such network, with S units, that reads the inputs.
 *
 * <p>The weights are these row-major matrices, end to end, for L couplings:
 *
 * <ol>
 *   <li>with a summary network: (inputs + 1) x S into its units, the last row being biases; C x S
 *       out of them; and C biases;
 *   <li>(C + 1) x 2HL from the conditions into every coupling's units, those of r before those of
 *       t, the last row being biases;
 *   <li>for each coupling: known x 2H into its units; (2 changed) x H out of them, r before t; and
 *       2 changed biases.
 * </ol>
 */
public final class FlowLayout {
  private static final int MOST_VALUES = 1 << 20;
  private static final int MOST_UNITS = 1 << 14;
  private static final int MOST_COUPLINGS = 256;
  private static final long MOST_WEIGHTS = 1 << 28;

  private final int dimension;
  private final int inputs;
  private final int couplings;
  private final int units;
  private final int summaryUnits;
  private final int conditions;
  private final int[] offsets;

  private FlowLayout(
      int dimension, int inputs, int couplings, int units, int summaryUnits, int conditions) {
    this.dimension = Checks.range("the dimension", dimension, 1, MOST_VALUES);
    this.inputs = Checks.range("the number of inputs", inputs, 1, MOST_VALUES);
    this.couplings = Checks.range("the number of couplings", couplings, 1, MOST_COUPLINGS);
    this.units = Checks.range("the number of hidden units", units, 1, MOST_UNITS);
    this.summaryUnits = summaryUnits;
    this.conditions = conditions;
    offsets = new int[couplings + 1];
    long next = conditionOffset(inputs, summaryUnits, conditions);
    next += (conditions + 1L) * 2 * units * couplings;
    for (int coupling = 0; coupling < couplings; coupling++) {
      offsets[coupling] = (int) next;
      next += 2L * units * dimension + 2L * changed(coupling);
    }
    if (next > MOST_WEIGHTS) {
      throw new IllegalArgumentException(
          "the flow would have " + next + " weights, but may have at most " + MOST_WEIGHTS);
    }
    offsets[couplings] = (int) next;
  }

  /** Returns the layout of a flow whose conditions are its inputs. */
  public static FlowLayout of(int dimension, int inputs, int couplings, int units) {
    return new FlowLayout(dimension, inputs, couplings, units, 0, inputs);
  }

  /** Returns a copy whose inputs pass through a summary network of these sizes. */
  public FlowLayout withSummaryNetwork(int summaryUnits, int outputs) {
    Checks.range("the number of summary units", summaryUnits, 1, MOST_UNITS);
    Checks.range("the number of summary outputs", outputs, 1, MOST_UNITS);
    return new FlowLayout(dimension, inputs, couplings, units, summaryUnits, outputs);
  }

  /** Returns the number of coordinates in a point. */
  public int dimension() {
    return dimension;
  }

  /** Returns the number of inputs that accompany a point. */
  public int inputs() {
    return inputs;
  }

  /** Returns the number of couplings, L. */
  public int couplings() {
    return couplings;
  }

  /** Returns the number of units in each network of a coupling, H. */
  public int units() {
    return units;
  }

  /** Returns the number of units in the summary network, S, or 0 if there is none. */
  public int summaryUnits() {
    return summaryUnits;
  }

  /** Returns the number of conditions, C. */
  public int conditions() {
    return conditions;
  }

  /** Returns how many coordinates a coupling leaves alone; none in one dimension. */
  public int known(int coupling) {
    Objects.checkIndex(coupling, couplings);
    return coupling % 2 == 0 || dimension == 1 ? dimension / 2 : dimension - dimension / 2;
  }

  /** Returns how many coordinates a coupling changes. */
  public int changed(int coupling) {
    return dimension - known(coupling);
  }

  /** Returns a coupling's known coordinates, then its changed ones. */
  public int[] order(int coupling) {
    Objects.checkIndex(coupling, couplings);
    int block = coupling / 2;
    int[] shuffled = new int[dimension];
    for (int i = 0; i < dimension; i++) {
      int j = block == 0 ? i : (int) (Philox.uniform(0, i, block) * (i + 1));
      shuffled[i] = shuffled[j];
      shuffled[j] = i;
    }
    int[] order = new int[dimension];
    for (int i = 0; i < dimension; i++) {
      order[i] = shuffled[(i + coupling % 2 * (dimension / 2)) % dimension];
    }
    return order;
  }

  /** Returns the number of weights. */
  public int weights() {
    return offsets[couplings];
  }

  /** Returns where the weights from the conditions start. */
  public int conditionOffset() {
    return (int) conditionOffset(inputs, summaryUnits, conditions);
  }

  private static long conditionOffset(long inputs, long units, long conditions) {
    return units == 0 ? 0 : (inputs + 1 + conditions) * units + conditions;
  }

  /** Returns where a coupling's own weights start. */
  public int couplingOffset(int coupling) {
    return offsets[Objects.checkIndex(coupling, couplings)];
  }

  /**
   * Returns weights from which to train. A network's first weights are uniform within 1 / sqrt(its
   * inputs) of zero. The couplings' last weights are zero, so the flow starts as the identity.
   */
  public float[] initialWeights(long seed) {
    float[] weights = new float[weights()];
    int first = (inputs + 1) * summaryUnits;
    fill(weights, 0, first, inputs, seed);
    fill(weights, first, conditions * summaryUnits, summaryUnits, seed);
    int fanIn = conditions + dimension / 2;
    fill(weights, conditionOffset(), offsets[0] - conditionOffset(), fanIn, seed);
    for (int coupling = 0; coupling < couplings; coupling++) {
      fill(weights, offsets[coupling], known(coupling) * 2 * units, fanIn, seed);
    }
    return weights;
  }

  private static void fill(float[] weights, int from, int count, int fanIn, long seed) {
    double bound = 1 / Math.sqrt(fanIn);
    for (int i = from; i < from + count; i++) {
      weights[i] = (float) (bound * (2 * Philox.uniform(seed, i, 0) - 1));
    }
  }
}
