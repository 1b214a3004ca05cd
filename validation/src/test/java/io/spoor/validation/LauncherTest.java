package io.spoor.validation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher script, in a toy checkout whose only tools are stand-ins and basic utilities. */
class LauncherTest {
  private static final List<String> UTILITIES =
      List.of(
          "bash cat chmod cksum wc cp find ln mkdir mktemp mv readlink rm rmdir sed sleep tail touch"
              .split(" ", -1));

  private record Run(int status, String out, String err) {}

  @TempDir Path home;
  private Path checkout;
  private Path bin;
  private Path source;
  private final Map<String, String> environment = new HashMap<>();

  @BeforeEach
  void layOutCheckout() throws IOException {
    checkout = Files.createDirectory(home.resolve("a checkout"));
    for (String module : List.of("kernels", "native", "java-api", "io", "cli")) {
      Files.createDirectories(checkout.resolve(module + "/src/main/java"));
    }
    Files.createFile(checkout.resolve("pom.xml"));
    source = Files.createFile(checkout.resolve("io/src/main/java/A.java"));
    Path launcher = Path.of(System.getProperty("spoor.root"), "spoor");
    executable(checkout.resolve("spoor"), Files.readString(launcher));
    Files.createSymbolicLink(home.resolve("link"), Path.of("a checkout/spoor"));

    bin = Files.createDirectory(home.resolve("bin"));
    for (String utility : UTILITIES) {
      Path usual = Path.of("/usr/bin", utility);
      Files.createSymbolicLink(
          bin.resolve(utility), Files.exists(usual) ? usual : Path.of("/bin", utility));
    }
    tool("javac", "");
    tool("cmake", "");
    tool("c++", "");
    tool(
        "java",
        """
        case "$*" in
          -XshowSettings*) printf 'java.specification.version = 17\\njava.home = %s\\n' "$HOME" ;;
          *cli.Main*) printf '<%s>' "$@"; cat ;;
        esac
        """);
    tool(
        "mvn",
        """
        cat; echo noise; echo "$*" >>"$HOME/builds"
        mkdir -p cli/target; touch cli/target/spoor-cli.jar cli/target/io.jar
        printf %s "$PWD/cli/target/io.jar" >cli/target/classpath.txt
        """);
    environment.putAll(Map.of("PATH", bin.toString(), "HOME", home.toString()));
  }

  private void tool(String name, String script) throws IOException {
    executable(bin.resolve(name), "#!/bin/sh\n" + script);
  }

  private static void executable(Path file, String text) throws IOException {
    assertThat(Files.writeString(file, text).toFile().setExecutable(true)).isTrue();
  }

  private Process start() throws IOException {
    return start("./link", "two words", "*");
  }

  private Process start(String... command) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().clear();
    builder.environment().putAll(environment);
    Path input = home.resolve("input");
    if (!Files.exists(input)) {
      Files.writeString(input, "request");
    }
    return builder.directory(home.toFile()).redirectInput(input.toFile()).start();
  }

  private static Run finish(Process process) throws IOException, InterruptedException {
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Run(process.waitFor(), out, err);
  }

  private List<String> builds() throws IOException {
    return Files.readAllLines(home.resolve("builds"));
  }

  @Test
  void theCommandGetsItsArgumentsAndStreamsUntouched() throws Exception {
    environment.put("SPOOR_JAVA_OPTS", "-Xmx1g -XX:+UseG1GC");
    Run run = finish(start());
    assertThat(run.out)
        .contains("<-Xmx1g><-XX:+UseG1GC>")
        .endsWith("<io.spoor.cli.Main><two words><*>request")
        .doesNotContain("noise", "SerialGC", "cli/target");
    assertThat(run.err).contains("building");
  }

  @Test
  void onlyANativeFitOfASmallFileGoesWithoutTheOptimisingCompiler() throws Exception {
    String quick = "<-XX:TieredStopAtLevel=1>";
    Files.write(home.resolve("a b.csv"), new byte[10]);
    Files.write(home.resolve("large.csv"), new byte[3_000_000]);
    assertThat(finish(start("./link", "hmm", "fit", "a b.csv")).out).contains(quick);
    for (String[] command :
        new String[][] {
          {"./link", "hmm", "fit", "large.csv"},
          {"./link", "hmm", "fit", "a b.csv", "--backend", "java"},
          {"./link", "hmm", "fit", "/dev/null"},
          {"./link", "lmdp", "fit", "a b.csv"},
          {"./link", "hmm"}
        }) {
      assertThat(finish(start(command)).out).endsWith("request").doesNotContain(quick);
    }
  }

  @Test
  void anUnpackedArchiveBuildsNothingAndTakesMoreJars() throws Exception {
    Path jar = Files.createDirectory(checkout.resolve("lib")).resolve("spoor-cli.jar");
    Files.createFile(jar);
    Files.delete(bin.resolve("mvn"));
    environment.put("SPOOR_CLASSPATH", "gpu jars/*:b.jar");
    assertThat(finish(start()).out).contains("<-cp><" + jar.toRealPath() + ":gpu jars/*:b.jar>");
  }

  @Test
  void onlyAChangedSourceCausesABuild() throws Exception {
    finish(start());
    assertThat(finish(start()).err).isEmpty();
    assertThat(builds()).hasSize(1);

    Files.setLastModifiedTime(source, FileTime.from(Instant.now()));
    finish(start());
    assertThat(builds()).hasSize(2);
    Files.delete(source);
    finish(start());
    assertThat(builds()).hasSize(3);
  }

  @Test
  void commandsStartedTogetherBuildOnceDespiteADeadLock() throws Exception {
    Path folder = Files.createDirectories(checkout.resolve("target/launcher"));
    Files.createSymbolicLink(folder.resolve("lock"), Path.of("99999999"));
    for (Process process : List.of(start(), start(), start())) {
      Run run = finish(process);
      assertThat(run.out).as(run.err).endsWith("request");
    }
    assertThat(builds()).hasSize(1);
  }

  @Test
  void aMissingCompilerPointsToTheJavaOnlyBuild() throws Exception {
    Files.delete(bin.resolve("c++"));
    Run run = finish(start());
    assertThat(run.status).isEqualTo(1);
    assertThat(run.err).contains("C++17 compiler", "apt install", "SPOOR_JAVA_ONLY=1");

    environment.put("SPOOR_JAVA_ONLY", "1");
    assertThat(finish(start()).status).isZero();
    assertThat(builds()).singleElement().asString().contains("-Dspoor.javaOnly");
  }

  @Test
  void aFailedBuildShowsWhyAndRunsNothing() throws Exception {
    tool("mvn", "echo 'no such symbol'; exit 1");
    Run run = finish(start());
    assertThat(run.status).isEqualTo(1);
    assertThat(run.out).isEmpty();
    assertThat(run.err).contains("no such symbol", "the build failed");
  }

  @Test
  void missingMavenOrJavaIsNamed() throws Exception {
    Files.delete(bin.resolve("mvn"));
    assertThat(finish(start()).err).contains("Maven was not found");
    Files.delete(bin.resolve("java"));
    assertThat(finish(start()).err).contains("Install a JDK");
  }
}
