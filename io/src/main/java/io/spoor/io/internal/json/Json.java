package io.spoor.io.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import io.spoor.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Spoor's JSON dialect. NaN stands for a missing value and is {@code null} in the text; infinities
 * are the strings {@code "Infinity"} and {@code "-Infinity"}. Any strict parser reads it.
 *
 * <p>A value to write is null, a number, string or boolean, an array of any depth, an {@link
 * Iterable}, or a {@link Map} of such values, or {@link Fields}.
 */
public final class Json {
  /** The deepest nesting that is read. */
  public static final int MAX_DEPTH = 32;

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
          .disable(JsonFactory.Feature.CHARSET_DETECTION)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
          .build();

  /** An object too large to hold, whose fields are made one at a time as they are written. */
  public record Fields(int count, IntFunction<Map.Entry<String, Object>> field) {}

  private Json() {}

  /**
   * Parses the first {@code length} bytes, in UTF-8, as one object.
   *
   * @throws InputException if they are anything else
   */
  public static JsonObject parse(byte[] text, int length) {
    try (JsonParser parser = parser(text, length)) {
      return new JsonObject("", TreeReader.document(parser));
    } catch (StreamConstraintsException e) {
      throw new InputException(
          "the JSON nests deeper than " + MAX_DEPTH + " levels or holds an oversized value", e);
    } catch (IOException e) {
      throw new InputException(TreeReader.describe(e), e);
    }
  }

  /** Returns a streaming parser of the first {@code length} bytes, in UTF-8. */
  public static JsonParser parser(byte[] text, int length) throws IOException {
    return FACTORY.createParser(text, 0, length);
  }

  /** Writes a value on one line, without a line end, and leaves the stream open. */
  public static void write(OutputStream out, Object value) throws IOException {
    try (JsonGenerator json = FACTORY.createGenerator(out)) {
      value(json, value);
    }
  }

  /** Writes a value with a line for each field, and leaves the stream open. */
  public static void writeIndented(OutputStream out, Object value) throws IOException {
    try (JsonGenerator json = FACTORY.createGenerator(out)) {
      json.setPrettyPrinter(
          new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")));
      value(json, value);
      json.writeRaw('\n');
    }
  }

  private static void value(JsonGenerator json, @Nullable Object value) throws IOException {
    if (value == null) {
      json.writeNull();
    } else if (value instanceof String text) {
      json.writeString(text);
    } else if (value instanceof Boolean flag) {
      json.writeBoolean(flag);
    } else if (value instanceof Integer || value instanceof Long) {
      json.writeNumber(((Number) value).longValue());
    } else if (value instanceof Number number) {
      number(json, number.doubleValue());
    } else if (value instanceof double[] numbers) {
      json.writeStartArray();
      for (double number : numbers) {
        number(json, number);
      }
      json.writeEndArray();
    } else if (value instanceof int[] integers) {
      json.writeArray(integers, 0, integers.length);
    } else if (value instanceof long[] integers) {
      json.writeArray(integers, 0, integers.length);
    } else if (value instanceof Object[] items) {
      value(json, Arrays.asList(items));
    } else if (value instanceof Iterable<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        value(json, item);
      }
      json.writeEndArray();
    } else if (value instanceof Map<?, ?> fields) {
      json.writeStartObject();
      for (Map.Entry<?, ?> field : fields.entrySet()) {
        json.writeFieldName(String.valueOf(field.getKey()));
        value(json, field.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof Fields fields) {
      json.writeStartObject();
      for (int i = 0; i < fields.count(); i++) {
        Map.Entry<String, Object> field = fields.field().apply(i);
        json.writeFieldName(field.getKey());
        value(json, field.getValue());
      }
      json.writeEndObject();
    } else {
      throw new IllegalStateException("No JSON form for " + value.getClass().getTypeName());
    }
  }

  private static void number(JsonGenerator json, double number) throws IOException {
    if (Double.isFinite(number)) {
      json.writeNumber(number);
    } else if (Double.isNaN(number)) {
      json.writeNull();
    } else {
      json.writeString(Double.toString(number));
    }
  }
}
