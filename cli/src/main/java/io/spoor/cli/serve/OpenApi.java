package io.spoor.cli.serve;

import io.spoor.Spoor;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The OpenAPI 3.0 description. Forms come from the commands' options, so the two cannot differ. */
final class OpenApi {
  private static final Map<String, Object> TEXT = type("string");
  private static final Map<String, Object> INTEGER = type("integer");
  private static final Map<String, Object> FILE = map("type", "string", "format", "binary");
  private static final Map<String, Object> JOB = map("$ref", "#/components/schemas/Job");
  private static final Map<String, Object> ERROR = map("$ref", "#/components/schemas/Error");

  private OpenApi() {}

  static Map<String, Object> of(
      Collection<JobKind> kinds,
      Collection<String> operations,
      int evalSeconds,
      boolean needsToken) {
    Map<String, Object> paths = new LinkedHashMap<>();
    Map<String, Object> health =
        operation(
            "health",
            "Check that the server can take work. If it cannot, 503 says why.",
            "200",
            json(object(map("status", TEXT, "version", TEXT, "backend", TEXT))));
    health.put("security", List.of());
    paths.put("/health", map("get", health));
    paths.put("/v1/eval", map("post", evaluate(operations, evalSeconds)));
    kinds.forEach(kind -> paths.put(kind.path(), map("post", submit(kind))));
    addJobPaths(paths);
    return map(
        "openapi",
        "3.0.3",
        "info",
        map("title", "Spoor", "version", Spoor.version()),
        "security",
        needsToken ? List.of(map("token", List.of())) : List.of(),
        "paths",
        paths,
        "components",
        map(
            "securitySchemes", map("token", map("type", "http", "scheme", "bearer")),
            "schemas", map("Job", job(), "Error", object(map("error", TEXT), "error"))));
  }

  private static Map<String, Object> evaluate(Collection<String> names, int seconds) {
    Map<String, Object> request =
        object(map("op", choice(names), "input", type("object")), "op", "input");
    Map<String, Object> operation =
        operation("evaluate", "Run a kernel, as spoor eval does.", "200", json(type("object")));
    operation.put("description", "One that runs for over " + seconds + " s is refused with 422.");
    operation.put("requestBody", map("required", true, "content", json(request)));
    return operation;
  }

  private static Map<String, Object> submit(JobKind kind) {
    Map<String, Object> properties = new LinkedHashMap<>();
    kind.fields.forEach((name, field) -> properties.put(name, schema(field)));
    String[] required =
        kind.fields.values().stream()
            .filter(Field::isRequired)
            .map(Field::name)
            .toArray(String[]::new);
    Map<String, Object> form =
        map("multipart/form-data", map("schema", object(properties, required)));
    Map<String, Object> operation =
        operation(String.join("-", kind.name), kind.description, "202", json(JOB));
    operation.put("requestBody", map("required", required.length > 0, "content", form));
    return operation;
  }

  private static void addJobPaths(Map<String, Object> paths) {
    Map<String, Object> list = json(object(map("jobs", array(JOB))));
    Map<String, Object> file = map("*/*", map("schema", FILE));
    paths.put("/v1/jobs", map("get", operation("listJobs", "List the jobs.", "200", list)));
    paths.put(
        "/v1/jobs/{id}",
        map(
            "parameters", inPath("id"),
            "get", operation("getJob", "Get a job's state and progress.", "200", json(JOB)),
            "delete", operation("deleteJob", "Cancel a job and delete its files.", "204", map())));
    paths.put(
        "/v1/jobs/{id}/cancel",
        map(
            "parameters", inPath("id"),
            "post", operation("cancelJob", "Stop a job.", "200", json(JOB))));
    paths.put(
        "/v1/jobs/{id}/files/{name}",
        map(
            "parameters", inPath("id", "name"),
            "get", operation("getFile", "Fetch a result, such as report.html.", "200", file)));
  }

  private static Map<String, Object> job() {
    return object(
        map(
            "id", TEXT,
            "command", TEXT,
            "state", choice(Arrays.stream(Job.State.values()).map(Job.State::label).toList()),
            "created", map("type", "string", "format", "date-time"),
            "progress", object(map("stage", TEXT, "done", INTEGER, "total", INTEGER)),
            "error", TEXT,
            "exitStatus", INTEGER,
            "output", array(TEXT),
            "messages", array(TEXT),
            "files", array(TEXT)),
        "id",
        "command",
        "state",
        "created");
  }

  private static Map<String, Object> schema(Field field) {
    Map<String, Object> one;
    if (field.takesFile()) {
      one = field.words().isEmpty() ? FILE : map("anyOf", List.of(choice(field.words()), FILE));
    } else if (field.type().isEnum()) {
      one =
          choice(
              Arrays.stream(field.type().getEnumConstants())
                  .map(constant -> constant.toString().toLowerCase(Locale.ROOT).replace('_', '-'))
                  .toList());
    } else {
      one =
          switch (field.type().getSimpleName().toLowerCase(Locale.ROOT)) {
            case "int", "integer" -> INTEGER;
            case "long" -> map("type", "integer", "format", "int64");
            case "float", "double" -> type("number");
            case "boolean" -> type("boolean");
            // The command parses every other type, such as a duration, from its text.
            default -> TEXT;
          };
    }
    Map<String, Object> schema = new LinkedHashMap<>(field.isRepeatable() ? array(one) : one);
    schema.put("description", field.description());
    return schema;
  }

  private static Map<String, Object> operation(
      String id, String summary, String status, Map<String, Object> content) {
    Map<String, Object> responses =
        map(
            status,
            map("description", "Success.", "content", content),
            "default",
            map("description", "A refusal. Try again after 429 or 503.", "content", json(ERROR)));
    return map("operationId", id, "summary", summary, "responses", responses);
  }

  private static List<Map<String, Object>> inPath(String... names) {
    return Arrays.stream(names)
        .map(name -> map("name", name, "in", "path", "required", true, "schema", TEXT))
        .toList();
  }

  private static Map<String, Object> object(Map<String, Object> properties, String... required) {
    Map<String, Object> schema = map("type", "object", "properties", properties);
    if (required.length > 0) {
      schema.put("required", required);
    }
    return schema;
  }

  private static Map<String, Object> json(Map<String, Object> schema) {
    return map("application/json", map("schema", schema));
  }

  private static Map<String, Object> array(Map<String, Object> items) {
    return map("type", "array", "items", items);
  }

  private static Map<String, Object> choice(Collection<String> words) {
    return map("type", "string", "enum", words);
  }

  private static Map<String, Object> type(String name) {
    return map("type", name);
  }

  /** Takes keys and values in turn, and keeps their order. */
  private static Map<String, Object> map(Object... pairs) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < pairs.length; i += 2) {
      map.put((String) pairs[i], pairs[i + 1]);
    }
    return map;
  }
}
