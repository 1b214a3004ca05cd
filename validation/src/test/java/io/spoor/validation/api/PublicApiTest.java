package io.spoor.validation.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.spoor.cli.Main;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever a release made public is promised for good. Additions need only their Javadoc. */
class PublicApiTest {
  private static final Path ROOT = Path.of(System.getProperty("spoor.root"));

  /** Release 1's listings. Those of each later release go in a folder of their own inside it. */
  static final Path LISTINGS = ROOT.resolve("validation/src/test/resources/api");

  @ParameterizedTest
  @ValueSource(strings = {"kernels", "java-api", "io", "spark"})
  void javaIsDocumentedAndKept(String module) throws IOException {
    JavaSurface surface = JavaSurface.of(ROOT.resolve(module));
    assertThat(surface.undocumented).as("public, but without Javadoc").isEmpty();
    compare(module, surface.entries);
  }

  @Test
  void theCInterfaceIsKept() throws IOException {
    List<String> entries = new ArrayList<>();
    try (Stream<Path> files = Files.walk(ROOT.resolve("native/include"))) {
      for (Path header : files.filter(Files::isRegularFile).toList()) {
        String code =
            Files.readString(header).replaceAll("(?s)/\\*.*?\\*/|#define SPOOR_API[^\n]*", "");
        for (String function : find("SPOOR_API ([^;]*);", code)) {
          entries.add(function.replaceAll("\\s+", " ").replace("( ", "("));
        }
        entries.addAll(find("(typedef [^;]*);", code));
        entries.addAll(find("(SPOOR_\\w+ = [^,}\\s]+)", code));
        entries.addAll(find("(#define \\w+ \\S+)", code));
      }
    }
    compare("c", entries);
  }

  @Test
  void commandsAndFlagsAreKept() throws IOException {
    List<String> entries = new ArrayList<>();
    addCommand(List.of(), entries);
    compare("cli", entries);
  }

  private static void addCommand(List<String> words, List<String> entries) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    String[] args = Stream.concat(words.stream(), Stream.of("--help")).toArray(String[]::new);
    assertThat(Main.run(args, InputStream.nullInputStream(), out, out)).isZero();
    String help = out.toString(UTF_8);
    String command = ("spoor " + String.join(" ", words)).strip();
    for (String flags : find("(?m)^ {2,6}(-[-\\w]+(?:, -[-\\w]+)*)", help)) {
      entries.add(command + " " + flags);
    }
    int list = help.indexOf("\nCommands:");
    for (String name : find("(?m)^  (\\w\\S*)", list < 0 ? "" : help.substring(list))) {
      addCommand(Stream.concat(words.stream(), Stream.of(name)).toList(), entries);
    }
  }

  private static List<String> find(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }

  /** Also leaves today's listing in target/api, from where a release copies it. */
  private static void compare(String name, List<String> entries) throws IOException {
    Path today = Files.createDirectories(ROOT.resolve("validation/target/api"));
    Files.write(today.resolve(name + ".txt"), new TreeSet<>(entries));
    try (Stream<Path> files = Files.walk(LISTINGS)) {
      List<Path> listings = files.filter(file -> file.endsWith(name + ".txt")).toList();
      assertThat(listings).isNotEmpty();
      for (Path listing : listings) {
        assertThat(Promises.broken(Files.readAllLines(listing), entries))
            .as("what breaks the promises of %s, which is never edited", ROOT.relativize(listing))
            .isEmpty();
      }
    }
  }
}
