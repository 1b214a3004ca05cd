package io.spoor.hmm.internal;

import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a {@code FittedHmm} that it does not publish, for the code that saves or sends one.
 *
 * @param averageRow the transitions' design row of average conditions
 * @param estimate the kernel's coefficients, then the sd of each random effect and spline
 * @param draws vectors like the estimate
 * @param undetermined the places in them of coefficients that have no standard error
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record SavedHmm(
    HmmForm form,
    double[] averageRow,
    double[] estimate,
    List<double[]> draws,
    List<Integer> undetermined)
    implements Serializable {

  /**
   * The way into {@code FittedHmm}, which that class provides as it loads. This package cannot name
   * it.
   */
  public interface Access {
    /** Takes a model apart. */
    SavedHmm save(Object model);

    /** Checks the parts, and puts them together. */
    Object restore(SavedHmm saved);

    /** Returns a copy of a model with these coefficients undetermined. */
    Object marked(Object model, List<Integer> undetermined);
  }

  private static volatile @Nullable Access access;

  /** Called by {@code FittedHmm} alone. */
  public static void provide(Access provided) {
    access = provided;
  }

  /** Returns the parts of a {@code FittedHmm}. */
  public static SavedHmm of(Object model) {
    return Objects.requireNonNull(access).save(model);
  }

  /** As {@link Access#marked}. */
  public static Object marked(Object model, List<Integer> undetermined) {
    return Objects.requireNonNull(access).marked(model, undetermined);
  }

  /** Returns the {@code FittedHmm}, without its interval or the record of its run. */
  public <M> M restore(Class<M> type) {
    try {
      MethodHandles.lookup().ensureInitialized(type);
    } catch (IllegalAccessException e) {
      throw new LinkageError(type + " is public", e);
    }
    return type.cast(Objects.requireNonNull(access).restore(this));
  }
}
