package io.spoor.kernels.internal.linalg;

import io.spoor.kernels.internal.support.Checks;
import io.spoor.kernels.linalg.ExponentialKernel;
import io.spoor.kernels.linalg.LinalgKernels;
import io.spoor.kernels.linalg.OuKernel;

/** Checks what is to be bound, for every back end. */
public record CheckedLinalgKernels(LinalgEngines engines) implements LinalgKernels {
  private static final double LARGEST = 1e100;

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
    double[] rates = bounded("drift", drift);
    double[] factor = bounded("diffusion", diffusion);
    double[] noise = new double[size * size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        double sum = 0;
        for (int k = 0; k < columns; k++) {
          sum += factor[i * columns + k] * factor[j * columns + k];
        }
        noise[i * size + j] = sum;
        noise[j * size + i] = sum;
      }
    }
    return new CheckedOuKernel(engines.bindOu(size, rates, noise), size);
  }

  private static double[] bounded(String name, double[] values) {
    double[] copy = values.clone();
    for (int i = 0; i < copy.length; i++) {
      if (!(Math.abs(copy[i]) <= LARGEST)) {
        throw Checks.element(name, i, copy[i], "at most 1e100 in size");
      }
    }
    return copy;
  }
}
