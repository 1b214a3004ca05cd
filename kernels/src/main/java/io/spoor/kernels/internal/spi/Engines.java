package io.spoor.kernels.internal.spi;

import io.spoor.kernels.cluster.SparseCounts;
import io.spoor.kernels.flow.FlowLayout;
import io.spoor.kernels.group.GroupData;
import io.spoor.kernels.hmm.MovementData;
import io.spoor.kernels.hmm.MovementLayout;
import io.spoor.kernels.hmm.StreamData;
import io.spoor.kernels.internal.cluster.ClusterEngine;
import io.spoor.kernels.internal.cluster.ReferenceCluster;
import io.spoor.kernels.internal.dlm.DlmArrays;
import io.spoor.kernels.internal.dlm.DlmEngine;
import io.spoor.kernels.internal.dlm.ReferenceDlm;
import io.spoor.kernels.internal.flow.FlowEngine;
import io.spoor.kernels.internal.flow.ReferenceFlow;
import io.spoor.kernels.internal.group.GroupEngine;
import io.spoor.kernels.internal.group.Plan;
import io.spoor.kernels.internal.group.ReferenceGroup;
import io.spoor.kernels.internal.hmm.HmmEngine;
import io.spoor.kernels.internal.hmm.MovementAsStreams;
import io.spoor.kernels.internal.hmm.MovementEngine;
import io.spoor.kernels.internal.hmm.ReferenceHmm;
import io.spoor.kernels.internal.hmm.ReferenceStreams;
import io.spoor.kernels.internal.hmm.StreamEngine;
import io.spoor.kernels.internal.linalg.ExponentialEngine;
import io.spoor.kernels.internal.linalg.OuEngine;
import io.spoor.kernels.internal.linalg.ReferenceExponential;
import io.spoor.kernels.internal.linalg.ReferenceOu;
import io.spoor.kernels.internal.lmdp.ForwardEngine;
import io.spoor.kernels.internal.lmdp.InverseEngine;
import io.spoor.kernels.internal.lmdp.ReferenceForward;
import io.spoor.kernels.internal.lmdp.ReferenceInverse;
import io.spoor.kernels.lmdp.StateMatrix;
import java.util.Map;

/**
 * One back end's implementation of every kernel. An engine is a kernel without its checks: it is
 * given valid arguments, by one thread at a time, and never after it is closed.
 *
 * <p>The methods here bind the Java reference. A back end overrides those that it does better.
 */
public interface Engines {
  /** The pure-Java back end. */
  Engines REFERENCE = new Engines() {};

  /** Returns facts for people to read, in order. */
  default Map<String, String> details() {
    return Map.of("runtime", System.getProperty("java.vm.name") + " " + Runtime.version());
  }

  default HmmEngine bindHmm(int states, int[] sequenceLengths) {
    return new ReferenceHmm(states, sequenceLengths);
  }

  default MovementEngine bindMovement(MovementLayout layout, MovementData data) {
    return new MovementAsStreams(layout, data).bindReference();
  }

  default StreamEngine bindStreams(StreamData data) {
    return new ReferenceStreams(data);
  }

  default ExponentialEngine bindExponential(int size) {
    return new ReferenceExponential(size);
  }

  /** Takes the drift and the noise's covariance per unit of time, S S'. */
  default OuEngine bindOu(int size, double[] drift, double[] noise) {
    return new ReferenceOu(size, drift, noise);
  }

  default GroupEngine bindGroup(GroupData data) {
    return new ReferenceGroup(new Plan(data, false));
  }

  /** Takes alpha, beta, rho and sigma, and at least one interval. */
  default void groupTransitions(double[] parameters, double[] intervals, double[] laws) {
    ReferenceGroup.transitions(parameters, intervals, laws);
  }

  default DlmEngine bindDlm(DlmArrays arrays) {
    return new ReferenceDlm(arrays);
  }

  default FlowEngine bindFlow(FlowLayout layout) {
    return new ReferenceFlow(layout);
  }

  /** Binds passive dynamics; {@code terminal} is 1 for each terminal state and otherwise 0. */
  default ForwardEngine bindForward(StateMatrix passive, double discount, int[] terminal) {
    return new ReferenceForward(passive, discount, terminal);
  }

  default InverseEngine bindInverse(
      StateMatrix passive,
      double discount,
      double[] departures,
      double[] arrivals,
      StateMatrix basis) {
    return new ReferenceInverse(passive, discount, departures, arrivals, basis);
  }

  default ClusterEngine bindCluster(SparseCounts counts, int groups) {
    return new ReferenceCluster(counts, groups);
  }
}
