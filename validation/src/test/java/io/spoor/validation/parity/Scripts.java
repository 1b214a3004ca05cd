package io.spoor.validation.parity;

import io.spoor.kernels.Backend;
import io.spoor.kernels.cluster.ClusterKernel;
import io.spoor.kernels.cluster.SparseCounts;
import io.spoor.kernels.design.DesignMatrix;
import io.spoor.kernels.dlm.DlmDesign;
import io.spoor.kernels.dlm.DlmKernel;
import io.spoor.kernels.dlm.DlmSystem;
import io.spoor.kernels.flow.Adam;
import io.spoor.kernels.flow.FlowKernel;
import io.spoor.kernels.flow.FlowLayout;
import io.spoor.kernels.group.GroupData;
import io.spoor.kernels.group.GroupKernel;
import io.spoor.kernels.group.SmoothedPositions;
import io.spoor.kernels.hmm.DataStream;
import io.spoor.kernels.hmm.HmmKernel;
import io.spoor.kernels.hmm.MovementData;
import io.spoor.kernels.hmm.MovementKernel;
import io.spoor.kernels.hmm.MovementLayout;
import io.spoor.kernels.hmm.StreamData;
import io.spoor.kernels.hmm.StreamFamily;
import io.spoor.kernels.hmm.StreamKernel;
import io.spoor.kernels.linalg.ExponentialKernel;
import io.spoor.kernels.linalg.OuKernel;
import io.spoor.kernels.lmdp.ForwardKernel;
import io.spoor.kernels.lmdp.InverseKernel;
import io.spoor.kernels.lmdp.MoveCounts;
import io.spoor.kernels.lmdp.Policy;
import io.spoor.kernels.lmdp.SolverOptions;
import io.spoor.kernels.lmdp.StateMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Small valid uses of every public entry of the kernels, with each argument passed through a {@link
 * Spoiler}. A public method here is a script, and {@link SpoiltArgumentsTest} finds it.
 */
final class Scripts {
  private final Backend backend;
  private final Spoiler s;
  private final SplittableRandom random = new SplittableRandom(1);

  Scripts(Backend backend, Spoiler spoiler) {
    this.backend = backend;
    s = spoiler;
  }

  private double[] reals(int count, double least, double most) {
    return s.in(random.doubles(count, least, most).toArray());
  }

