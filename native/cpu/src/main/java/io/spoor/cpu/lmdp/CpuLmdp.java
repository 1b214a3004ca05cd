package io.spoor.cpu.lmdp;

import io.spoor.cpu.core.Handle;
import io.spoor.cpu.core.Isa;
import io.spoor.kernels.internal.lmdp.ForwardEngine;
import io.spoor.kernels.internal.lmdp.InverseEngine;
import io.spoor.kernels.lmdp.StateMatrix;

/** Binds the linearly solvable MDP kernels, which copy their matrices. */
public final class CpuLmdp {
  private CpuLmdp() {}

  public static ForwardEngine bindForward(
      Isa isa, StateMatrix passive, double discount, int[] terminal) {
    try (Matrix dynamics = new Matrix(passive)) {
      return new Forward(
          isa, dynamics, discount, terminal, passive.structure() == StateMatrix.Structure.DENSE);
    }
  }

  public static InverseEngine bindInverse(
      Isa isa,
      StateMatrix passive,
      double discount,
      double[] departures,
      double[] arrivals,
      StateMatrix basis) {
    try (Matrix dynamics = new Matrix(passive);
        Matrix functions = new Matrix(basis)) {
      return new Inverse(isa, dynamics, discount, departures, arrivals, functions);
    }
  }

  /** A {@code spoor_lmdp_matrix}. */
  private static final class Matrix extends Handle implements AutoCloseable {
    Matrix(StateMatrix matrix) {
      super(
          out ->
              LmdpC.spoor_lmdp_matrix_create(
                  code(matrix.structure()),
                  matrix.rows(),
                  matrix.columns(),
                  matrix.innerSize(),
                  matrix.values(),
                  matrix.rowStarts(),
                  matrix.columnIndices(),
                  out),
          LmdpC::spoor_lmdp_matrix_free);
    }

    private static int code(StateMatrix.Structure structure) {
      return switch (structure) {
        case IDENTITY -> 0;
        case UNIFORM -> 1;
        case DENSE -> 2;
        case SPARSE -> 3;
        case KRONECKER -> 4;
      };
    }

    long pointer() {
      return address;
    }

    @Override
    public void close() {
      release();
    }
  }

  private static final class Forward extends Handle implements ForwardEngine {
    private static final int DENSE_BATCH = 16;

    private final boolean isDense;

    Forward(Isa isa, Matrix passive, double discount, int[] terminal, boolean isDense) {
      super(
          out ->
              LmdpC.spoor_lmdp_forward_bind(isa.code(), passive.pointer(), discount, terminal, out),
          LmdpC::spoor_lmdp_forward_free);
      this.isDense = isDense;
    }

    @Override
    public void iterate(int count, double[] costs, double[] costToGo, int sweeps, double[] result) {
      check(LmdpC.spoor_lmdp_forward_iterate(address, count, costs, costToGo, sweeps, result));
    }

    @Override
    public int batchSize() {
      return isDense ? DENSE_BATCH : 1;
    }
  }

  private static final class Inverse extends Handle implements InverseEngine {
    Inverse(
        Isa isa,
        Matrix passive,
        double discount,
        double[] departures,
        double[] arrivals,
        Matrix basis) {
      super(
          out ->
              LmdpC.spoor_lmdp_inverse_bind(
                  isa.code(),
                  passive.pointer(),
                  discount,
                  departures,
                  arrivals,
                  basis.pointer(),
                  out),
          LmdpC::spoor_lmdp_inverse_free);
    }

    @Override
    public void evaluate(double[] weights, double[] logLikelihoods, double[] gradients) {
      check(
          LmdpC.spoor_lmdp_inverse_evaluate(
              address, logLikelihoods.length, weights, logLikelihoods, gradients));
    }
  }
}
