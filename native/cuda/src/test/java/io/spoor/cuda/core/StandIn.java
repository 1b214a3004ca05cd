package io.spoor.cuda.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.spoor.kernels.Backend;
import io.spoor.kernels.internal.spi.UnavailableException;
import org.bytedeco.cuda.global.cudart;
import org.bytedeco.javacpp.SizeTPointer;

/** Steers and questions the stand-in for the driver. The numbers are those in driver.cpp. */
final class StandIn {
  static final int FAIL_AFTER = 1000;
  static final int CAPACITY = 1001;
  static final int ALLOCATIONS = 1002;
  static final int CONTEXT_DEPTH = 1003;
  static final int CLEAR_FAULT = 1004;

  private StandIn() {}

  /** Skips a test on a real device, which cannot be made to fail. */
  static void assume() {
    assumeTrue(Backend.named("cuda").details().get("device").contains("stand-in"), "a real GPU");
  }

  static Device device() {
    try {
      return Device.open(0);
    } catch (UnavailableException e) {
      throw new AssertionError(e.reason(), e);
    }
  }

  static void set(int control, long value) {
    assertThat(cudart.cuCtxSetLimit(control, value)).isZero();
  }

  static long get(int control) {
    try (SizeTPointer value = new SizeTPointer(1)) {
      assertThat(cudart.cuCtxGetLimit(value, control)).isZero();
      return value.get();
    }
  }
}
