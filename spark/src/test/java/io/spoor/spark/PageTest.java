package io.spoor.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Java on this module's page of the manual compiles. */
class PageTest {
  private static final Path ROOT = Path.of(System.getProperty("spoor.root"));

  private static List<String> find(String file, String pattern) throws IOException {
    String text = Files.readString(ROOT.resolve(file));
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }

  @Test
  void javaCompiles(@TempDir Path scratch) throws IOException {
    List<String> packages =
        new ArrayList<>(List.of("java.nio.file", "io.spoor.spark", "org.apache.spark.sql"));
    for (String module : List.of("java-api", "io")) {
      packages.addAll(find(module + "/src/main/java/module-info.java", "exports ([\\w.]+);"));
    }
    List<String> blocks = find("docs/spark.md", "(?sm)^```java\n(.*?)^```");
    assertThat(blocks).isNotEmpty();
    String source =
        "import %s.*; class Page { void run() throws Exception {{%n%s}}}"
            .formatted(String.join(".*; import ", packages), String.join("}{", blocks));
    Path file = Files.writeString(scratch.resolve("Page.java"), source);
    String path = System.getProperty("java.class.path");
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, log, log, "-proc:none", "-cp", path, file.toString());
    assertThat(status).as("%s", log).isZero();
  }
}
