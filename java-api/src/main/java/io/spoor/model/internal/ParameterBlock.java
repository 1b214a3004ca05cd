package io.spoor.model.internal;

import io.spoor.infer.Prior;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A named array of parameters, such as {@code beta[move,term]}, with all that inference needs to
 * know of it. Elements run in row order: the last dimension varies fastest. Immutable.
 *
 * <p>A family that only reports parameters uses {@link #names()}. One that samples or optimises
 * them lists its blocks in a {@link ParameterSpace}.
 */
public final class ParameterBlock {
  private final String name;
  private final List<Dimension> dimensions;
  private final int size;
  private Transform transform = Transform.identity();
  private IntFunction<Prior> priors = element -> Prior.flat();
  private double start = Double.NaN;
  private double fixed = Double.NaN;

  private ParameterBlock(String name, List<Dimension> dimensions) {
    this.name = name;
    this.dimensions = List.copyOf(dimensions);
    size = dimensions.stream().mapToInt(d -> d.labels().size()).reduce(1, Math::multiplyExact);
  }

  /** Returns a block of unconstrained numbers with flat priors; without dimensions, one number. */
  public static ParameterBlock of(String name, Dimension... dimensions) {
    return of(name, List.of(dimensions));
  }

  /** As {@link #of(String, Dimension...)}. */
  public static ParameterBlock of(String name, List<Dimension> dimensions) {
    return new ParameterBlock(name, dimensions);
  }

  /** Returns the names of the elements of several blocks, in order. */
  public static List<String> names(List<ParameterBlock> blocks) {
    return blocks.stream().flatMap(block -> block.names().stream()).toList();
  }

  /** Returns the elements' names, such as {@code beta[1>2,slope]}. */
  public List<String> names() {
    return IntStream.range(0, size).mapToObj(this::nameOf).toList();
  }

  /** Sets the range of the elements, and how they follow from their coordinates. */
  public ParameterBlock withTransform(Transform transform) {
    ParameterBlock copy = copy();
    copy.transform = transform;
    return copy;
  }

  /** Sets the prior that applies unless the user chooses another. */
  public ParameterBlock withPrior(Prior prior) {
    return withPriors(element -> prior);
  }

  /** Sets such a prior for each element. */
  public ParameterBlock withPriors(IntFunction<Prior> priors) {
    ParameterBlock copy = copy();
    copy.priors = priors;
    return copy;
  }

  /** Sets the value at which to start; by default, that of a coordinate of 0. */
  public ParameterBlock withStart(double value) {
    ParameterBlock copy = copy();
    copy.start = value;
    return copy;
  }

  /** Holds the elements at a value, so that they have no coordinates; NaN leaves them free. */
  public ParameterBlock fixedAt(double value) {
    ParameterBlock copy = copy();
    copy.fixed = value;
    return copy;
  }

  /** Returns the name, without indices. */
  public String name() {
    return name;
  }

  /** Returns the dimensions. */
  public List<Dimension> dimensions() {
    return dimensions;
  }

  /** Returns the number of elements. */
  public int size() {
    return size;
  }

  /** Returns an element's label in each dimension. */
  public List<String> labels(int element) {
    String[] labels = new String[dimensions.size()];
    int rest = element;
    for (int d = labels.length - 1; d >= 0; d--) {
      List<String> all = dimensions.get(d).labels();
      labels[d] = all.get(rest % all.size());
      rest /= all.size();
    }
    return List.of(labels);
  }

  /** Returns an element's name. */
  public String nameOf(int element) {
    return dimensions.isEmpty() ? name : name + "[" + String.join(",", labels(element)) + "]";
  }

  /**
   * Returns the names by which a user may mean an element, from the most specific: its own, the
   * block's with any one label (the last dimension first), and the block's alone.
   */
  public List<String> selectors(int element) {
    List<String> selectors = new ArrayList<>(List.of(nameOf(element)));
    List<String> labels = labels(element);
    for (int d = labels.size() - 1; d >= 0; d--) {
      // A lone number counts along the first dimension, even if a later one has it as a label.
      if (d == 0 || !labels.get(d).chars().allMatch(Character::isDigit)) {
        selectors.add(name + "[" + labels.get(d) + "]");
      }
    }
    selectors.add(name);
    return selectors;
  }

  Transform transform() {
    return transform;
  }

  Prior prior(int element) {
    return priors.apply(element);
  }

  double start() {
    return Double.isNaN(start) ? transform.value(0) : start;
  }

  double fixed() {
    return fixed;
  }

  private ParameterBlock copy() {
    ParameterBlock copy = new ParameterBlock(name, dimensions);
    copy.transform = transform;
    copy.priors = priors;
    copy.start = start;
    copy.fixed = fixed;
    return copy;
  }
}
