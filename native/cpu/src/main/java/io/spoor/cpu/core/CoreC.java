package io.spoor.cpu.core;

import org.bytedeco.javacpp.annotation.Cast;
import org.bytedeco.javacpp.annotation.NoException;
import org.bytedeco.javacpp.annotation.Platform;
import org.bytedeco.javacpp.annotation.Properties;

/**
 * The functions of {@code spoor/core.h}. Each family's declarations inherit these properties, so
 * that all land in one JNI library, which {@link Library} loads.
 *
 * <p>Handles cross as {@code long} addresses. A JavaCPP {@code Pointer} would add nothing but a
 * limit on the memory of the whole process.
 *
 * <p>A function that takes arrays is declared with {@code @Name("with_arrays<its name>")}, its
 * first parameter with {@code @Raw(withEnv = true)}, and each array with {@code @Raw}. Then {@code
 * core/jni.hpp} decides whether to pin or copy them, and stops a long call when its thread is
 * interrupted.
 */
@Properties(
    @Platform(
        include = {"spoor.h", "core/jni.hpp"},
        library = "jnispoor"))
@NoException
public final class CoreC {
  static final int OK = 0;
  static final int INVALID_ARGUMENT = 1;
  static final int OUT_OF_MEMORY = 2;
  static final int NO_BLAS = 4;
  static final int INTERRUPTED = 6;

  private CoreC() {}

  static native @Cast("const char*") String spoor_last_error();

  static native int spoor_isa_resolve(int requested, int[] resolved);

  static native long spoor_bytes_in_use();

  static native int spoor_blas_load(String path);

  static native @Cast("const char*") String spoor_blas_core();
}
