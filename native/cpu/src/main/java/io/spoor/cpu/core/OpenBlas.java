package io.spoor.cpu.core;

import io.spoor.kernels.Backend;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.bytedeco.javacpp.Loader;
import org.jspecify.annotations.Nullable;

/** Hands the native library the OpenBLAS in this jar or, failing that, in the preset's. */
public final class OpenBlas {
  /** OpenBLAS and those that it needs beside it. Each platform's jar has some of them. */
  private static final List<String> FILES =
      List.of(
          "libopenblas.so.0",
          "libgcc_s.so.1",
          "libquadmath.so.0",
          "libgfortran.so.5",
          "libopenblas.0.dylib",
          "libgcc_s.1.1.dylib",
          "libquadmath.0.dylib",
          "libgfortran.5.dylib");

  private static final AtomicBoolean HAS_WARNED = new AtomicBoolean();

  /** A kernel of this size needs OpenBLAS, which does not load here. */
  public static final class MissingException extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    private MissingException(String reason) {
      super(reason);
    }
  }

  private OpenBlas() {}

  /** Loads it if no thread has yet tried, and returns why that failed, or null. */
  public static @Nullable String failure() {
    return Attempt.FAILURE;
  }

  /** Returns the processor core that OpenBLAS chose, or why it does not load. */
  public static String describe() {
    return failure() == null ? CoreC.spoor_blas_core() : "unavailable: " + failure();
  }

  /** Loads it, or throws. The first time that it throws, it also logs a warning. */
  static void require() {
    String failure = failure();
    if (failure == null) {
      return;
    }
    if (!HAS_WARNED.getAndSet(true)) {
      System.getLogger(Backend.class.getName())
          .log(
              System.Logger.Level.WARNING,
              "using the slower Java kernels for large matrices, as " + failure);
    }
    throw new MissingException(failure);
  }

  private static final class Attempt {
    static final @Nullable String FAILURE = run();

    private static @Nullable String run() {
      String platform = Loader.getPlatform();
      String name = platform.startsWith("macosx") ? "libopenblas.0.dylib" : "libopenblas.so.0";
      String folder =
          OpenBlas.class.getResource(platform + "/" + name) == null
              ? "/org/bytedeco/openblas/" + platform + "/"
              : platform + "/";
      if (OpenBlas.class.getResource(folder + name) == null) {
        return "OpenBLAS is missing: add org.bytedeco:openblas with the classifier " + platform;
      }
      try {
        String path = LibraryCache.unpack(folder, FILES, 0).resolve(name).toString();
        return CoreC.spoor_blas_load(path) == CoreC.OK ? null : CoreC.spoor_last_error();
      } catch (IOException e) {
        return "OpenBLAS could not be unpacked: " + e.getMessage();
      }
    }
  }
}
