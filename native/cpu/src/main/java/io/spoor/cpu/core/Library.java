package io.spoor.cpu.core;

import io.spoor.kernels.internal.spi.UnavailableException;
import io.spoor.kernels.internal.support.Interrupts;
import java.io.IOException;
import java.util.List;
import java.util.function.IntSupplier;
import org.bytedeco.javacpp.Loader;
import org.jspecify.annotations.Nullable;

/** Loads the native library, and turns its statuses into exceptions. */
public final class Library {
  private Library() {}

  /** Loads it if no thread has yet tried, and otherwise repeats that outcome. */
  static void load() throws UnavailableException {
    if (Attempt.FAILURE != null) {
      throw new UnavailableException(Attempt.FAILURE);
    }
  }

  /** Throws unless the status, just returned to this thread, is success. */
  public static void check(int status) {
    switch (status) {
      case CoreC.OK -> {}
      case CoreC.INVALID_ARGUMENT -> throw new IllegalArgumentException(CoreC.spoor_last_error());
      case CoreC.OUT_OF_MEMORY -> throw new OutOfMemoryError(CoreC.spoor_last_error());
      case CoreC.INTERRUPTED -> throw Interrupts.cancellation();
      default -> throw new IllegalStateException(CoreC.spoor_last_error());
    }
  }

  /**
   * Makes and checks a call that may ask for OpenBLAS to be loaded first.
   *
   * @throws OpenBlas.MissingException if that fails
   */
  public static void call(IntSupplier function) {
    int status = function.getAsInt();
    if (status == CoreC.NO_BLAS) {
      OpenBlas.require();
      status = function.getAsInt();
    }
    check(status);
  }

  private static final class Attempt {
    static final @Nullable String FAILURE = run();

    private static @Nullable String run() {
      try {
        String platform = Loader.getPlatform();
        String file = System.mapLibraryName("jnispoor");
        if (CoreC.class.getResource(platform + "/" + file) == null) {
          return "this build has no native library for "
              + platform
              + "; build Spoor on this platform, with CMake and a C++17 compiler";
        }
        if (!hasCache()) {
          return "it has nowhere to unpack its native library; name a writable folder with"
              + " -Dorg.bytedeco.javacpp.cachedir=FOLDER";
        }
        if (!Loader.isLoadLibraries()) {
          return "JavaCPP is set not to load libraries";
        }
        loadOwnCopy(platform + "/", file);
        return null;
      } catch (IOException | LinkageError | RuntimeException e) {
        Throwable cause = e.getCause() == null ? e : e.getCause();
        return "its native library did not load (" + cause.getMessage() + ")";
      }
    }

    /** A JVM lets one class loader load a file, so each further one takes a further copy. */
    private static void loadOwnCopy(String folder, String file) throws IOException {
      for (int copy = 0; ; copy++) {
        try {
          System.load(LibraryCache.unpack(folder, List.of(file), copy).resolve(file).toString());
          return;
        } catch (UnsatisfiedLinkError e) {
          // The message is all that tells this case from a library that cannot load.
          if (!String.valueOf(e.getMessage()).contains("in another classloader")) {
            throw e;
          }
        }
      }
    }

    /** JavaCPP tries the folder that the property names, then the home and temporary folders. */
    private static boolean hasCache() {
      try {
        return Loader.getCacheDir().isDirectory();
      } catch (IOException e) {
        return false;
      }
    }
  }
}
