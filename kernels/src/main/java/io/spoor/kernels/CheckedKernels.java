package io.spoor.kernels;

import io.spoor.kernels.cluster.ClusterKernel;
import io.spoor.kernels.cluster.ClusterKernels;
import io.spoor.kernels.cluster.SparseCounts;
import io.spoor.kernels.dlm.DlmDesign;
import io.spoor.kernels.dlm.DlmKernel;
import io.spoor.kernels.dlm.DlmKernels;
import io.spoor.kernels.dlm.DlmSystem;
import io.spoor.kernels.flow.FlowKernel;
import io.spoor.kernels.flow.FlowKernels;
import io.spoor.kernels.flow.FlowLayout;
import io.spoor.kernels.group.GroupData;
import io.spoor.kernels.group.GroupKernel;
import io.spoor.kernels.group.GroupKernels;
import io.spoor.kernels.hmm.HmmKernel;
import io.spoor.kernels.hmm.HmmKernels;
import io.spoor.kernels.hmm.MovementData;
import io.spoor.kernels.hmm.MovementKernel;
import io.spoor.kernels.hmm.MovementLayout;
import io.spoor.kernels.hmm.StreamData;
import io.spoor.kernels.hmm.StreamKernel;
import io.spoor.kernels.internal.cluster.CheckedClusterKernel;
import io.spoor.kernels.internal.dlm.CheckedDlmKernel;
import io.spoor.kernels.internal.dlm.DlmArrays;
import io.spoor.kernels.internal.flow.CheckedFlowKernel;
import io.spoor.kernels.internal.group.CheckedGroupKernel;
import io.spoor.kernels.internal.hmm.CheckedHmmKernel;
import io.spoor.kernels.internal.hmm.CheckedMovementKernel;
import io.spoor.kernels.internal.hmm.CheckedStreamKernel;
import io.spoor.kernels.internal.linalg.CheckedExponentialKernel;
import io.spoor.kernels.internal.linalg.CheckedOuKernel;
import io.spoor.kernels.internal.lmdp.CheckedForwardKernel;
import io.spoor.kernels.internal.lmdp.CheckedInverseKernel;
import io.spoor.kernels.internal.lmdp.ForwardProblem;
import io.spoor.kernels.internal.lmdp.InverseEngine;
import io.spoor.kernels.internal.spi.Engines;
import io.spoor.kernels.internal.support.Checks;
import io.spoor.kernels.internal.support.Interrupts;
import io.spoor.kernels.linalg.ExponentialKernel;
import io.spoor.kernels.linalg.LinalgKernels;
import io.spoor.kernels.linalg.OuKernel;
import io.spoor.kernels.lmdp.ForwardKernel;
import io.spoor.kernels.lmdp.InverseKernel;
import io.spoor.kernels.lmdp.LmdpKernels;
import io.spoor.kernels.lmdp.MoveCounts;
import io.spoor.kernels.lmdp.StateMatrix;

