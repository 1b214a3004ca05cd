package io.spoor.validation.hardening;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.spoor.cli.Main;
import io.spoor.kernels.Backend;
import io.spoor.validation.Child;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What loading the native libraries does to the process and to the cache, and when it fails. */
class LoadingTest {
  private static final String RESOURCES = "io/spoor/cpu/core/linux-x86_64/";

  @TempDir Path folder;

  @BeforeEach
  void needsNativeCodeOnLinux() {
    assumeTrue(
        ClassLoader.getSystemResource(RESOURCES + "libjnispoor.so") != null,
        "needs a native build on Linux");
  }

  /** Returns a JVM whose class path starts with a jar, always of one name, of one library. */
  private ProcessBuilder jvmWith(String library, byte[] content, String... arguments)
      throws IOException {
    Path jar = Files.createTempDirectory(folder, "build").resolve("spoor-cpu.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      out.setLevel(0);
      out.putNextEntry(new JarEntry(RESOURCES + library));
      out.write(content);
    }
    ProcessBuilder jvm = Child.jvm(entry -> !entry.contains("cuda"), arguments);
    List<String> command = jvm.command();
    int path = command.indexOf("-cp") + 1;
    command.set(path, jar + File.pathSeparator + command.get(path));
    command.add(path + 1, "-Dorg.bytedeco.javacpp.cachedir=" + folder.resolve("cache"));
    return jvm;
  }

  @Test
  void withoutOpenBlasLargeKernelsRunInJavaAfterOneWarningAndTheCheckFails() throws IOException {
    byte[] broken = "not a library".getBytes(StandardCharsets.UTF_8);
    Child check =
        Child.run(jvmWith("libopenblas.so.0", broken, Main.class.getName(), "info", "--check"));
    assertThat(check.output())
        .containsOnlyOnce("slower Java kernels for large matrices")
        .contains("BLAS core: unavailable", "cpu:baseline: FAILED to run large matrices")
        .doesNotContain("BLAS FAILED", "internal error");
    assertThat(check.status()).isEqualTo(1);
  }

  @Test
  void twoBuildsOfOneVersionKeepTheirOwnFiles() throws IOException {
    byte[] library;
    try (InputStream in = ClassLoader.getSystemResourceAsStream(RESOURCES + "libjnispoor.so")) {
      library = in.readAllBytes();
    }
    String main = Main.class.getName();
    assertThat(
            Child.run(jvmWith("libjnispoor.so", library, main, "eval", "--backend=cpu")).status())
        .isZero();
    // The same name and size, but it cannot load.
    library[0]++;
    assertThat(
            Child.run(jvmWith("libjnispoor.so", library, main, "eval", "--backend=cpu")).output())
        .contains("did not load");
    try (Stream<Path> files = Files.walk(folder.resolve("cache"))) {
      assertThat(files.filter(file -> file.endsWith("libjnispoor.so"))).hasSize(2);
    }
  }

  @Test
  void openBlasStartsNoThreadAndASecondClassLoaderGetsTheNativeBackEnd() {
    ProcessBuilder jvm = Child.jvm("-XX:-UseDynamicNumberOfCompilerThreads", Host.class.getName());
    jvm.environment().keySet().removeIf(name -> name.endsWith("_NUM_THREADS"));
    assertThat(Child.run(jvm).succeeded())
        .contains("new threads: 0", "same processors: true", "second loader: cpu")
        .doesNotContain("unavailable");
  }

  static final class Host {
    private Host() {}

    public static void main(String[] args) throws Exception {
      Backend backend = Backend.named("cpu");
      long threads = threads();
      int processors = Runtime.getRuntime().availableProcessors();
      // Asking for the details loads OpenBLAS.
      System.out.println(backend.details());
      System.out.println("new threads: " + (threads() - threads));
      System.out.println(
          "same processors: " + (Runtime.getRuntime().availableProcessors() == processors));

      List<URL> path = new ArrayList<>();
      for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
        path.add(Path.of(entry).toUri().toURL());
      }
      try (URLClassLoader second =
          new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
        Class<?> type = second.loadClass(Backend.class.getName());
        System.out.println("second loader: " + type.getMethod("auto").invoke(null));
      }
    }

    private static long threads() throws IOException {
      try (Stream<Path> tasks = Files.list(Path.of("/proc/self/task"))) {
        return tasks.count();
      }
    }
  }
}
