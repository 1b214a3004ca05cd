package io.spoor.infer;

import io.spoor.InputException;
import io.spoor.data.DataTable;
import io.spoor.infer.internal.ParameterLabels;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The distinct names of a result's parameters, in order, and their labels. */
final class Names {
  private static final int LISTED = 5;

  private final List<String> list;
  private final Map<String, Integer> indices = new HashMap<>();

  /** Empty if the labels are to be parsed from the names. */
  private final List<ParameterLabels> labels;

  Names(List<String> names, List<ParameterLabels> labels) {
    this.labels = List.copyOf(labels);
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

  List<ParameterLabels> labels() {
    return labels;
  }

  DataTable labelsTable() {
    return ParameterLabels.table(list, labels.isEmpty() ? ParameterLabels.parse(list) : labels);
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
