package io.spoor.validation.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.spoor.cli.Main;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Today's commands write every file, column and field that release 1's did, and get the same
 * results from its saved models. {@code validation/release-1/commands.txt} lists the commands.
 */
class ReleasedOutputsTest {
  private static final Path RELEASE =
      Path.of(System.getProperty("spoor.root"), "validation/release-1");
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Numbers that tell of the run, and not of its result. */
  private static final Set<String> CIRCUMSTANCES = Set.of("seconds", "threads");

  /** With covariates, release 1 gave shares and dwell times for conditions that never occur. */
  private static final Pattern CORRECTED =
      Pattern.compile("decode-(nuts|mle)/summary.json.states\\[\\d+].(stationary|dwellTime)");

  /** The tolerance of a command whose values are not compared. */
  private static final double LAYOUT_ONLY = Double.POSITIVE_INFINITY;

  @TempDir Path scratch;

  @TestFactory
  Stream<DynamicTest> commandsWriteWhatTheyDid() throws IOException {
    JsonNode outputs = JSON.readTree(RELEASE.resolve("outputs.json").toFile());
    List<List<String>> lines =
        Files.readAllLines(RELEASE.resolve("commands.txt")).stream()
            .filter(line -> !line.isEmpty() && !line.startsWith("#"))
            .map(line -> List.of(line.split(" +", -1)))
            .toList();
    assertThat(lines).hasSize(outputs.size());
    return lines.stream()
        .map(line -> dynamicTest(line.get(0), () -> check(line, outputs.get(line.get(0)))));
  }

  private void check(List<String> line, JsonNode released) throws IOException {
    Path folder = scratch.resolve(line.get(0));
    double tolerance = line.get(1).equals("layout") ? LAYOUT_ONLY : Double.parseDouble(line.get(1));
    run(line.subList(2, line.size()), folder);
    assertThat(released).isNotEmpty();
    for (Map.Entry<String, JsonNode> entry : released.properties()) {
      Path file = folder.resolve(entry.getKey());
      String place = line.get(0) + "/" + entry.getKey();
      assertThat(file).isNotEmptyFile();
      if (entry.getValue().isArray()) {
        compareTables(place, entry.getValue(), file, tolerance);
      } else if (entry.getValue().isObject()) {
        compareJson(place, entry.getValue(), JSON.readTree(file.toFile()), tolerance);
      }
    }
  }

  private static void run(List<String> command, Path folder) {
    List<String> words = new ArrayList<>();
    for (String word : command) {
      if (word.startsWith("@")) {
        words.add(RELEASE.resolve("files").resolve(word.substring(1).replace('/', '-')).toString());
      } else {
        words.add(word.startsWith("./") ? folder.resolveSibling(word).toString() : word);
      }
    }
    words.addAll(List.of("--seed", "1", "--out", folder.toString()));
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    int status = Main.run(words.toArray(String[]::new), InputStream.nullInputStream(), log, log);
    assertThat(status).as("%s", log).isZero();
  }

  private static void compareTables(String place, JsonNode released, Path file, double tolerance)
      throws IOException {
    List<List<String>> rows;
    try (CsvReader<CsvRecord> reader =
        CsvReader.builder()
            .allowExtraFields(true)
            .commentStrategy(CommentStrategy.SKIP)
            .ofCsvRecord(file)) {
      rows = reader.stream().map(CsvRecord::getFields).toList();
    }
    // Release 1 could write a name twice, and then not read its own file. The second is now
    // renamed.
    List<String> columns = released.get(0).valueStream().map(JsonNode::asText).distinct().toList();
    assertThat(rows.get(0)).as("the columns of %s", place).containsSubsequence(columns);
    if (tolerance != LAYOUT_ONLY) {
      assertThat(rows).as("the rows of %s", place).hasSize(released.size());
      for (int column = 0; column < columns.size(); column++) {
        int today = rows.get(0).indexOf(columns.get(column));
        for (int row = 1; row < rows.size(); row++) {
          compareCells(
              "%s, row %s of %s".formatted(place, row, columns.get(column)),
              released.get(row).get(column).asText(),
              rows.get(row).get(today),
              tolerance);
        }
      }
    }
  }

  private static void compareCells(String place, String released, String today, double tolerance) {
    if (released.matches("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?")) {
      double expected = Double.parseDouble(released);
      assertThat(today).as(place).isNotEmpty();
      assertThat(Double.parseDouble(today))
          .as(place)
          .isCloseTo(expected, within(tolerance * (1 + Math.abs(expected))));
    } else {
      assertThat(today).as(place).isEqualTo(released);
    }
  }

  /** Sentences may be reworded, and a statistic that a short run cannot estimate is null. */
  private static void compareJson(
      String place, JsonNode released, JsonNode today, double tolerance) {
    assertThat(today).as("the field %s", place).isNotNull();
    if (released.isNull() || (today.isNull() && released.isNumber() && tolerance == LAYOUT_ONLY)) {
      return;
    }
    assertThat(today.getNodeType()).as("the type of %s", place).isEqualTo(released.getNodeType());
    if (released.isObject()) {
      for (Map.Entry<String, JsonNode> field : released.properties()) {
        String name = field.getKey();
        boolean isCorrected = CORRECTED.matcher(place + "." + name).matches();
        double own = CIRCUMSTANCES.contains(name) || isCorrected ? LAYOUT_ONLY : tolerance;
        compareJson(place + "." + name, field.getValue(), today.get(name), own);
      }
    } else if (released.isArray() && !released.path(0).isTextual()) {
      int size =
          tolerance == LAYOUT_ONLY ? Math.min(released.size(), today.size()) : released.size();
      for (int i = 0; i < size; i++) {
        compareJson(place + "[" + i + "]", released.get(i), today.get(i), tolerance);
      }
    } else if (released.isNumber() && tolerance != LAYOUT_ONLY) {
      compareCells(place, released.asText(), today.asText(), tolerance);
    }
  }
}
