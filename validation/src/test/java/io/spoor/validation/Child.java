package io.spoor.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A process that has ended: its status, and its standard output and error together. */
public record Child(int status, String output) {
  /** Prepares a JVM with the tests' class path. The arguments begin with options or a class. */
  public static ProcessBuilder jvm(String... arguments) {
    return jvm(entry -> true, arguments);
  }

  /** The same, with only some of the class path. */
  public static ProcessBuilder jvm(Predicate<String> keeps, String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin/java").toString());
    command.addAll(List.of("-XX:+UseSerialGC", "--enable-native-access=ALL-UNNAMED"));
    for (String name : List.of("spoor.root", "org.bytedeco.javacpp.cachedir")) {
      command.add("-D" + name + "=" + System.getProperty(name));
    }
    command.add("-cp");
    command.add(
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .filter(keeps)
            .collect(Collectors.joining(File.pathSeparator)));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command);
  }

  /** Runs a process to its end, with nothing on its standard input. */
  public static Child run(ProcessBuilder builder) {
    try {
      Path log = Files.createTempFile("spoor-child", ".log");
      Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
      try {
        process.getOutputStream().close();
        assertThat(process.waitFor(10, TimeUnit.MINUTES)).as("the process ends").isTrue();
        return new Child(process.exitValue(), Files.readString(log));
      } finally {
        process.destroyForcibly();
        Files.delete(log);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  /** Asserts status 0, and returns the output. */
  public String succeeded() {
    assertThat(status).as(output).isZero();
    return output;
  }
}
