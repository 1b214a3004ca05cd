package io.spoor.validation.cuda;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.spoor.kernels.Backend;
import org.junit.jupiter.api.BeforeAll;

/** The base of tests that need the host stand-in, which {@code mvn -Pcuda} provides. */
abstract class OnStandIn {
  @BeforeAll
  static void assumeStandIn() {
    assumeTrue(
        Backend.available().stream()
            .anyMatch(each -> each.details().getOrDefault("device", "").contains("stand-in")),
        "needs the cuda profile, on a machine without a GPU");
  }
}
