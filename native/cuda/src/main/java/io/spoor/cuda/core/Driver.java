package io.spoor.cuda.core;

import io.spoor.kernels.DeviceException;
import io.spoor.kernels.internal.spi.UnavailableException;
import org.bytedeco.cuda.global.cudart;
import org.bytedeco.cuda.global.nvrtc;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Loader;
import org.jspecify.annotations.Nullable;

/** Starts NVIDIA's driver, and turns its statuses into exceptions. */
final class Driver {
  /** CUDA 13.0, as the driver numbers it. Code from any NVRTC 13 runs on it. */
  private static final int LEAST_VERSION = 13_000;

  private static final String UPDATE = "install NVIDIA driver 580 or later";
  private static final String ADD_RUNTIME =
      "add the cuda-redist jar to the class path, or install the CUDA 13.1 toolkit";

  private Driver() {}

  /** Starts the driver if no thread has yet tried, and otherwise repeats that outcome. */
  static void start() throws UnavailableException {
    if (Attempt.FAILURE != null) {
      throw new UnavailableException(Attempt.FAILURE);
    }
  }

  static void check(int status, String call) {
    if (status == cudart.CUDA_ERROR_OUT_OF_MEMORY) {
      throw full(call);
    }
    if (status != cudart.CUDA_SUCCESS) {
      throw new DeviceException(
          "the GPU failed in "
              + call
              + " with "
              + name(status)
              + "; run `spoor info --check`, or use the cpu back end");
    }
  }

  static OutOfMemoryError full(String what) {
    OutOfMemoryError error =
        new OutOfMemoryError(
            "the GPU has too little free memory for "
                + what
                + "; close other programs that use it, give it less data, or use the cpu back end");
    error.initCause(new DeviceException(String.valueOf(error.getMessage())));
    return error;
  }

  /** Returns the newest CUDA that the driver supports, such as 13.1. */
  static String version() {
    return format(versionNumber());
  }

  /** Returns the loader's complaint, without the wrappers around it. */
  static String rootMessage(Throwable error) {
    Throwable cause = error.getCause();
    return cause == null ? String.valueOf(error.getMessage()) : rootMessage(cause);
  }

  private static int versionNumber() {
    int[] version = new int[1];
    check(cudart.cuDriverGetVersion(version), "cuDriverGetVersion");
    return version[0];
  }

  private static String format(int version) {
    return version / 1000 + "." + version % 1000 / 10;
  }

  private static String name(int status) {
    BytePointer name = new BytePointer();
    boolean known = cudart.cuGetErrorName(status, name) == cudart.CUDA_SUCCESS;
    return known ? name.getString() : "status " + status;
  }

  private static final class Attempt {
    static final @Nullable String FAILURE = run();

    private static @Nullable String run() {
      try {
        Loader.load(cudart.class);
      } catch (LinkageError e) {
        String cause = rootMessage(e);
        if (cause.contains("libcuda.so")) {
          return "no NVIDIA driver was found (libcuda.so.1); " + UPDATE;
        }
        return cause.contains("libcudart.so")
            ? "the CUDA runtime was not found; " + ADD_RUNTIME
            : "the CUDA bindings did not load (" + cause + "); add all the GPU jars";
      }
      try {
        return initialise();
      } catch (IllegalStateException | OutOfMemoryError e) {
        return e.getMessage();
      }
    }

    private static @Nullable String initialise() {
      // An older driver lacks functions that come later, so its version is asked first.
      int version = versionNumber();
      if (version < LEAST_VERSION) {
        return "the driver supports CUDA " + format(version) + ", but 13.0 is needed; " + UPDATE;
      }
      int status = cudart.cuInit(0);
      if (status == cudart.CUDA_ERROR_NO_DEVICE) {
        return "the driver sees no GPU; check nvidia-smi and CUDA_VISIBLE_DEVICES";
      }
      if (status != cudart.CUDA_SUCCESS) {
        return "the driver did not start (" + name(status) + "); restart, or " + UPDATE;
      }
      try {
        Loader.load(nvrtc.class);
      } catch (LinkageError e) {
        return "the NVRTC compiler did not load (" + rootMessage(e) + "); " + ADD_RUNTIME;
      }
      return null;
    }
  }
}
