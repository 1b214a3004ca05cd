package io.spoor.io.internal.json;

import io.spoor.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A parsed JSON object with checked access. A field that is absent or has the wrong type, shape or
 * range raises an {@link InputException} that names it, with indices from 0.
 *
 * <p>Numeric arrays are handed out without a copy.
 */
public final class JsonObject {
  private final String prefix;
  private final Map<?, ?> fields;

  JsonObject(String prefix, Map<?, ?> fields) {
    this.prefix = prefix;
    this.fields = fields;
  }

  /** Returns the fields' names. */
  public List<String> names() {
    return fields.keySet().stream().map(String::valueOf).toList();
  }

  /** Tells whether the field is present and not null. */
  public boolean has(String field) {
    Object value = fields.get(field);
    return value != null && !isNull(value);
  }

  /** Returns how deep the field's arrays nest: 0 for a scalar, 1 for a vector, 2 for a matrix. */
  public int depth(String field) {
    int depth = 0;
    Object value = get(field);
    for (; value instanceof List<?> items; depth++) {
      value = items.get(0);
    }
    return value instanceof double[] ? depth + 1 : depth;
  }

  /** Returns a string. */
  public String text(String field) {
    return toText(get(field), prefix + field);
  }

  /** Returns an array of strings. */
  public List<String> texts(String field) {
    List<String> texts = new ArrayList<>();
    for (Object item : toList(get(field), prefix + field, "an array of strings")) {
      texts.add(toText(item, at(prefix + field, texts.size())));
    }
    return texts;
  }

  /** Returns a boolean. */
  public boolean flag(String field) {
    if (get(field) instanceof Boolean flag) {
      return flag;
    }
    throw mismatch(prefix + field, "true or false", get(field));
  }

  /** Returns a number, which must be finite unless more is allowed. */
  public double number(String field, Allow... allowed) {
    double number = toNumber(get(field), prefix + field);
    if (!isAllowed(number, allowed)) {
      throw mismatch(prefix + field, "a finite number", number);
    }
    return number;
  }

  /** Returns a whole number of 32 bits. */
  public int integer(String field) {
    double number = number(field);
    if (number != (int) number) {
      throw notInteger(prefix + field, number);
    }
    return (int) number;
  }

  /** Returns a whole number of 64 bits, such as a seed. */
  public long wholeNumber(String field) {
    return get(field) instanceof Long whole ? whole : integer(field);
  }

  /** Returns an array of whole numbers. */
  public int[] integers(String field) {
    double[] numbers = vector(field);
    int[] integers = new int[numbers.length];
    for (int i = 0; i < integers.length; i++) {
      integers[i] = (int) numbers[i];
      if (integers[i] != numbers[i]) {
        throw notInteger(at(prefix + field, i), numbers[i]);
      }
    }
    return integers;
  }

  /** Returns an array of numbers. */
  public double[] vector(String field, Allow... allowed) {
    return toVector(get(field), prefix + field, allowed);
  }

  /** Returns an array of rows, all of one length. */
  public double[][] matrix(String field, Allow... allowed) {
    return toMatrix(get(field), prefix + field, allowed);
  }

  /** Returns an array of matrices, all of one shape. */
  public double[][][] cube(String field, Allow... allowed) {
    String name = prefix + field;
    List<?> items = toList(get(field), name, "an array of matrices");
    double[][][] cube = new double[items.size()][][];
    for (int i = 0; i < cube.length; i++) {
      cube[i] = toMatrix(items.get(i), at(name, i), allowed);
      if (!shape(cube[i]).equals(shape(cube[0]))) {
        throw ragged(name, i, "shape", shape(cube[i]), shape(cube[0]));
      }
    }
    return cube;
  }

  /** Returns the length of an array of anything. */
  public int length(String field) {
    return toList(get(field), prefix + field, "an array").size();
  }

  /** Returns an array's items, which may differ in shape, as the fields "[0]", "[1]" and so on. */
  public JsonObject items(String field) {
    Map<String, Object> items = new HashMap<>();
    for (Object item : toList(get(field), prefix + field, "an array")) {
      items.put(at("", items.size()), item);
    }
    return new JsonObject(prefix + field, items);
  }

