package io.spoor.kernels.internal.support;

import org.jspecify.annotations.Nullable;

/**
 * The lifetime of an engine. Subclasses check arguments and call {@link #engine()} from
 * synchronized methods, so that calls from several threads take turns and closing waits for them.
 */
public abstract class CheckedKernel<E extends Engine> implements AutoCloseable {
  private @Nullable E engine;

  protected CheckedKernel(E engine) {
    this.engine = engine;
  }

  protected final E engine() {
    E open = engine;
    if (open == null) {
      throw new IllegalStateException("the kernel is closed");
    }
    return open;
  }

  @Override
  public final synchronized void close() {
    E open = engine;
    engine = null;
    if (open != null) {
      open.release();
    }
  }
}
