package io.spoor.hmm.internal;

import io.spoor.hmm.FittedHmm;
import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a {@link FittedHmm} that it does not publish, for the code that saves or sends one.
 *
 * @param averageRow the transitions' design row of average conditions
 * @param estimate the kernel's coefficients, then the sd of each random effect and spline
 * @param draws vectors like the estimate
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record SavedHmm(HmmForm form, double[] averageRow, double[] estimate, List<double[]> draws)
    implements Serializable {

  /** The way into {@link FittedHmm}, which that class provides as it loads. */
  public interface Access {
    /** Takes a model apart. */
    SavedHmm save(FittedHmm model);

    /** Checks the parts, and puts them together. */
    FittedHmm restore(SavedHmm saved);
  }

  private static volatile @Nullable Access access;

  /** Called by {@link FittedHmm} alone. */
  public static void provide(Access provided) {
    access = provided;
  }

  /** Returns a model's parts. */
  public static SavedHmm of(FittedHmm model) {
    return access().save(model);
  }

  /** Returns the model, without its interval or the record of its run. */
  public FittedHmm restore() {
    return access().restore(this);
  }

  private static Access access() {
    try {
      MethodHandles.lookup().ensureInitialized(FittedHmm.class);
    } catch (IllegalAccessException e) {
      throw new LinkageError("FittedHmm is public", e);
    }
    return Objects.requireNonNull(access);
  }
}
