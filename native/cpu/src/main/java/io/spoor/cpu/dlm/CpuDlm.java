package io.spoor.cpu.dlm;

import io.spoor.cpu.core.Handle;
import io.spoor.cpu.core.Isa;
import io.spoor.kernels.internal.dlm.DlmArrays;
import io.spoor.kernels.internal.dlm.DlmEngine;
import org.jspecify.annotations.Nullable;

/** A {@code spoor_dlm}. */
public final class CpuDlm extends Handle implements DlmEngine {
  private final double[] logDeterminant = new double[1];

  public CpuDlm(Isa isa, DlmArrays arrays) {
    super(out -> bind(isa, arrays, out), DlmC::spoor_dlm_free);
  }

  private static int bind(Isa isa, DlmArrays arrays, long[] out) {
    return DlmC.spoor_dlm_bind(
        isa.code(),
        arrays.coefficients,
        arrays.steps,
        arrays.offsets,
        arrays.design,
        arrays.noiseCode(),
        arrays.noiseRoots,
        arrays.priorMean,
        arrays.priorRoot,
        arrays.count(arrays.transitions),
        arrays.transitions,
        arrays.count(arrays.evolutionRoots),
        arrays.evolutionRoots,
        out);
  }

  @Override
  public void observe(int series, double[] outcomes) {
    check(DlmC.spoor_dlm_observe(address, series, outcomes));
  }

  @Override
  public double filter(double evolutionFactor, double[] squares) {
    check(DlmC.spoor_dlm_filter(address, evolutionFactor, squares, logDeterminant));
    return logDeterminant[0];
  }

  @Override
  public void filtered(double[] means, double[] scales) {
    check(DlmC.spoor_dlm_filtered(address, means, scales));
  }

  @Override
  public void lastRoot(double[] root) {
    check(DlmC.spoor_dlm_last_root(address, root));
  }

  @Override
  public void smooth(double[] means, double[] scales, double @Nullable [] lagOneScales) {
    check(DlmC.spoor_dlm_smooth(address, means, scales, lagOneScales));
  }

  @Override
  public void samplePaths(int series, long seed, long first, double[] variances, double[] paths) {
    check(
        DlmC.spoor_dlm_sample_paths(
            address, series, seed, first, variances.length, variances, paths));
  }

  @Override
  public void simulatePaths(long seed, long first, double[] variances, double[] paths) {
    check(DlmC.spoor_dlm_simulate_paths(address, seed, first, variances.length, variances, paths));
  }

  @Override
  public void simulateOutcomes(
      long seed, long first, double[] variances, double[] paths, double[] outcomes) {
    check(
        DlmC.spoor_dlm_simulate_outcomes(
            address, seed, first, variances.length, variances, paths, outcomes));
  }
}
