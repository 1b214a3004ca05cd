package io.spoor.kernels.internal.support;

/** The unchecked implementation behind a kernel. */
public interface Engine {
  /** Frees whatever lies outside the Java heap. Called at most once. */
  default void release() {}
}
