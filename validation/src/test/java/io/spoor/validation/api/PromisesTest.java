package io.spoor.validation.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The check of the listings must itself tell an addition from a removal or a change. */
class PromisesTest {
  private static final String RELEASED =
      """
      package io.spoor.infer;
      public interface Target extends AutoCloseable {
        int LIMIT = 5;
        double value(double[] point);
        default String name() { return ""; }
        static Target of(int size) { return null; }
        enum Kind { A, B }
        final class Options { public Options(int size) {} }
      }
      """;

  @TempDir Path module;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          int LIMIT = 5;    | int LIMIT = 5; int OTHER = 6;
          int LIMIT = 5;    | int LIMIT = 5; default int size() { return 0; }
          A, B              | A, B, C
          AutoCloseable     | Cloneable, AutoCloseable
          class Options     | class Options implements Cloneable
          point             | position
          static Target     | @Deprecated(since = "2") static Target
          double value(double[] point); | default double value(double[] point) { return 0; }
          """)
  void acceptsAdditionsToJava(String before, String after) throws IOException {
    assertThat(brokenBy(before, after)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          = 5                   | = 6                         | LIMIT
          A, B                  | A                           | Kind B
          extends AutoCloseable | ''                          | AutoCloseable
          double value          | float value                 | double value
          of(int                | of(long                     | of(int)
          (int size) { return   | (int size) throws Exception { return | of(int)
          public Options        | private Options             | Options(int)
          public interface      | interface                   | interface Target
          int LIMIT = 5;        | int LIMIT = 5; int size();  | give a default
          default String name() { return ""; } | String name(); | String name()
          """)
  void refusesRemovalsAndChangesInJava(String before, String after, String named)
      throws IOException {
    assertThat(brokenBy(before, after)).anyMatch(problem -> problem.contains(named));
  }

  @Test
  void aFlagMayGainANameButNotLoseOne() {
    List<String> one = List.of("spoor hmm fit --out");
    List<String> two = List.of("spoor hmm fit -o, --out");
    assertThat(Promises.broken(one, two)).isEmpty();
    assertThat(Promises.broken(two, one)).hasSize(1);
    assertThat(Promises.broken(one, List.of("spoor hmm decode --out"))).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"c", "cli", "spark", "io"})
  void missesNoEntryThatIsRemoved(String name) throws IOException {
    List<String> released = Files.readAllLines(PublicApiTest.LISTINGS.resolve(name + ".txt"));
    for (int i = 0; i < released.size(); i += 1 + released.size() / 25) {
      List<String> today = new ArrayList<>(released);
      String removed = today.remove(i);
      assertThat(Promises.broken(released, today))
          .containsExactly("removed or changed: " + removed);
    }
  }

  private List<String> brokenBy(String before, String after) throws IOException {
    assertThat(RELEASED).contains(before);
    return Promises.broken(listing(RELEASED), listing(RELEASED.replace(before, after)));
  }

  private List<String> listing(String source) throws IOException {
    Path folder = Files.createDirectories(module.resolve("src/main/java"));
    Files.writeString(folder.resolve("Target.java"), source);
    return JavaSurface.of(module).entries;
  }
}
