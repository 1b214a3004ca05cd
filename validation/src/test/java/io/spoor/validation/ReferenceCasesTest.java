package io.spoor.validation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.spoor.cli.Main;
import io.spoor.kernels.Backend;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Every file of cases with known answers, through {@code spoor eval}, on every back end. */
public class ReferenceCasesTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Path CASES =
      Path.of(System.getProperty("spoor.root"), "validation/src/test/resources/cases");

  @TestFactory
  List<DynamicNode> casesAgree() throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.list(CASES)) {
      files = all.filter(file -> file.toString().endsWith(".jsonl")).sorted().toList();
    }
    assertThat(files).isNotEmpty();
    List<DynamicNode> groups = new ArrayList<>();
    for (Backend backend : Backend.available()) {
      for (Path file : files) {
        groups.add(dynamicContainer(backend + " " + file.getFileName(), checks(backend, file)));
      }
    }
    return groups;
  }

  /** Runs one operation's cases outside JUnit. */
  public static void run(Backend backend, String operation) throws Throwable {
    for (DynamicTest check : checks(backend, CASES.resolve(operation + ".jsonl"))) {
      check.getExecutable().execute();
    }
  }

  private static List<DynamicTest> checks(Backend backend, Path file) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    String[] args = {"eval", "--backend", backend.name(), file.toString()};
    assertThat(Main.run(args, InputStream.nullInputStream(), out, err)).as("%s", err).isZero();
    // A fault in Spoor also answers with an error, but leaves a trace here.
    assertThat(err.toString(UTF_8)).isEmpty();
    List<String> cases = Files.readAllLines(file);
    List<String> answers = out.toString(UTF_8).lines().toList();
    assertThat(answers).isNotEmpty().hasSameSizeAs(cases);

    List<DynamicTest> checks = new ArrayList<>();
    for (int i = 0; i < cases.size(); i++) {
      JsonNode known = JSON.readTree(cases.get(i));
      JsonNode answer = JSON.readTree(answers.get(i));
      String name = backend + ", " + known.get("op").asText() + ", " + known.get("about").asText();
      checks.add(dynamicTest(name, () -> check(known, answer, name)));
    }
    return checks;
  }

  private static void check(JsonNode known, JsonNode answer, String name) {
    String error = answer.path("error").asText();
    if (known.get("expected").has("error")) {
      assertThat(error).as("%s: the refusal", name).isNotEmpty();
    } else {
      assertThat(error).as(name).isEmpty();
      compare(known.get("expected"), answer, known.get("tolerance"), name + ": ");
    }
  }

  /** Decimals agree within the tolerance; all else exactly. An answer may have further fields. */
  private static void compare(JsonNode expected, JsonNode actual, JsonNode tolerance, String at) {
    if (expected.isObject() && actual.isObject()) {
      for (Map.Entry<String, JsonNode> field : expected.properties()) {
        String name = field.getKey();
        compare(field.getValue(), actual.path(name), tolerance, at + "." + name);
      }
    } else if (expected.isArray() && actual.isArray() && expected.size() == actual.size()) {
      for (int i = 0; i < expected.size(); i++) {
        compare(expected.get(i), actual.get(i), tolerance, at + "[" + i + "]");
      }
    } else if (expected.isNumber() && actual.isNumber()) {
      double size = Math.max(Math.abs(expected.asDouble()), Math.abs(actual.asDouble()));
      double allowed =
          Math.max(
              size * tolerance.get("relative").asDouble(), tolerance.get("absolute").asDouble());
      assertThat(Math.abs(actual.asDouble() - expected.asDouble()))
          .as("%s: expected %s, got %s", at, expected, actual)
          .isLessThanOrEqualTo(expected.isIntegralNumber() ? 0 : allowed);
    } else {
      assertThat((Object) actual).as(at).isEqualTo(expected);
    }
  }
}
