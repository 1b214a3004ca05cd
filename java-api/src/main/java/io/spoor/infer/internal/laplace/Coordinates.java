package io.spoor.infer.internal.laplace;

import io.spoor.infer.internal.LatentTarget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A target's coordinates, sorted into outer ones, shared latent ones and latent groups. */
public final class Coordinates {
  final int dimension;
  final int[] outer;
  final int[] latent;
  final int[] shared;
  final int[][] groups;
  final int[] scales;

  /**
   * The latent coordinates in sets that can be perturbed together, as their members do not
   * interact: the first of every group, the second of every group and so on, and then each shared
   * one alone.
   */
  final List<int[]> batches = new ArrayList<>();

  /**
   * Sorts this many coordinates by the roles that a target gives them; with none, all are outer.
   */
  public Coordinates(int dimension, @Nullable LatentTarget target) {
    this.dimension = dimension;
    int[] roles =
        target == null
            ? IntStream.range(0, dimension).map(i -> LatentTarget.OUTER).toArray()
            : target.groups();
    if (roles.length != dimension
        || Arrays.stream(roles).anyMatch(role -> role < LatentTarget.SCALE)) {
      throw new IllegalArgumentException("Each coordinate must be outer, shared or in a group.");
    }
    outer = IntStream.range(0, dimension).filter(i -> roles[i] <= LatentTarget.OUTER).toArray();
    latent = IntStream.range(0, dimension).filter(i -> roles[i] > LatentTarget.OUTER).toArray();
    scales = IntStream.range(0, dimension).filter(i -> roles[i] == LatentTarget.SCALE).toArray();
    shared = IntStream.range(0, dimension).filter(i -> roles[i] == LatentTarget.SHARED).toArray();
    TreeMap<Integer, IntStream.Builder> members = new TreeMap<>();
    for (int i : latent) {
      if (roles[i] >= 0) {
        members.computeIfAbsent(roles[i], group -> IntStream.builder()).add(i);
      }
    }
    groups = members.values().stream().map(group -> group.build().toArray()).toArray(int[][]::new);
    int largest = Arrays.stream(groups).mapToInt(group -> group.length).max().orElse(0);
    for (int place = 0; place < largest; place++) {
      int k = place;
      batches.add(
          Arrays.stream(groups)
              .filter(group -> k < group.length)
              .mapToInt(group -> group[k])
              .toArray());
    }
    for (int i : shared) {
      batches.add(new int[] {i});
    }
  }

  /** Returns whether any coordinate is latent. */
  public boolean hasLatent() {
    return latent.length > 0;
  }

  /** Returns the number of outer coordinates. */
  public int outerCount() {
    return outer.length;
  }

  /** Returns about how many doubles the Hessians of a maximum-likelihood fit take. */
  public double hessianSize() {
    return 6.0 * dimension * (outer.length + batches.size());
  }

  /** Returns the outer elements of a vector. */
  public double[] outerOf(double[] vector) {
    return gather(vector, outer);
  }

  /** Sets the latent elements of a vector to zero. */
  public void clearLatent(double[] vector) {
    for (int i : latent) {
      vector[i] = 0;
    }
  }

  /** Sets to zero the elements of the latent coordinates and of their scales. */
  public void clearLatentAndScales(double[] vector) {
    clearLatent(vector);
    for (int i : scales) {
      vector[i] = 0;
    }
  }

  /** Sets the outer elements of a vector to zero. */
  public void clearOuter(double[] vector) {
    for (int i : outer) {
      vector[i] = 0;
    }
  }

  /** Returns the indices of the outer coordinates. */
  public int[] outer() {
    return outer.clone();
  }

  /** Returns a vector with this value at these places, and zero elsewhere. */
  double[] indicator(int[] places, double value) {
    double[] vector = new double[dimension];
    for (int i : places) {
      vector[i] = value;
    }
    return vector;
  }

  static double[] gather(double[] vector, int[] places) {
    double[] part = new double[places.length];
    for (int k = 0; k < places.length; k++) {
      part[k] = vector[places[k]];
    }
    return part;
  }

  static void scatter(double[] part, int[] places, double[] vector) {
    for (int k = 0; k < places.length; k++) {
      vector[places[k]] = part[k];
    }
  }
}
