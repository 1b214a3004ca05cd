package io.spoor.dlm;

import io.spoor.InputException;
import io.spoor.ProgressListener;
import io.spoor.kernels.Backend;
import io.spoor.kernels.dlm.DlmDesign;
import io.spoor.kernels.dlm.DlmKernel;
import io.spoor.kernels.dlm.DlmSystem;
import java.util.Arrays;
import java.util.function.Function;

/** What a posterior is computed from. Outcomes are NaN where they are missing. */
final class Problem {
  final DlmSystem system;
  final DlmDesign design;
  final double[] outcomes;
  final Backend backend;
  final ProgressListener listener;

  Problem(
      DlmSystem system,
      DlmDesign design,
      double[] outcomes,
      Backend backend,
      ProgressListener listener) {
    this.system = system;
    this.design = design;
    this.outcomes = outcomes;
    this.backend = backend;
    this.listener = listener;
  }

  /** Binds a kernel for some work, and turns its refusals into {@link InputException}. */
  static <T> T on(
      Backend backend, DlmSystem system, DlmDesign design, Function<DlmKernel, T> work) {
    try (DlmKernel kernel = backend.dlm().bind(system, design)) {
      return work.apply(kernel);
    } catch (InputException e) {
      throw e;
    } catch (IllegalArgumentException e) {
      throw new InputException("The model cannot be computed, as " + e.getMessage() + ".", e);
    }
  }

  /** As {@link #on}, with the rows that have outcomes. */
  <T> T onObserved(Function<DlmKernel, T> work) {
    return on(backend, system, design.select(row -> !Double.isNaN(outcomes[row])), work);
  }

  double[] observed() {
    return Arrays.stream(outcomes).filter(y -> !Double.isNaN(y)).toArray();
  }

  /** Returns the shape of one over the variance after each step. */
  double[] shapes() {
    double[] shapes = new double[design.steps()];
    for (int t = 0, row = 0, seen = 0; t < shapes.length; t++) {
      for (int end = row + design.rows(t); row < end; row++) {
        seen += Double.isNaN(outcomes[row]) ? 0 : 1;
      }
      shapes[t] = system.shape() + seen / 2.0;
    }
    return shapes;
  }
}