/** Checks what is to be bound, for every family and back end, and wraps its engine in checks. */
record CheckedKernels(Engines engines)
    implements HmmKernels,
        LinalgKernels,
        GroupKernels,
        DlmKernels,
        FlowKernels,
        LmdpKernels,
        ClusterKernels {
  @Override
  public HmmKernel bind(int states, int[] sequenceLengths) {
    Checks.range("the number of states", states, 1, Integer.MAX_VALUE);
    int[] lengths = sequenceLengths.clone();
    int rows = Checks.total("sequenceLengths", lengths);
    Checks.size("logTransition", states, states);
    Checks.size("logEmission", rows, states);
    return new CheckedHmmKernel(engines.bindHmm(states, lengths), states, lengths, rows);
  }

  @Override
  public MovementKernel bind(MovementLayout layout, MovementData data) {
    Checks.length("a row of the design", data.columns(), layout.columns());
    Checks.size("the state probabilities", data.rows(), layout.states());
    for (int row = 0; row < data.rows(); row++) {
      if (data.step(row) == 0 && !layout.hasZeroMass()) {
        throw Checks.element("step", row, 0, "positive, as the model has no zero mass");
      }
      if (data.knownState(row) >= layout.states()) {
        throw Checks.element("knownStates", row, data.knownState(row), "below " + layout.states());
      }
    }
    return new CheckedMovementKernel(engines.bindMovement(layout, data), layout, data);
  }

  @Override
  public StreamKernel bind(StreamData data) {
    return new CheckedStreamKernel(engines.bindStreams(data), data);
  }

  @Override
  public ExponentialKernel bindExponential(int size) {
    Checks.range("the size", size, 1, MAX_SIZE);
    return new CheckedExponentialKernel(engines.bindExponential(size), size);
  }

  @Override
  public OuKernel bindOu(int size, double[] drift, double[] diffusion) {
    Checks.range("the size", size, 1, MAX_SIZE);
    Checks.length("drift", drift.length, (long) size * size);
    int columns = Checks.multiple("diffusion", diffusion.length, size);
    double[] rates = boundedCopy("drift", drift);
    double[] factor = boundedCopy("diffusion", diffusion);
    double[] noise = new double[size * size];
    for (int i = 0; i < size; i++) {
      Interrupts.countTurn(i, (long) size * columns);
      for (int j = 0; j <= i; j++) {
        double sum = 0;
        for (int k = 0; k < columns; k++) {
          sum += factor[i * columns + k] * factor[j * columns + k];
        }
        noise[i * size + j] = sum;
        noise[j * size + i] = sum;
      }
    }
    return new CheckedOuKernel(engines.bindOu(size, rates, noise), size, rates);
  }

  private static double[] boundedCopy(String name, double[] values) {
    double[] copy = values.clone();
    for (int i = 0; i < copy.length; i++) {
      if (!(Math.abs(copy[i]) <= 1e100)) {
        throw Checks.element(name, i, copy[i], "at most 1e100 in size");
      }
    }
    return copy;
  }

  @Override
  public GroupKernel bind(GroupData data) {
    return new CheckedGroupKernel(engines.bindGroup(data), data);
  }

  @Override
  public double[] transitions(
      double alpha, double beta, double rho, double sigma, double[] intervals) {
    double[] parameters = from0To1e50("(alpha, beta, rho, sigma)", alpha, beta, rho, sigma);
    double[] laws = new double[Checks.size("the transitions", intervals.length, TRANSITION_SIZE)];
    if (intervals.length > 0) {
      engines.groupTransitions(parameters, from0To1e50("intervals", intervals.clone()), laws);
    }
    return laws;
  }

  private static double[] from0To1e50(String name, double... values) {
    for (int i = 0; i < values.length; i++) {
      if (!(values[i] >= 0 && values[i] <= 1e50)) {
        throw Checks.element(name, i, values[i], "from 0 to 1e50");
      }
    }
    return values;
  }

  @Override
  public DlmKernel bind(DlmSystem system, DlmDesign design) {
    DlmArrays arrays = new DlmArrays(system, design);
    return new CheckedDlmKernel(engines.bindDlm(arrays), system, arrays);
  }

  @Override
  public FlowKernel bind(FlowLayout layout) {
    return new CheckedFlowKernel(engines.bindFlow(layout), layout);
  }

  @Override
  public ForwardKernel bindForward(StateMatrix passive, double discount, int... terminalStates) {
    checkDynamics(passive, discount);
    return new CheckedForwardKernel(
        new ForwardProblem(passive, discount, terminalStates),
        terminal -> engines.bindForward(passive, discount, terminal));
  }

  @Override
  public InverseKernel bindInverse(
      StateMatrix passive, double discount, MoveCounts moves, StateMatrix basis) {
    checkDynamics(passive, discount);
    int states = passive.rows();
    Checks.length("a column of the basis", basis.rows(), states);
    for (double value : basis.values()) {
      if (Math.abs(value) > 1e100) {
        throw new IllegalArgumentException("the basis has " + value + ", beyond 1e100 in size");
      }
    }
    double[] departures = moves.departures(states);
    double logPassive = 0;
    for (int move = 0; move < moves.size(); move++) {
      double probability = passive.get(moves.from(move), moves.to(move));
      if (probability == 0) {
        throw new IllegalArgumentException(
            "the passive dynamics forbid the observed move from state "
                + moves.from(move)
                + " to state "
                + moves.to(move)
                + "; give that move a positive probability, or leave it out");
      }
      logPassive += moves.count(move) * Math.log(probability);
    }
    InverseEngine engine =
        engines.bindInverse(passive, discount, departures, moves.arrivals(states), basis);
    return new CheckedInverseKernel(engine, basis.columns(), logPassive);
  }

  private static void checkDynamics(StateMatrix passive, double discount) {
    passive.requireStochastic();
    if (!(discount > 0 && discount <= 1)) {
      throw new IllegalArgumentException(
          "the discount is " + discount + ", but must be above 0 and at most 1");
    }
  }

  @Override
  public ClusterKernel bind(SparseCounts counts, int groups) {
    Checks.range("the number of groups", groups, 1, Integer.MAX_VALUE);
    int rates = Checks.size("logVisitation", groups, counts.locations());
    // The caller holds the rates and the totals, and the engine a table of the same size.
    if (3L * Double.BYTES * rates > Runtime.getRuntime().maxMemory()) {
      throw new IllegalArgumentException(
          groups + " groups x " + counts.locations() + " locations need more memory than Java has");
    }
    return new CheckedClusterKernel(engines.bindCluster(counts, groups), counts, groups);
  }
}
