package io.spoor.dlm.internal;

import io.spoor.kernels.dlm.DlmSystem;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Makes one {@link DlmSystem} from another. */
public final class Systems {
  private Systems() {}

  /** Returns a multiple of the identity matrix. */
  public static double[] diagonal(int size, double value) {
    return CommonOps_DDRM.diag(DoubleStream.generate(() -> value).limit(size).toArray()).data;
  }

  /** Returns the matrices W. */
  public static double[] evolutions(DlmSystem system) {
    return squares(system.evolutionRoots(), system.coefficients(), 1);
  }

  /** Returns the system with every W multiplied by a factor. */
  public static DlmSystem scaled(DlmSystem system, double factor) {
    return system.withEvolutions(squares(system.evolutionRoots(), system.coefficients(), factor));
  }

  /** Returns the system that keeps only the last G and the last W, for all steps. */
  public static DlmSystem withLastMatrices(DlmSystem system) {
    int p = system.coefficients();
    double[] roots = system.evolutionRoots();
    DlmSystem result = system.withTransitions(last(system.transitions(), p));
    return roots.length == p * p ? result : result.withEvolutions(squares(last(roots, p), p, 1));
  }

  private static double[] last(double[] matrices, int p) {
    return Arrays.copyOfRange(matrices, matrices.length - p * p, matrices.length);
  }

  /** Returns factor U'U for each upper triangle U. */
  private static double[] squares(double[] roots, int p, double factor) {
    double[] squares = new double[roots.length];
    DMatrixRMaj square = new DMatrixRMaj(p, p);
    for (int from = 0; from < roots.length; from += p * p) {
      CommonOps_DDRM.multInner(
          DMatrixRMaj.wrap(p, p, Arrays.copyOfRange(roots, from, from + p * p)), square);
      CommonOps_DDRM.scale(factor, square);
      System.arraycopy(square.data, 0, squares, from, p * p);
    }
    return squares;
  }
}
