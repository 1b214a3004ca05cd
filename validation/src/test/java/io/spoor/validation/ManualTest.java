package io.spoor.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.spoor.cli.Main;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * The manual works: a page's {@code sh} blocks run in order in an empty folder, its {@code java}
 * blocks compile as method bodies, and its links lead somewhere.
 */
class ManualTest {
  private static final Path ROOT = Path.of(System.getProperty("spoor.root"));

  /** This page's Java needs Spark, so the module {@code spark} compiles it. */
  private static final String SPARK_PAGE = "spark.md";

  @TempDir Path scratch;

  private static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      Stream<Path> pages = docs.filter(file -> file.toString().endsWith(".md")).sorted();
      return Stream.concat(Stream.of(ROOT.resolve("README.md")), pages).toList();
    }
  }

  private static List<String> find(Path file, String pattern) throws IOException {
    return Pattern.compile(pattern)
        .matcher(Files.readString(file))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  private static List<String> blocks(Path page, String language) throws IOException {
    return find(page, "(?sm)^```" + language + "\n(.*?)^```");
  }

  /** The README's commands build and test the project, so {@code .ci/run} runs those. */
  @TestFactory
  List<DynamicTest> commandsRun() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (Path page : pages()) {
      String script = String.join("", blocks(page, "sh"));
      if (!script.isEmpty() && !page.endsWith("README.md")) {
        tests.add(dynamicTest(page.getFileName().toString(), () -> run(script)));
      }
    }
    assertThat(tests).isNotEmpty();
    return tests;
  }

  private void run(String script) throws IOException {
    Path folder = Files.createTempDirectory(scratch, "page");
    Path link = Files.createSymbolicLink(folder.resolve("examples"), ROOT.resolve("examples"));
    List<String> command = new ArrayList<>(List.of("bash", "-euo", "pipefail", "-c"));
    command.add("jvm=(\"$@\"); spoor() { \"${jvm[@]}\" \"$@\"; }\n" + script);
    command.add("page");
    command.addAll(Child.jvm(Main.class.getName()).command());
    Child.run(new ProcessBuilder(command).directory(folder.toFile())).succeeded();
    Files.delete(link);
  }

  @Test
  void javaCompiles() throws IOException {
    List<String> packages = new ArrayList<>(List.of("java.util", "java.nio.file"));
    for (String module : List.of("kernels", "java-api", "io")) {
      Path descriptor = ROOT.resolve(module).resolve("src/main/java/module-info.java");
      packages.addAll(find(descriptor, "exports ([\\w.]+);"));
    }
    String imports =
        packages.stream().map(name -> "import " + name + ".*;").collect(Collectors.joining());
    List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", scratch.toString()));
    int options = arguments.size();
    for (Path page : pages()) {
      for (String block : page.endsWith(SPARK_PAGE) ? List.<String>of() : blocks(page, "java")) {
        String name = page.getFileName().toString().replaceAll("\\W", "_") + arguments.size();
        String source = imports + "class " + name + " { void run() throws Exception {\n";
        Path file = Files.writeString(scratch.resolve(name + ".java"), source + block + "}}");
        arguments.add(file.toString());
      }
    }
    assertThat(arguments).hasSizeGreaterThan(options);
    arguments.addAll(List.of("-cp", System.getProperty("java.class.path")));
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler().run(null, log, log, arguments.toArray(String[]::new));
    assertThat(status).as("%s", log).isZero();
  }

  @Test
  void linksLeadSomewhere() throws IOException {
    List<String> broken = new ArrayList<>();
    for (Path page : pages()) {
      for (String target : find(page, "\\]\\(([\\w./-]+)[#)]")) {
        if (!Files.exists(page.resolveSibling(target))) {
          broken.add(page.getFileName() + " links to " + target);
        }
      }
    }
    assertThat(broken).isEmpty();
  }
}
