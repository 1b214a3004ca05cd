package io.spoor.io.internal.output;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Gives parameters the column names of Stan's CSV. Its readers want whole arrays, with integer
 * indices from 1 and the first index varying fastest: {@code beta[1>2,slope]} becomes {@code
 * beta.1.3}.
 *
 * <p>An index that runs from 1 to n keeps its values; any other is numbered in order of first
 * appearance. Parameters that do not fill an array become a vector, in their own order.
 */
final class StanColumns {
  /** A column's name, and the position of its parameter in the list that was given. */
  record Column(String name, int parameter) {}

  private record Element(int parameter, List<String> labels) {}

  private StanColumns() {}

  static List<Column> of(List<String> names) {
    Map<String, List<Element>> arrays = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      int open = name.endsWith("]") ? name.indexOf('[') : -1;
      List<String> labels =
          open < 0
              ? List.of()
              : List.of(name.substring(open + 1, name.length() - 1).split(",", -1));
      arrays
          .computeIfAbsent(open < 0 ? name : name.substring(0, open), key -> new ArrayList<>())
          .add(new Element(i, labels));
    }
    List<Column> columns = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    arrays.forEach((base, elements) -> columns.addAll(layOut(identifier(base, taken), elements)));
    return columns;
  }

  private static List<Column> layOut(String variable, List<Element> elements) {
    List<Map<String, Integer>> axes = new ArrayList<>();
    // A label may itself hold commas, so surplus ones belong to the last index.
    int rank = elements.stream().mapToInt(element -> element.labels.size()).min().orElse(0);
    double cells = 1;
    for (int axis = 0; axis < rank; axis++) {
      axes.add(numbering(elements, axis, rank));
      cells *= axes.get(axis).size();
    }
    Map<Integer, Column> byOffset = new TreeMap<>();
    for (Element element : elements) {
      StringBuilder name = new StringBuilder(variable);
      int offset = 0;
      if (cells == elements.size()) {
        int stride = 1;
        for (int axis = 0; axis < rank; axis++) {
          int index = axes.get(axis).getOrDefault(label(element, axis, rank), 0);
          name.append('.').append(index);
          offset += stride * (index - 1);
          stride *= axes.get(axis).size();
        }
      } else {
        offset = byOffset.size();
        name.append('.').append(offset + 1);
      }
      byOffset.put(offset, new Column(name.toString(), element.parameter));
    }
    return List.copyOf(byOffset.values());
  }

  private static Map<String, Integer> numbering(List<Element> elements, int axis, int rank) {
    Map<String, Integer> byAppearance = new LinkedHashMap<>();
    for (Element element : elements) {
      byAppearance.putIfAbsent(label(element, axis, rank), byAppearance.size() + 1);
    }
    Map<String, Integer> byValue = new LinkedHashMap<>();
    for (int index = 1; index <= byAppearance.size(); index++) {
      byValue.put(Integer.toString(index), index);
    }
    return byValue.keySet().equals(byAppearance.keySet()) ? byValue : byAppearance;
  }

  private static String label(Element element, int axis, int rank) {
    return axis < rank - 1
        ? element.labels.get(axis)
        : String.join(",", element.labels.subList(axis, element.labels.size()));
  }

  /** Returns a new name of ASCII letters, digits and underscores that is not a sampler's own. */
  private static String identifier(String base, Set<String> taken) {
    StringBuilder name = new StringBuilder();
    for (int i = 0; i < base.length(); i++) {
      char c = base.charAt(i);
      name.append(c < 128 && Character.isLetterOrDigit(c) ? c : '_');
    }
    if (name.isEmpty() || !Character.isLetter(name.charAt(0))) {
      name.insert(0, 'x');
    }
    String unique = name.toString();
    for (int suffix = 2; unique.endsWith("__") || !taken.add(unique); suffix++) {
      unique = name + "_" + suffix;
    }
    return unique;
  }
}
