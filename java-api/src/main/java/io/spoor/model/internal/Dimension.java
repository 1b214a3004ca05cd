package io.spoor.model.internal;

import java.util.List;
import java.util.stream.IntStream;

/**
 * One index of a {@link ParameterBlock}, such as the state, with a label for each of its values.
 */
public record Dimension(String name, List<String> labels) {
  /** Returns a dimension with these labels. */
  public static Dimension of(String name, String... labels) {
    return new Dimension(name, List.of(labels));
  }

  /** Returns a dimension whose labels count from 1. */
  public static Dimension numbered(String name, int count) {
    return new Dimension(name, IntStream.rangeClosed(1, count).mapToObj(String::valueOf).toList());
  }
}
