package io.spoor.cli.shell;

import io.spoor.InputException;
import io.spoor.data.Column;
import io.spoor.data.DataTable;
import io.spoor.io.internal.json.Json;
import io.spoor.io.internal.json.JsonObject;
import io.spoor.io.internal.output.FileErrors;
import io.spoor.io.internal.table.InputColumns;
import io.spoor.io.table.TableFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin for how a fit is judged: by its checks, and against a simulation's truth. */
final class CheckOptions {
  @Option(names = "--no-checks", description = "Do not check whether the model suits the data.")
  private boolean noChecks;

  @Option(
      names = "--truth",
      paramLabel = "FILE",
      description =
          "True values to show beside the estimates: a simulation's truth.csv (parameter,value), or a JSON object of them.")
  private @Nullable Path truth;

  boolean runsChecks() {
    return !noChecks;
  }

  /** Reads the true values, of which there are none without the flag. */
  Map<String, Double> truth() {
    if (truth == null) {
      return Map.of();
    }
    Map<String, Double> values =
        truth.toString().endsWith(".json") ? fromJson(truth) : fromTable(truth);
    if (values.isEmpty()) {
      throw new InputException(
          truth + " has no true values. Give the truth.csv that simulate writes.");
    }
    return values;
  }

  private static Map<String, Double> fromTable(Path file) {
    InputColumns input =
        InputColumns.read(file, TableFormat.detect(), List.of("parameter", "value"));
    DataTable table = input.table();
    Column names = table.column("parameter");
    Column numbers = table.column("value");
    if (names.type() != Column.Type.TEXT || numbers.type() == Column.Type.TEXT) {
      throw new InputException(
          file + " needs names in the column 'parameter', and only numbers in 'value'.");
    }
    Map<String, Double> values = new LinkedHashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      String name = names.text(row);
      if (name == null
          || !Double.isFinite(numbers.number(row))
          || values.put(name, numbers.number(row)) != null) {
        throw new InputException(
            file
                + ", line "
                + input.line(row)
                + ": give each parameter once, with a finite value.");
      }
    }
    return values;
  }

  private static Map<String, Double> fromJson(Path file) {
    try {
      byte[] text = Files.readAllBytes(file);
      JsonObject document = Json.parse(text, text.length);
      if (document.has("formatVersion")) {
        throw new InputException(
            "this is a saved model or result. Give the truth.csv that simulate writes.");
      }
      JsonObject fields = document.has("parameters") ? document.object("parameters") : document;
      Map<String, Double> values = new LinkedHashMap<>();
      fields.names().forEach(name -> values.put(name, fields.number(name)));
      return values;
    } catch (IOException e) {
      throw new InputException("cannot read " + file + ": " + FileErrors.reason(e), e);
    } catch (IllegalArgumentException e) {
      throw new InputException(file + ": " + e.getMessage(), e);
    }
  }
}
