package io.spoor.cpu.core;

import java.io.File;
import java.io.IOException;
import java.util.List;
import org.bytedeco.javacpp.Loader;

/** Hands the native library the OpenBLAS in this jar or, failing that, in the preset's. */
public final class OpenBlas {
  /** Those that OpenBLAS needs beside it, where the platform's jar has them. */
  private static final List<String> COMPANIONS =
      List.of(
          "libgcc_s.so.1",
          "libquadmath.so.0",
          "libgfortran.so.5",
          "libgcc_s.1.1.dylib",
          "libquadmath.0.dylib",
          "libgfortran.5.dylib");

  private OpenBlas() {}

  /** Returns the processor core that OpenBLAS chose, or why it does not load. */
  public static String describe() {
    try {
      load();
      return CoreC.spoor_blas_core();
    } catch (IllegalStateException e) {
      return "unavailable: " + e.getMessage();
    }
  }

  static synchronized void load() {
    if (!CoreC.spoor_blas_core().isEmpty()) {
      return;
    }
    String platform = Loader.getPlatform();
    String name = platform.startsWith("macosx") ? "libopenblas.0.dylib" : "libopenblas.so.0";
    String folder =
        OpenBlas.class.getResource(platform + "/" + name) == null
            ? "/org/bytedeco/openblas/" + platform + "/"
            : platform + "/";
    try {
      for (String companion : COMPANIONS) {
        Loader.cacheResource(OpenBlas.class, folder + companion);
      }
      File library = Loader.cacheResource(OpenBlas.class, folder + name);
      if (library == null) {
        throw new IllegalStateException(
            "OpenBLAS is missing: add org.bytedeco:openblas with the classifier "
                + platform
                + ", or use the java back end");
      }
      Library.check(CoreC.spoor_blas_load(library.getPath()));
    } catch (IOException e) {
      throw new IllegalStateException("OpenBLAS could not be unpacked: " + e.getMessage(), e);
    }
  }
}
