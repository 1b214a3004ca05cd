package io.spoor.io.internal.json;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonEOFException;
import io.spoor.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Turns tokens into maps, lists, strings, booleans, longs and doubles. An array of nothing but
 * numbers becomes a {@code double[]}, at eight bytes an element, and {@code null} becomes NaN.
 */
final class TreeReader {
  private TreeReader() {}

  static Map<String, Object> document(JsonParser parser) throws IOException {
    if (parser.nextToken() != JsonToken.START_OBJECT) {
      throw new InputException("expected a JSON object, in braces");
    }
    Map<String, Object> fields = object(parser);
    if (parser.nextToken() != null) {
      throw new JsonParseException(parser, "more text follows the object");
    }
    return fields;
  }

  /** Words a syntax error, without the parser's advice to programmers. */
  static String describe(IOException failure) {
    if (!(failure instanceof JsonProcessingException syntax) || syntax.getLocation() == null) {
      return "not valid JSON: " + failure.getMessage();
    }
    String reason = syntax.getOriginalMessage();
    if (syntax instanceof JsonEOFException || reason.startsWith("Unexpected end-of-input")) {
      return "not valid JSON: the text ends before the object does";
    }
    for (String advice : List.of(": enable `", " (for ", " (not recognized")) {
      int start = reason.indexOf(advice);
      reason = start < 0 ? reason : reason.substring(0, start);
    }
    if (reason.startsWith("Non-standard token")) {
      reason += "; write null for a missing value, and \"-Infinity\" in quotes";
    }
    return "not valid JSON near column " + syntax.getLocation().getColumnNr() + ": " + reason;
  }

  /** Returns the number that a string stands for, or NaN if it stands for none. */
  static double infinity(String text) {
    return switch (text) {
      case "Infinity" -> Double.POSITIVE_INFINITY;
      case "-Infinity" -> Double.NEGATIVE_INFINITY;
      default -> Double.NaN;
    };
  }

  /** Returns the first elements of a numeric array as the values they were read from. */
  static List<Object> boxed(double[] numbers, int count) {
    List<Object> items = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      items.add(Double.isInfinite(numbers[i]) ? Double.toString(numbers[i]) : (Object) numbers[i]);
    }
    return items;
  }

  private static Map<String, Object> object(JsonParser parser) throws IOException {
    Map<String, Object> fields = new LinkedHashMap<>();
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      parser.nextToken();
      fields.put(name, value(parser));
    }
    return fields;
  }

  private static Object value(JsonParser parser) throws IOException {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.VALUE_NUMBER_INT
        && parser.getNumberType() != JsonParser.NumberType.BIG_INTEGER) {
      return parser.getLongValue();
    }
    return switch (token) {
      case START_OBJECT -> object(parser);
      case START_ARRAY -> array(parser);
      case VALUE_STRING -> parser.getText();
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      default -> number(parser);
    };
  }

  private static Object array(JsonParser parser) throws IOException {
    double[] numbers = new double[8];
    int count = 0;
    for (; isNumber(parser.nextToken(), parser); count++) {
      if (count == numbers.length) {
        numbers = Arrays.copyOf(numbers, 2 * count);
      }
      numbers[count] = number(parser);
    }
    if (parser.currentToken() == JsonToken.END_ARRAY) {
      return Arrays.copyOf(numbers, count);
    }
    List<Object> items = boxed(numbers, count);
    do {
      items.add(value(parser));
    } while (parser.nextToken() != JsonToken.END_ARRAY);
    return items;
  }

  private static boolean isNumber(JsonToken token, JsonParser parser) throws IOException {
    return token.isNumeric()
        || token == JsonToken.VALUE_NULL
        || (token == JsonToken.VALUE_STRING && !Double.isNaN(infinity(parser.getText())));
  }

  private static double number(JsonParser parser) throws IOException {
    if (!parser.currentToken().isNumeric()) {
      return infinity(parser.getText());
    }
    double number = parser.getDoubleValue();
    if (Double.isInfinite(number)) {
      throw new JsonParseException(parser, "a number is too large for double precision");
    }
    return number;
  }
}
