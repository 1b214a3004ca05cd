package io.spoor.infer.internal;

import io.spoor.data.DataTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A reported parameter's place in a labelled array.
 *
 * @param block the array's name, such as {@code transition}
 * @param dimensions the names of its dimensions, such as {@code from} and {@code to}; none for a
 *     scalar
 * @param labels the parameter's label along each dimension
 */
public record ParameterLabels(String block, List<String> dimensions, List<String> labels) {
  /**
   * Implemented by a {@code Target} that knows its parameters' labels, which then need not be
   * parsed from their names.
   */
  public interface Source {
    /** Returns the labels of each reported parameter, in the order of its names. */
    List<ParameterLabels> labels();
  }

  /**
   * Parses names such as {@code beta[1>2,slope]}, whose dimensions become {@code beta_dim_0} and
   * {@code beta_dim_1}, as in ArviZ. A label may itself hold commas, so a block has as many
   * dimensions as its shortest index, and surplus commas belong to the last.
   */
  public static List<ParameterLabels> parse(List<String> names) {
    Map<String, Integer> ranks = new HashMap<>();
    for (String name : names) {
      ranks.merge(
          blockOf(name),
          indicesOf(name, -1).size(),
          (a, b) -> a == 0 || b == 0 ? a + b : Math.min(a, b));
    }
    Map<String, List<String>> dimensions = new HashMap<>();
    ranks.forEach(
        (block, rank) ->
            dimensions.put(
                block, IntStream.range(0, rank).mapToObj(d -> block + "_dim_" + d).toList()));
    List<ParameterLabels> all = new ArrayList<>();
    for (String name : names) {
      List<String> ofBlock = dimensions.getOrDefault(blockOf(name), List.of());
      List<String> labels = indicesOf(name, ofBlock.size());
      all.add(new ParameterLabels(blockOf(name), ofBlock.subList(0, labels.size()), labels));
    }
    return all;
  }

  /**
   * Returns the table {@code labels}: a row for each dimension of each parameter, and for a scalar
   * one row without dimension or label.
   */
  public static DataTable table(List<String> names, List<ParameterLabels> all) {
    int rows = all.stream().mapToInt(each -> Math.max(1, each.labels.size())).sum();
    int[] parameter = new int[rows];
    int[] dimension = new int[rows];
    int row = 0;
    for (int p = 0; p < all.size(); p++) {
      int rank = all.get(p).labels.size();
      for (int d = rank == 0 ? -1 : 0; d < rank; d++) {
        parameter[row] = p;
        dimension[row++] = d;
      }
    }
    return DataTable.builder(rows)
        .texts("name", r -> names.get(parameter[r]))
        .texts("block", r -> all.get(parameter[r]).block)
        .texts(
            "dimension",
            r -> dimension[r] < 0 ? null : all.get(parameter[r]).dimensions.get(dimension[r]))
        .texts(
            "label", r -> dimension[r] < 0 ? null : all.get(parameter[r]).labels.get(dimension[r]))
        .build();
  }

  private static String blockOf(String name) {
    int open = name.endsWith("]") ? name.indexOf('[') : -1;
    return open < 0 ? name : name.substring(0, open);
  }

  private static List<String> indicesOf(String name, int limit) {
    int open = blockOf(name).length();
    return open == name.length()
        ? List.of()
        : List.of(name.substring(open + 1, name.length() - 1).split(",", limit));
  }
}
