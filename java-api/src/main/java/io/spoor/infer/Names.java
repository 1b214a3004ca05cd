package io.spoor.infer;

import io.spoor.InputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The distinct names of a result's parameters, in order. */
final class Names {
  private static final int LISTED = 5;

  private final List<String> list;
  private final Map<String, Integer> indices = new HashMap<>();

  Names(List<String> names) {
    list = List.copyOf(names);
    if (list.isEmpty()) {
      throw new InputException("There are no parameters to report. Name at least one.");
    }
    for (String name : list) {
      if (indices.put(name, indices.size()) != null) {
        throw new InputException("Two parameters are named " + name + ". Rename one of them.");
      }
    }
  }

  List<String> list() {
    return list;
  }

  int indexOf(String name) {
    Integer index = indices.get(name);
    if (index == null) {
      throw new InputException(
          "No parameter is named " + name + ". The names are " + abridge(list) + ".");
    }
    return index;
  }

  /** Lists the first few names for a message, and counts the rest. */
  static String abridge(List<String> names) {
    return names.size() <= LISTED
        ? String.join(", ", names)
        : String.join(", ", names.subList(0, LISTED)) + " and " + (names.size() - LISTED) + " more";
  }
}
