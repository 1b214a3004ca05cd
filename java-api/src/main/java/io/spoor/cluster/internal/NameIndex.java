package io.spoor.cluster.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Numbers names as they come, and then sorts them so that "A9" precedes "A10". */
public final class NameIndex {
  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<String> names = new ArrayList<>();

  /** Returns a name's number, which is the next one if the name is new. */
  public int number(String name) {
    Integer number = numbers.get(name);
    if (number == null) {
      number = names.size();
      numbers.put(name, number);
      names.add(name);
    }
    return number;
  }

  /** Returns the names in order, and renumbers both them and the first {@code size} uses. */
  public List<String> sort(int[] uses, int size) {
    names.sort(NameIndex::compare);
    int[] ranks = new int[names.size()];
    for (int rank = 0; rank < ranks.length; rank++) {
      ranks[Objects.requireNonNull(numbers.put(names.get(rank), rank))] = rank;
    }
    for (int i = 0; i < size; i++) {
      uses[i] = ranks[uses[i]];
    }
    return List.copyOf(names);
  }

  /** Compares character by character, except that a longer run of digits is the greater. */
  private static int compare(String a, String b) {
    for (int i = 0; i < Math.min(a.length(), b.length()); i++) {
      if (isDigit(a, i) && isDigit(b, i) && (i == 0 || !isDigit(a, i - 1))) {
        int end = i;
        while (isDigit(a, end) && isDigit(b, end)) {
          end++;
        }
        if (isDigit(a, end) != isDigit(b, end)) {
          return isDigit(a, end) ? 1 : -1;
        }
      }
      if (a.charAt(i) != b.charAt(i)) {
        return a.charAt(i) - b.charAt(i);
      }
    }
    return a.length() - b.length();
  }

  private static boolean isDigit(String text, int at) {
    return at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
  }
}
