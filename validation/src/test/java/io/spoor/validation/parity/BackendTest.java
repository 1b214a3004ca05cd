package io.spoor.validation.parity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.spoor.kernels.Backend;
import io.spoor.kernels.BackendUnavailableException;
import org.junit.jupiter.api.Test;

class BackendTest {
  /** Without this, a library that failed to load would let every parity test pass unnoticed. */
  @Test
  void theNativeBackEndLoadsUnlessItWasLeftOut() {
    assumeTrue(System.getProperty("spoor.javaOnly") == null, "a Java-only build");
    assertThat(Backend.named("cpu").details().get("BLAS core"))
        .isNotEmpty()
        .doesNotContain("unavailable");
    assertThat(Backend.auto().name()).isEqualTo("cpu");
    assertThat(Parity.accelerated()).extracting(Backend::name).contains("cpu:baseline");
    assertThat(Backend.named("cpu:baseline").details())
        .containsEntry("instruction set", "baseline");
  }

  @Test
  void everyAvailableBackEndOpensByItsName() {
    assertThat(Parity.all().get(0)).isSameAs(Backend.reference());
    for (Backend backend : Parity.all()) {
      assertThat(Backend.named(backend.name()).details()).isEqualTo(backend.details());
    }
  }

  @Test
  void anUnknownNameIsAnError() {
    for (String name : new String[] {"", "gpu", "java:avx2", "cpu:sse9", "cpu:"}) {
      assertThatThrownBy(() -> Backend.named(name))
          .isInstanceOf(BackendUnavailableException.class)
          .hasMessageContaining("is unavailable: ");
    }
  }
}