  private float[] singles(int count) {
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = random.nextFloat(0.1f, 0.5f);
    }
    return s.in(values);
  }

  private double[] logs(int count) {
    return reals(count, -2, 0);
  }

  private double[] in(double... values) {
    return s.in(values);
  }

  private int[] ints(int... values) {
    return s.in(values);
  }

  private double[] out(int count) {
    return s.out(new double[count]);
  }

  public void hmm() {
    try (HmmKernel k = backend.hmm().bind(s.of(2), ints(3, 2))) {
      s.got(k.logLikelihood(logs(2), logs(4), logs(10)));
      s.got(k.logLikelihoods(logs(2), logs(20), logs(10), out(2)));
      s.got(k.stateProbabilities(logs(2), logs(4), logs(10), out(10)));
      s.got(k.gradient(logs(2), logs(4), logs(10), out(2), out(4), out(10)));
      s.got(k.viterbi(logs(2), logs(4), logs(10), s.out(new int[5])));
      s.got(k.samplePaths(logs(2), logs(4), logs(10), s.of(1L), s.out(new int[10])));
    }
  }

  public void movement() {
    MovementLayout layout = MovementLayout.of(s.of(2), s.of(2));
    s.got(layout.stepMean(s.of(1)), layout.stepSd(s.of(1)), layout.zeroMass(s.of(1)));
    s.got(layout.angleX(s.of(1)), layout.angleY(s.of(1)), layout.logInitial(s.of(1)));
    s.got(layout.beta(s.of(1), s.of(0), s.of(1)));
    MovementData data =
        MovementData.of(ints(3, 2), reals(5, 0.5, 2), reals(5, -3, 3))
            .withDesign(s.of(2), reals(10, -1, 1))
            .withKnownStates(ints(-1, 1, -1, -1, -1));
    s.got(data.design(s.of(1), s.of(1)), data.knownState(s.of(1)));
    s.got(data.step(s.of(1)) > 0 ? 1 : 0, data.angle(s.of(1)) > 0 ? 1 : 0);
    int size = MovementLayout.of(2, 2).size();
    try (MovementKernel k = backend.hmm().bind(layout, data)) {
      s.got(k.logLikelihood(reals(size, 0.3, 0.9)));
      s.got(k.gradient(reals(size, 0.3, 0.9), out(size)));
      k.logLikelihoods(reals(2 * size, 0.3, 0.9), out(2));
      s.got();
      k.gradients(reals(2 * size, 0.3, 0.9), out(2), out(2 * size));
      s.got();
      s.got(k.stateProbabilities(reals(size, 0.3, 0.9), out(10)));
      s.got(k.viterbi(reals(size, 0.3, 0.9)));
      // A missing value has the residual NaN.
      s.got(k.stepResiduals(reals(size, 0.3, 0.9)).length);
      s.got(k.angleResiduals(reals(size, 0.3, 0.9)).length);
    }
  }

  public void streams() {
    DesignMatrix design =
        DesignMatrix.intercept(s.of(5))
            .withDense(s.of(1), reals(5, -1, 1))
            .withIndexed(s.of(2), ints(0, 1, -1, 0, 1))
            .withBanded(s.of(3), s.of(2), ints(0, 1, 1, 0, 1), reals(10, 0, 1));
    s.got(design.predictor(s.of(1), new double[8], s.of(1)) == 0 ? 1 : 0);
    design.addRow(s.of(1), 1, new double[8], s.of(1));
    design.entries(s.of(1), new int[4], new double[4]);
    s.got(design.slice(s.of(1), s.of(3)).columnMeans().length);
    List<DataStream> streams =
        List.of(
            DataStream.of(StreamFamily.BETA, in(0.2, 0, 1, 0.5, 0.7)).withZeroMass().withOneMass(),
            DataStream.categorical(s.of(3), in(0, 2, 1, 1, 0)).withDesign(s.of(1), design));
    StreamData data =
        StreamData.of(s.of(2), ints(3, 2), streams)
            .withTransitionDesign(design)
            .withForbidden(s.of(0), s.of(1))
            .withKnownStates(ints(-1, 1, -1, -1, -1));
    s.got(data.slice(s.of(1), s.of(2)).rows(), data.knownState(s.of(1)));
    s.got(streams.get(0).design(s.of(1)).rows(), streams.get(0).value(s.of(1)) > 0 ? 1 : 0);
    s.got(data.isForbidden(s.of(0), s.of(1)) ? 1 : 0);
    int size = 2 * (4 + 1 + 7 + 7 + 1);
    try (StreamKernel k = backend.hmm().bind(data)) {
      s.got(k.logLikelihood(reals(size, 0.3, 0.9)));
      s.got(k.gradient(reals(size, 0.3, 0.9), out(size)));
      k.logLikelihoods(reals(2 * size, 0.3, 0.9), out(2));
      s.got();
      k.gradients(reals(2 * size, 0.3, 0.9), out(2), out(2 * size));
      s.got();
      s.got(k.stateProbabilities(reals(size, 0.3, 0.9), out(10)));
      s.got(k.rowLogLikelihoods(reals(size, 0.3, 0.9), out(5)));
      s.got(k.viterbi(reals(size, 0.3, 0.9)));
      s.got(k.samplePath(reals(size, 0.3, 0.9), 1));
      s.got(k.residuals(reals(size, 0.3, 0.9), 1).length);
    }
  }

  public void linalg() {
    // Diagonal matrices stay triangular. A rotation through 1e49 radians has no digit to compare.
    try (ExponentialKernel k = backend.linalg().bindExponential(s.of(2))) {
      k.exp(in(-1, 0, 0, -2, 0.1, 0, 0, 0.3), out(8));
      s.got();
    }
    try (OuKernel k = backend.linalg().bindOu(s.of(2), in(-1, 0, 0, -2), in(1, 0.5))) {
      k.transitions(in(0.5, 2), out(8), out(8));
      s.got();
      s.got(k.stationaryCovariance());
    }
  }

  private double[] herds(int count) {
    return reals(count * GroupKernel.PARAMETERS, 0.5, 1.5);
  }

  public void group() {
    // Terms of the gradient go as the interval to the power -4, and underflow beyond 1e75.
    double[] times = in(0, 1, 2.5);
    Arrays.setAll(times, i -> Math.abs(times[i]) == 1e99 ? times[i] / 1e39 : times[i]);
    // The sd 1e99 is allowed, but leaves the likelihood to rounding, as withStart says.
    double sd = s.of(2.0);
    GroupData data =
        GroupData.of(times, s.of(3), reals(9, -1, 1), reals(9, -1, 1))
            .withStart(sd == 1e99 ? 1e3 : sd, in(0, 0))
            .withLocationError(true);
    s.got(data.withLeader(s.of(1)).leader(), data.time(s.of(1)), data.startMean(s.of(1)));
    s.got(data.position(s.of(1), s.of(1), s.of(1)) > 0 ? 1 : 0);
    s.got(data.hasFix(s.of(1), s.of(1)) ? 1 : 0);
    s.got(backend.group().transitions(s.of(1.0), s.of(0.5), s.of(1.0), s.of(2.0), in(0.5, 2)));
    try (GroupKernel k = backend.group().bind(data)) {
      s.got(k.logLikelihood(herds(1)));
      s.got(k.gradient(herds(1), out(GroupKernel.PARAMETERS)));
      k.logLikelihoods(herds(2), out(2));
      s.got();
      k.gradients(herds(2), out(2), out(2 * GroupKernel.PARAMETERS));
      s.got();
      for (SmoothedPositions path : List.of(k.smoothLeader(herds(1)), k.smoothAnimals(herds(1)))) {
        s.got(path.mean(s.of(1), s.of(1)), path.sd(s.of(1)));
      }
      s.got((Object[]) k.sampleLeader(herds(1), new SplittableRandom(1)));
    }
  }

  public void dlm() {
    DlmSystem system =
        DlmSystem.of(s.of(2))
            .withVariancePrior(s.of(3.0), s.of(1.0))
            .withPriorMean(in(0, 1))
            .withPriorScale(in(2, 0.5, 0.5, 1))
            .withTransitions(in(1, 0.1, 0, 0.9))
            .withEvolutions(in(0.2, 0.1, 0.1, 0.3));
    s.got(system.withPriorRoot(in(1, 0.5, 0, 1)).priorRoot());
    DlmDesign design = DlmDesign.of(s.of(2), ints(0, 1, 3), reals(6, -1, 1));
    s.got(design.withDiagonalNoise(in(1, 2, 3)).select(row -> row != 1).noiseScales());
    s.got(design.rows(s.of(1)), design.row(s.of(1)));
    try (DlmKernel k = backend.dlm().bind(system, design.withDenseNoise(in(1, 1, 0.5, 0.5, 1)))) {
      k.filter(reals(3, -1, 1), out(1));
      s.got();
      k.refilter(s.of(2.0), out(1));
      s.got();
      k.filtered(out(4), out(8), out(2));
      s.got();
      // A root is unique only up to rotation.
      k.lastRoot(s.in(new double[4]));
      k.smooth(out(4), out(8), out(4));
      s.got();
      k.samplePaths(s.of(0), s.of(1L), s.of(0L), out(2), out(8));
      s.got();
      k.simulatePaths(s.of(1L), s.of(0L), out(2), out(8));
      s.got();
      k.simulateOutcomes(s.of(1L), s.of(0L), in(1, 2), reals(8, -1, 1), out(6));
      s.got();
    }
  }

  private float[] outSingles(int count) {
    return s.out(new float[count]);
  }

  public void flow() {
    FlowLayout layout =
        FlowLayout.of(s.of(3), s.of(2), s.of(2), s.of(5)).withSummaryNetwork(s.of(3), s.of(2));
    s.got(layout.known(s.of(1)), layout.changed(s.of(1)), layout.order(s.of(1)));
    s.got(layout.couplingOffset(s.of(1)), layout.initialWeights(s.of(1L)).length);
    int size = FlowLayout.of(3, 2, 2, 5).withSummaryNetwork(3, 2).weights();
    Adam adam = Adam.of(s.of(0.01), s.of(4)).withClip(s.of(1.0));
    try (FlowKernel k = backend.flow().bind(layout)) {
      k.write(FlowKernel.Part.WEIGHTS, singles(size));
      k.write(FlowKernel.Part.SECOND_MOMENTS, singles(size));
      k.forward(singles(6), singles(4), outSingles(6), outSingles(2));
      s.got();
      k.inverse(singles(6), singles(4), outSingles(6), outSingles(2));
      s.got();
      s.got(k.gradient(singles(6), singles(4), outSingles(size)));
      s.got(k.train(singles(6), singles(4), adam, s.of(1)));
      k.read(FlowKernel.Part.WEIGHTS, outSingles(size));
      s.got();
    }
  }

  private StateMatrix passive() {
    StateMatrix outer = StateMatrix.dense(s.of(2), s.of(2), in(0.7, 0.3, 0.4, 0.6));
    return StateMatrix.kronecker(outer, StateMatrix.uniform(s.of(2)));
  }

  public void forwardLmdp() {
    StateMatrix passive = passive();
    s.got(passive.get(s.of(1), s.of(2)), passive.support(s.of(1)));
    SolverOptions options =
        SolverOptions.defaults().withTolerance(s.of(1e-12)).withMaxSweeps(s.of(200));
    try (ForwardKernel k = backend.lmdp().bindForward(passive, s.of(0.9), ints(3))) {
      // Any positive count is valid, and a huge one would only take long.
      k.iterate(reals(8, 0, 1), reals(8, 0, 1), Math.min(s.of(2), 9), out(8));
      s.got();
      s.got(k.solve(reals(4, 0, 1), options).get(0).costToGo());
    }
    Policy policy = Policy.of(passive, s.of(0.9), reals(4, 0, 1), ints(3));
    s.got(policy.successors(s.of(1)), policy.probabilities(s.of(1)));
    s.got(policy.probabilities(s.of(1), ints(0, 2)));
  }

  public void inverseLmdp() {
    MoveCounts moves = MoveCounts.of(ints(0, 1, 3), ints(1, 2, 3), in(2, 1, 4));
    s.got(moves.from(s.of(1)), moves.to(s.of(1)), moves.count(s.of(1)));
    s.got(moves.departures(s.of(4)), moves.arrivals(s.of(4)));
    s.got(MoveCounts.tally(ints(0, 1), ints(1, 1)).total(), StateMatrix.identity(s.of(4)).rows());
    StateMatrix basis =
        StateMatrix.sparse(s.of(2), ints(0, 1, 3, 3, 4), ints(0, 0, 1, 1), reals(4, 0.5, 1));
    try (InverseKernel k = backend.lmdp().bindInverse(passive(), s.of(0.9), moves, basis)) {
      s.got(k.gradient(reals(2, -1, 1), out(2)));
      k.gradients(reals(4, -1, 1), out(2), out(4));
      s.got();
    }
  }

  public void cluster() {
    s.got(SparseCounts.of(new int[][] {ints(1, 0), ints(2, 3)}).total(s.of(1)));
    SparseCounts counts = SparseCounts.of(s.of(3), ints(0, 2, 3), ints(0, 2, 1), ints(4, 1, 2));
    s.got(counts.start(s.of(1)), counts.location(s.of(1)), counts.count(s.of(1)));
    s.got(counts.get(s.of(1), s.of(1)));
    try (ClusterKernel k = backend.cluster().bind(counts, s.of(2))) {
      s.got(k.membership(logs(2), logs(6), out(4)));
      s.got(
          k.assign(
              logs(2),
              logs(6),
              s.of(1L),
              s.out(new int[2]),
              s.out(new int[2]),
              s.out(new long[6])));
    }
  }
}