  /** Returns a nested object. */
  public JsonObject object(String field) {
    return toObject(get(field), prefix + field);
  }

  /** Returns an array of objects. */
  public List<JsonObject> objects(String field) {
    List<JsonObject> objects = new ArrayList<>();
    for (Object item : toList(get(field), prefix + field, "an array of objects")) {
      objects.add(toObject(item, at(prefix + field, objects.size())));
    }
    return objects;
  }

  private Object get(String field) {
    Object value = fields.get(field);
    if (value == null) {
      throw new InputException("the field " + prefix + field + " is missing");
    }
    return value;
  }

  private static String toText(Object value, String name) {
    if (value instanceof String text) {
      return text;
    }
    throw mismatch(name, "a string", value);
  }

  private static JsonObject toObject(Object value, String name) {
    if (value instanceof Map<?, ?> fields) {
      return new JsonObject(name + ".", fields);
    }
    throw mismatch(name, "an object", value);
  }

  private static List<?> toList(Object value, String name, String expected) {
    if (value instanceof double[] numbers) {
      return TreeReader.boxed(numbers, numbers.length);
    }
    if (value instanceof List<?> items) {
      return items;
    }
    throw mismatch(name, expected, value);
  }

  private static double toNumber(Object value, String name) {
    if (value instanceof Number number) {
      return number.doubleValue();
    }
    if (value instanceof String text && !Double.isNaN(TreeReader.infinity(text))) {
      return TreeReader.infinity(text);
    }
    throw mismatch(name, "a number", value);
  }

  private static double[] toVector(Object value, String name, Allow[] allowed) {
    double[] numbers;
    if (value instanceof double[] packed) {
      numbers = packed;
    } else {
      List<?> items = toList(value, name, "an array of numbers");
      numbers = new double[items.size()];
      Arrays.setAll(numbers, i -> toNumber(items.get(i), at(name, i)));
    }
    for (int i = 0; i < numbers.length; i++) {
      if (!isAllowed(numbers[i], allowed)) {
        throw mismatch(at(name, i), "a finite number", numbers[i]);
      }
    }
    return numbers;
  }

  private static double[][] toMatrix(Object value, String name, Allow[] allowed) {
    List<?> rows = toList(value, name, "an array of rows");
    double[][] matrix = new double[rows.size()][];
    for (int i = 0; i < matrix.length; i++) {
      matrix[i] = toVector(rows.get(i), at(name, i), allowed);
      if (matrix[i].length != matrix[0].length) {
        throw ragged(name, i, "length", matrix[i].length, matrix[0].length);
      }
    }
    return matrix;
  }

  private static boolean isAllowed(double number, Allow[] allowed) {
    if (Double.isFinite(number)) {
      return true;
    }
    Allow infinity = number < 0 ? Allow.NEGATIVE_INFINITY : Allow.POSITIVE_INFINITY;
    return Arrays.asList(allowed).contains(Double.isNaN(number) ? Allow.MISSING : infinity);
  }

  private static boolean isNull(Object value) {
    return value instanceof Double number && number.isNaN();
  }

  private static String at(String name, int index) {
    return name + "[" + index + "]";
  }

  private static String shape(double[][] matrix) {
    return matrix.length + " x " + (matrix.length == 0 ? 0 : matrix[0].length);
  }

  private static InputException ragged(
      String name, int index, String measure, Object actual, Object first) {
    return new InputException(
        "%s has %s %s, but %s has %s %s; they must be the same"
            .formatted(at(name, index), measure, actual, at(name, 0), measure, first));
  }

  private static InputException notInteger(String name, double number) {
    return mismatch(name, "a whole number between -2147483648 and 2147483647", number);
  }

  private static InputException mismatch(String name, String expected, Object value) {
    String actual;
    if (value instanceof String text) {
      actual = text.length() > 40 ? "a string" : "the string \"" + text + "\"";
    } else if (value instanceof Number || value instanceof Boolean) {
      actual = isNull(value) ? "null" : value.toString();
    } else {
      actual = value instanceof Map ? "an object" : "an array";
    }
    return new InputException(name + " must be " + expected + ", but is " + actual);
  }
}
