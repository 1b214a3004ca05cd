package io.spoor.validation.hardening;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectPackage;

import io.spoor.kernels.Backend;
import io.spoor.validation.Child;
import io.spoor.validation.parity.Parity;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.platform.launcher.TagFilter;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

/**
 * The parity and property tests again, on a JNI library built with ASan and UBSan. Its baseline
 * build has the eight lanes of AVX-512, so that those are tested on any processor.
 */
@Tag("long")
class SanitizedTest {
  private static final Path NATIVE = Path.of(System.getProperty("spoor.root"), "native");
  private static final String PLATFORM = "linux-x86_64";

  private static String run(String... command) {
    return Child.run(new ProcessBuilder(command)).succeeded().trim();
  }

  @Test
  void noArgumentReachesBadMemory() {
    Path built = NATIVE.resolve("cpu/target");
    Path blas = built.resolve("blas/org/bytedeco/openblas/" + PLATFORM);
    assumeTrue(Files.isDirectory(blas), "needs a native build on " + PLATFORM);
    Path folder = NATIVE.resolve("target/sanitized-jni");
    Path classes = folder.resolve("classes");
    run(
        "cmake",
        "-S" + NATIVE,
        "-B" + folder,
        "-DCMAKE_BUILD_TYPE=Sanitized",
        "-DCMAKE_CXX_FLAGS=-O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all",
        "-DSPOOR_BASELINE_BYTES=64",
        "-DSPOOR_BLAS_DIR=" + blas,
        "-DSPOOR_JNI_DIR=" + built.resolve("cmake/jni"),
        "-DSPOOR_JAVA_HOME=" + System.getProperty("java.home"),
        "-DSPOOR_JNI_OUTPUT=" + classes.resolve("io/spoor/cpu/core/" + PLATFORM));
    run("cmake", "--build", folder.toString(), "--target", "jnispoor", "--parallel", "2");

    ProcessBuilder jvm = Child.jvm(jar -> !jar.contains("cuda"), "-ea", Suite.class.getName());
    List<String> command = jvm.command();
    int path = command.indexOf("-cp") + 1;
    command.set(path, classes + File.pathSeparator + command.get(path));
    // ASan must come first, and must find the C++ library's exceptions when it starts.
    String asan = run("c++", "-print-file-name=libasan.so");
    jvm.environment().put("LD_PRELOAD", asan + ":" + run("c++", "-print-file-name=libstdc++.so"));
    // The JVM uses segmentation faults for its own purposes, and frees little on exit.
    jvm.environment()
        .put("ASAN_OPTIONS", "handle_segv=0:detect_leaks=0:allocator_may_return_null=1");
    assertThat(Child.run(jvm).succeeded()).contains("sanitized: true", " 0 tests failed");
  }

  /** Runs the parity package, and says whether the sanitized library was the one in use. */
  public static final class Suite {
    private Suite() {}

    public static void main(String[] args) throws IOException {
      Backend.named("cpu");
      String mapped = Files.readString(Path.of("/proc/self/maps"));
      System.out.println("sanitized: " + mapped.contains("libubsan"));
      SummaryGeneratingListener listener = new SummaryGeneratingListener();
      LauncherFactory.create()
          .execute(
              LauncherDiscoveryRequestBuilder.request()
                  .selectors(selectPackage(Parity.class.getPackageName()))
                  .filters(TagFilter.excludeTags("long"))
                  .configurationParameter("jqwik.database", "")
                  .build(),
              listener);
      PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
      listener.getSummary().printFailuresTo(out);
      listener.getSummary().printTo(out);
      System.exit(listener.getSummary().getTestsSucceededCount() > 0 ? 0 : 1);
    }
  }
}
