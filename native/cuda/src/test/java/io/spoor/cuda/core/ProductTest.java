package io.spoor.cuda.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatRuntimeException;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Row-major products through column-major cuBLAS. Small integers make every answer exact. */
class ProductTest {
  @ParameterizedTest
  @CsvSource({"false,false", "false,true", "true,false", "true,true"})
  void paddedProductsAreRightInBothPrecisions(boolean transposesA, boolean transposesB) {
    Product shape = new Product(transposesA, transposesB, 3, 5, 7, 9, 8, 6);
    SplittableRandom random = new SplittableRandom(1);
    double[] a = random.ints(63, -9, 10).asDoubleStream().toArray();
    double[] b = random.ints(56, -9, 10).asDoubleStream().toArray();
    double[] c = random.ints(18, -9, 10).asDoubleStream().toArray();
    double[] expected = c.clone();
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 5; j++) {
        expected[i * 6 + j] *= 3;
        for (int k = 0; k < 7; k++) {
          expected[i * 6 + j] +=
              2 * a[transposesA ? k * 9 + i : i * 9 + k] * b[transposesB ? j * 8 + k : k * 8 + j];
        }
      }
    }
    float[] single = floats(c);
    try (Workspace gpu = new Workspace(StandIn.device())) {
      DeviceArray out = gpu.copyOf(single);
      gpu.multiply(shape, 2, gpu.copyOf(floats(a)), gpu.copyOf(floats(b)), 3, out);
      out.download(single);
      out = gpu.copyOf(c);
      gpu.multiply(shape, 2, gpu.copyOf(a), gpu.copyOf(b), 3, out);
      out.download(c);
    }
    assertThat(c).containsExactly(expected);
    assertThat(single).containsExactly(floats(expected));
  }

  @Test
  void aProductBeyondItsArraysIsRefused() {
    try (Workspace gpu = new Workspace(StandIn.device())) {
      DeviceArray small = gpu.doubles(8);
      Product shape = Product.of(false, false, 3, 3, 3);
      assertThatRuntimeException().isThrownBy(() -> gpu.multiply(shape, 1, small, small, 0, small));
    }
  }

  private static float[] floats(double[] values) {
    float[] result = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      result[i] = (float) values[i];
    }
    return result;
  }
}
