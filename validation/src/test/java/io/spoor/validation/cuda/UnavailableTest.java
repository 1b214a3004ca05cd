package io.spoor.validation.cuda;

import static org.assertj.core.api.Assertions.assertThat;

import io.spoor.cli.Main;
import io.spoor.validation.Child;
import java.nio.file.Path;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each way to lack a GPU gives status 2 and one line with the remedy. */
class UnavailableTest extends OnStandIn {
  private static final String MAIN = Main.class.getName();

  private static ProcessBuilder askForCuda(Predicate<String> jars, String option) {
    return Child.jvm(jars, option, MAIN, "eval", "--backend", "cuda");
  }

  private static void assertRefused(ProcessBuilder command, String... words) {
    Child child = Child.run(command);
    assertThat(child.output()).startsWith("spoor: the cuda back end").contains(words);
    assertThat(child.output()).hasLineCount(1);
    assertThat(child.status()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({
    "SPOOR_STANDIN_DEVICES, 0, sees no GPU, nvidia-smi",
    "SPOOR_STANDIN_VERSION, 12040, supports CUDA 12.4, driver 580",
    "SPOOR_STANDIN_CAPABILITY, 61, capability 6.1, a newer one",
    "LD_LIBRARY_PATH, '', no NVIDIA driver, driver 580"
  })
  void theMachineLacksSomething(String variable, String value, String cause, String remedy) {
    ProcessBuilder command = askForCuda(jar -> true, "-ea");
    command.environment().put(variable, value);
    assertRefused(command, cause, remedy);
  }

  @Test
  void theRuntimeAndCompilerAreMissing(@TempDir Path cache) {
    String emptyCache = "-Dorg.bytedeco.javacpp.cachedir=" + cache;
    assertRefused(askForCuda(jar -> !jar.contains("cuda-redist"), emptyCache), "cuda-redist jar");
  }

  @Test
  void thePresetIsMissing() {
    assertRefused(askForCuda(jar -> !jar.contains("bytedeco/cuda"), "-ea"), "GPU jars");
  }

  @Test
  void withoutADriverNothingElseChanges() {
    ProcessBuilder command = Child.jvm(MAIN, "info");
    command.environment().remove("LD_LIBRARY_PATH");
    assertThat(Child.run(command).succeeded()).contains("cuda: unavailable", "Default: cpu");
  }

  @Test
  void aDeviceIsNeverTheDefault() {
    assertThat(Child.run(Child.jvm(MAIN, "info")).succeeded())
        .contains("cuda: available", "left on the CPU", "Default: cpu");
  }
}
