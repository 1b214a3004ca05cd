package io.spoor.io.tracks;

import io.spoor.io.internal.table.ColumnNames;
import io.spoor.tracks.Coordinates;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Two columns that hold a position.
 *
 * @param stem what the names have besides the axis: "a1" for a1.x and a1.y
 * @param coordinates what the names say the numbers are, if they say so
 */
record PositionColumns(int x, int y, String stem, @Nullable Coordinates coordinates) {
  private static final Set<String> PLANAR_WORDS =
      Set.of("utm", "m", "km", "cm", "mm", "px", "pixel", "pixels", "metres", "meters", "proj");
  private static final Set<String> DEGREE_WORDS =
      Set.of("deg", "degree", "degrees", "dd", "wgs", "84");
  private static final Set<String> NEUTRAL_WORDS =
      Set.of(
          "location",
          "loc",
          "position",
          "pos",
          "coord",
          "coords",
          "coordinate",
          "gps",
          "decimal",
          "point",
          "centroid",
          "center",
          "centre");
  private static final List<String> OTHER_QUANTITIES =
      List.of("acceler", "magnet", "gyro", "veloc", "speed", "error", "tilt");

  /** What LATITUDE N/S or Lon (E) has after the axis, which must not keep it from its partner. */
  private static final Pattern HEMISPHERES =
      Pattern.compile(
          "(?i)^(lat|latitude|long?|longitude)[\\W_]*(n/s|e/w|[(\\[]\\W?[ne][)\\]])\\W*$");

  /** One column's name, taken apart. The system is "lon", "east" or "x". */
  private record Axis(boolean horizontal, String system, String stem, boolean capital) {
    String pairing() {
      return system + ":" + ColumnNames.key(stem);
    }
  }

  /**
   * Finds every pair of columns whose names differ only in the axis. Names of the same case pair
   * first: R calls a column of row numbers X, and that is no partner for y if there is an x.
   */
  static List<PositionColumns> find(List<String> names) {
    List<@Nullable Axis> axes = new ArrayList<>();
    for (String name : names) {
      axes.add(axis(name));
    }
    List<PositionColumns> pairs = new ArrayList<>();
    pair(axes, axis -> axis.capital() + axis.pairing(), pairs);
    pair(axes, Axis::pairing, pairs);
    pairs.sort(Comparator.comparingInt(PositionColumns::x));
    return pairs;
  }

  /** Moves the axes that have a partner with the same key into the pairs. */
  private static void pair(
      List<@Nullable Axis> axes, Function<Axis, String> key, List<PositionColumns> pairs) {
    Map<String, Integer> verticals = new HashMap<>();
    for (int y = 0; y < axes.size(); y++) {
      Axis axis = axes.get(y);
      if (axis != null && !axis.horizontal()) {
        verticals.putIfAbsent(key.apply(axis), y);
      }
    }
    for (int x = 0; x < axes.size(); x++) {
      Axis axis = axes.get(x);
      Integer y = axis != null && axis.horizontal() ? verticals.remove(key.apply(axis)) : null;
      if (axis != null && y != null) {
        pairs.add(new PositionColumns(x, y, axis.stem(), meaning(axis)));
        axes.set(x, null);
        axes.set(y, null);
      }
    }
  }

  /** The names that look like half of a position, but are in none of the pairs. */
  static List<String> unpaired(List<String> names, List<PositionColumns> pairs) {
    boolean[] paired = new boolean[names.size()];
    for (PositionColumns pair : pairs) {
      paired[pair.x()] = true;
      paired[pair.y()] = true;
    }
    List<String> unpaired = new ArrayList<>();
    for (int column = 0; column < paired.length; column++) {
      Axis axis = paired[column] ? null : axis(names.get(column));
      if (axis != null && !axis.stem().isEmpty()) {
        unpaired.add(names.get(column));
      }
    }
    return unpaired;
  }

