package io.spoor.validation.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import io.spoor.cli.Main;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever is public is promised for good, so it may change only together with its listing. */
class PublicApiTest {
  private static final Path ROOT = Path.of(System.getProperty("spoor.root"));

  @ParameterizedTest
  @ValueSource(strings = {"kernels", "java-api", "io", "spark"})
  void javaIsDocumentedAndListed(String module) throws IOException {
    JavaSurface surface = JavaSurface.of(ROOT.resolve(module));
    assertThat(surface.undocumented).as("public, but without Javadoc").isEmpty();
    compare(module, surface.entries);
  }

  @Test
  void theCInterfaceIsListed() throws IOException {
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
  void commandsAndFlagsAreListed() throws IOException {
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

  private static void compare(String name, List<String> entries) throws IOException {
    Path listing = Path.of("validation/src/test/resources/api", name + ".txt");
    Set<String> listed = new TreeSet<>(Files.readAllLines(ROOT.resolve(listing)));
    Set<String> found = new TreeSet<>(entries);
    if (!found.equals(listed)) {
      Path update = Path.of("validation/target/api", name + ".txt");
      Files.createDirectories(ROOT.resolve(update).getParent());
      Files.write(ROOT.resolve(update), found);
      fail(
          "Promised, but gone (restore these):%n%sNew (hide these, or promise them for good):%n%s"
              + "To accept the change: cp %s %s",
          difference(listed, found), difference(found, listed), update, listing);
    }
  }

  private static String difference(Set<String> all, Set<String> except) {
    return all.stream()
        .filter(entry -> !except.contains(entry))
        .map(entry -> "  " + entry + "\n")
        .collect(Collectors.joining());
  }
}
