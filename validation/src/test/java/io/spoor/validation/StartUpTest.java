package io.spoor.validation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.spoor.kernels.Backend;
import io.spoor.kernels.hmm.MovementData;
import io.spoor.kernels.hmm.MovementKernel;
import io.spoor.kernels.hmm.MovementLayout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Loading the native back end in new JVMs, each of whose eight threads makes a first call. */
class StartUpTest {
  private static final int THREADS = 8;
  private static final String CACHE = "-Dorg.bytedeco.javacpp.cachedir=";

  @TempDir Path folder;
  private final List<Process> started = new ArrayList<>();

  /** Says that it is ready, waits for its input to end, and prints each thread's answer. */
  static final class Probe {
    private Probe() {}

    public static void main(String[] args) throws Exception {
      System.out.println();
      System.in.readAllBytes();
      CyclicBarrier together = new CyclicBarrier(THREADS);
      Callable<String> call =
          () -> {
            together.await();
            return answer(Backend.auto());
          };
      ExecutorService threads = Executors.newFixedThreadPool(THREADS);
      List<Future<String>> answers = threads.invokeAll(Collections.nCopies(THREADS, call));
      threads.shutdown();
      for (Future<String> answer : answers) {
        System.out.println(answer.get());
      }
    }

    /** Asking for the details loads OpenBLAS. */
    static String answer(Backend backend) {
      MovementData data =
          MovementData.of(new int[] {2}, new double[] {1, 2}, new double[] {0.5, -1});
      try (MovementKernel kernel = backend.hmm().bind(MovementLayout.of(1, 1), data)) {
        double value = kernel.logLikelihood(new double[] {2, 1, 0, 1, 0, 0});
        return String.format(Locale.ROOT, "%s %s %.9f", backend, backend.details(), value);
      }
    }
  }

  @BeforeEach
  void needsNativeCode() {
    assumeTrue(Backend.auto().name().equals("cpu"), "this build has no native back end");
    assertThat(Backend.auto().details().toString()).doesNotContain("unavailable");
  }

  @AfterEach
  void stop() {
    started.forEach(Process::destroyForcibly);
  }

  private Process start(String... options) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx32m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.addAll(List.of(options));
    command.addAll(List.of("--enable-native-access=ALL-UNNAMED", Probe.class.getName()));
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    Process process = builder.start();
    started.add(process);
    return process;
  }

  /** Checks that every thread used the back end, and returns what was logged. */
  private static String finish(Process process, Backend expected) throws Exception {
    process.getOutputStream().close();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String log = new String(process.getErrorStream().readAllBytes(), UTF_8);
    assertThat(out.strip().lines())
        .as(log)
        .isEqualTo(Collections.nCopies(THREADS, Probe.answer(expected)));
    assertThat(process.waitFor()).isZero();
    return log;
  }

  @Test
  void eightJvmsFillAnEmptyCacheTogether() throws Exception {
    for (int i = 0; i < 8; i++) {
      start(CACHE + folder.resolve("cache"));
    }
    for (Process process : started) {
      assertThat(process.getInputStream().read()).isPositive();
    }
    for (Process process : started) {
      process.getOutputStream().close();
    }
    for (Process process : started) {
      assertThat(finish(process, Backend.auto())).doesNotContain("WARNING");
    }
  }

  @Test
  void filesThatWereCutShortAreUnpackedAgain() throws Exception {
    finish(start(CACHE + folder), Backend.auto());
    try (Stream<Path> files = Files.walk(folder)) {
      List<Path> libraries =
          files.filter(file -> file.toString().matches(".*/lib[^/]*\\.(so|dylib).*")).toList();
      assertThat(libraries).isNotEmpty();
      for (Path library : libraries) {
        Files.writeString(library, "half");
      }
    }
    finish(start(CACHE + folder), Backend.auto());
  }

  @Test
  void withoutAHomeTheTemporaryFolderServesAndWithNeitherTheReferenceDoes() throws Exception {
    // Nothing can be made under a file, not even by root.
    Path file = Files.createFile(folder.resolve("file"));
    String home = "-Duser.home=" + file;
    finish(start(home, "-Djava.io.tmpdir=" + folder), Backend.auto());
    assertThat(finish(start(home, "-Djava.io.tmpdir=" + file), Backend.reference()))
        .containsOnlyOnce("slower Java kernels")
        .contains(CACHE);
  }
}