  /** The pair of columns that the user named. */
  static PositionColumns named(int x, int y, String xName) {
    Axis axis = axis(xName);
    return new PositionColumns(x, y, "", axis == null ? null : meaning(axis));
  }

  /** Whether one column holds both numbers, as POINT (21.4 57.3). */
  boolean isPoint() {
    return x == y;
  }

  /** Whether the names say no more than "this is the position", as location-long does. */
  boolean isPlain() {
    for (String word : words(stem)) {
      if (!NEUTRAL_WORDS.contains(word)
          && !PLANAR_WORDS.contains(word)
          && !(DEGREE_WORDS.contains(word) && !stem.equals("84"))) {
        return false;
      }
    }
    return true;
  }

  private static @Nullable Coordinates meaning(Axis axis) {
    if (!axis.system().equals("x")) {
      return axis.system().equals("lon") ? Coordinates.LONGITUDE_LATITUDE : Coordinates.PLANAR;
    }
    List<String> words = words(axis.stem());
    if (words.stream().anyMatch(PLANAR_WORDS::contains)) {
      return Coordinates.PLANAR;
    }
    return words.contains("deg") || words.contains("degrees") || words.contains("dd")
        ? Coordinates.LONGITUDE_LATITUDE
        : null;
  }

  private static @Nullable Axis axis(String written) {
    if (written.length() > 200) {
      return null;
    }
    String name = HEMISPHERES.matcher(written).replaceFirst("$1");
    String lower = name.toLowerCase(Locale.ROOT);
    for (String quantity : OTHER_QUANTITIES) {
      if (lower.contains(quantity)) {
        return null;
      }
    }
    Axis found = null;
    for (int from = 0; from < name.length(); from = wordEnd(name, from)) {
      int to = wordEnd(name, from);
      String stem = trim(trim(name.substring(0, from)) + " " + trim(name.substring(to)));
      boolean capital = Character.isUpperCase(name.charAt(from));
      Axis axis =
          switch (name.substring(from, to).toLowerCase(Locale.ROOT)) {
            case "lon", "long", "lng", "longitude" -> new Axis(true, "lon", stem, capital);
            case "lat", "latitude" -> new Axis(false, "lon", stem, capital);
            case "easting", "eastings", "east", "utme" -> new Axis(true, "east", stem, capital);
            case "northing", "northings", "north", "utmn" -> new Axis(false, "east", stem, capital);
            case "utmx" -> new Axis(true, "x", "utm " + stem, capital);
            case "utmy" -> new Axis(false, "x", "utm " + stem, capital);
            case "x", "xcoord", "xpos", "posx" -> new Axis(true, "x", stem, capital);
            case "y", "ycoord", "ypos", "posy" -> new Axis(false, "x", stem, capital);
            default -> null;
          };
      // The last axis word counts, so that an animal called Y1 has the column Y1.x.
      found = axis == null ? found : axis;
    }
    return found;
  }

  private static List<String> words(String text) {
    List<String> words = new ArrayList<>();
    for (int from = 0; from < text.length(); from = wordEnd(text, from)) {
      if (Character.isLetterOrDigit(text.charAt(from))) {
        words.add(text.substring(from, wordEnd(text, from)).toLowerCase(Locale.ROOT));
      }
    }
    return words;
  }

  /** Words end at punctuation, between letters and digits, and before a capital in camel case. */
  private static int wordEnd(String text, int from) {
    int end = from + 1;
    while (end < text.length()) {
      char before = text.charAt(end - 1);
      char c = text.charAt(end);
      boolean letters = Character.isLetter(before) && Character.isLetter(c);
      boolean hump = Character.isLowerCase(before) && Character.isUpperCase(c);
      if (hump || !(letters || (Character.isDigit(before) && Character.isDigit(c)))) {
        break;
      }
      end++;
    }
    return end;
  }

  private static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && !Character.isLetterOrDigit(text.charAt(from))) {
      from++;
    }
    while (from < to && !Character.isLetterOrDigit(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }
}
