package io.spoor.cuda.linalg;

import io.spoor.cuda.core.Kernel;
import io.spoor.cuda.core.Workspace;
import io.spoor.kernels.internal.linalg.ExponentialEngine;

/** The steps of {@code math/linalg/exponential.hpp}, one matrix at a time. */
public final class LargeExponential extends LargeSquares implements ExponentialEngine {
  private static final int NINTH = 5;
  private static final int LARGEST_EXPONENT = 100;

  private final Kernel halvings = kernel("linalg_halvings");
  private final Kernel combinePowers = kernel("linalg_combine_powers");
  private final Kernel completeFactors = kernel("linalg_complete_factors");
  private final Kernel completePolynomial = kernel("linalg_complete_polynomial");

  public LargeExponential(Workspace gpu, int size) {
    super(gpu, size);
  }

  @Override
  public void exp(int count, double[] matrices, double[] results) {
    for (int offset = 0; offset < matrices.length; offset += cells) {
      work[1].upload(matrices, offset, cells);
      // The sixth power must not overflow. An infinite norm has exponent 1024, which is enough.
      int early = Math.max(0, Math.getExponent(norm(work[1])) - LARGEST_EXPONENT);
      combine(work[1], Math.scalb(1.0, -early), 0, work[0]);
      multiply(0, 0, 1);
      multiply(0, 1, 2);
      multiply(2, 2, 3);
      halvings.with(size).with(work[0]).with(scalar).launchBlocks(1);
      int late = (int) readScalar();
      combinePowers.with(size).with(work[0]).with(Math.scalb(1.0, -late)).launchThreads(cells);
      multiply(0, 4, NINTH);
      completeFactors.with(size).with(work[0]).launchThreads(cells);
      multiply(2, NINTH, POWER);
      completePolynomial.with(size).with(work[0]).launchThreads(cells);
      startSquaring();
      for (int i = 0; i < early + late; i++) {
        square();
      }
      work[POWER].download(results, offset, cells);
    }
  }
}
