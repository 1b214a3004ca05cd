package io.spoor.io.internal.table;

import io.spoor.InputException;
import io.spoor.tracks.internal.Wording;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;

/** A table's column names, matched exactly or else regardless of case and punctuation. */
public final class ColumnNames {
  private final String file;
  private final List<List<String>> sample;
  private final List<String> names;
  private final List<String> keys = new ArrayList<>();

  ColumnNames(String file, List<String> names, List<List<String>> sample) {
    this.sample = sample;
    this.file = file;
    this.names = names;
    for (String name : names) {
      keys.add(key(name));
    }
  }

  /** Reduces a name to its letters and digits, in lower case. */
  public static String key(String name) {
    StringBuilder key = new StringBuilder();
    String normal = Normalizer.normalize(name, Normalizer.Form.NFKC);
    for (int i = 0; i < normal.length(); i++) {
      if (Character.isLetterOrDigit(normal.charAt(i))) {
        key.append(Character.toLowerCase(normal.charAt(i)));
      }
    }
    return key.toString();
  }

  /** Returns the names as written; "1", "2"... if the table has none. */
  public List<String> all() {
    return names;
  }

  /** Returns a column's name as written. */
  public String get(int column) {
    return names.get(column);
  }

  /**
   * Returns the column with the first of these names that the table has, or -1.
   *
   * @throws InputException if two columns have that name, and are not copies of each other
   */
  public int find(String... candidates) {
    for (String candidate : candidates) {
      int column = only(names, candidate);
      String key = key(candidate);
      if (column < 0 && !key.isEmpty()) {
        column = only(keys, key);
      }
      if (column >= 0) {
        return column;
      }
    }
    return -1;
  }

  /**
   * Returns the column with this name.
   *
   * @param purpose what asked for it, such as "--x-column" or "a covariate"
   * @throws InputException if there is none, listing the columns there are
   */
  public int require(String name, String purpose) {
    int column = find(name);
    if (column < 0) {
      throw new InputException(
          file + " has no column " + Wording.quote(name) + " for " + purpose + ". " + listing());
    }
    return column;
  }

  /** Returns a sentence that lists the columns. */
  public String listing() {
    return "Its columns are " + Wording.list(names) + ".";
  }

  /** Returns the first column of a name, or -1, without minding whether others share it. */
  public int first(String name) {
    int column = names.indexOf(name);
    return column >= 0 || key(name).isEmpty() ? column : keys.indexOf(key(name));
  }

  /** Returns a column's name in quotation marks. */
  public String quoted(int column) {
    return Wording.quote(names.get(column));
  }

  private boolean areCopies(List<String> among, String name, int first) {
    for (int column = first + 1; column < among.size(); column++) {
      for (List<String> row : among.get(column).equals(name) ? sample : List.<List<String>>of()) {
        if (!row.get(column).equals(row.get(first))) {
          return false;
        }
      }
    }
    return true;
  }

  private int only(List<String> among, String name) {
    int first = among.indexOf(name);
    int last = among.lastIndexOf(name);
    if (first != last && !areCopies(among, name, first)) {
      throw new InputException(
          file
              + ": columns "
              + (first + 1)
              + " and "
              + (last + 1)
              + " are both called "
              + Wording.quote(names.get(first))
              + ". Rename one of them.");
    }
    return first;
  }
}
