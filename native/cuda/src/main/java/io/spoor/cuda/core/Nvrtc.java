package io.spoor.cuda.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntBiFunction;
import org.bytedeco.cuda.global.nvrtc;
import org.bytedeco.cuda.nvrtc._nvrtcProgram;
import org.bytedeco.javacpp.SizeTPointer;

/** NVIDIA's run-time compiler. */
final class Nvrtc {
  /** A cubin for a real architecture or PTX for a virtual one, and what the compiler said. */
  @SuppressWarnings("ArrayRecordComponent")
  record Output(byte[] image, String log) {}

  private Nvrtc() {}

  static String version() {
    int[] major = new int[1];
    int[] minor = new int[1];
    check(nvrtc.nvrtcVersion(major, minor), "nvrtcVersion");
    return major[0] + "." + minor[0];
  }

  /**
   * Returns the architecture to compile for, given a compute capability such as 86. A device that
   * is newer than the compiler gets PTX, which its driver translates.
   */
  static String architecture(int capability) {
    int[] count = new int[1];
    check(nvrtc.nvrtcGetNumSupportedArchs(count), "nvrtcGetNumSupportedArchs");
    int[] known = new int[count[0]];
    check(nvrtc.nvrtcGetSupportedArchs(known), "nvrtcGetSupportedArchs");
    int best = Arrays.stream(known).filter(each -> each <= capability).max().orElseThrow();
    return (best == capability ? "sm_" : "compute_") + best;
  }

  /** There is no fast math. Spoor has a cache of its own, so the driver's is left out. */
  static List<String> options(String architecture) {
    List<String> options = new ArrayList<>();
    options.add("--gpu-architecture=" + architecture);
    options.add("--std=c++17");
    options.add("--device-as-default-execution-space");
    options.add("--define-macro=SPOOR_TARGET=gpu");
    options.add("--no-cache");
    options.add("--ptxas-options=--verbose");
    return options;
  }

  static Output compile(Sources sources, String architecture) {
    _nvrtcProgram program = new _nvrtcProgram();
    try (HostMemory memory = new HostMemory()) {
      check(
          nvrtc.nvrtcCreateProgram(
              program,
              memory.text(sources.text()),
              memory.text(sources.name()),
              sources.headers().size(),
              memory.texts(sources.headers().values()),
              memory.texts(sources.headers().keySet())),
          "nvrtcCreateProgram");
      try {
        List<String> options = options(architecture);
        int status = nvrtc.nvrtcCompileProgram(program, options.size(), memory.texts(options));
        byte[] said = fetch(program, nvrtc::nvrtcGetProgramLogSize, nvrtc::nvrtcGetProgramLog);
        String log = new String(said, UTF_8).trim();
        check(status, "compiling " + sources.name() + ":\n" + log + "\n");
        return new Output(
            architecture.startsWith("sm_")
                ? fetch(program, nvrtc::nvrtcGetCUBINSize, nvrtc::nvrtcGetCUBIN)
                : fetch(program, nvrtc::nvrtcGetPTXSize, nvrtc::nvrtcGetPTX),
            log);
      } finally {
        check(nvrtc.nvrtcDestroyProgram(program), "nvrtcDestroyProgram");
      }
    }
  }

  private static byte[] fetch(
      _nvrtcProgram program,
      ToIntBiFunction<_nvrtcProgram, SizeTPointer> measure,
      ToIntBiFunction<_nvrtcProgram, byte[]> read) {
    try (HostMemory memory = new HostMemory()) {
      SizeTPointer size = memory.size();
      check(measure.applyAsInt(program, size), "measuring its output");
      byte[] content = new byte[Math.toIntExact(size.get())];
      check(read.applyAsInt(program, content), "giving its output");
      return content;
    }
  }

  private static void check(int status, String doing) {
    if (status != nvrtc.NVRTC_SUCCESS) {
      throw new IllegalStateException(
          "NVRTC failed in " + doing + " (" + nvrtc.nvrtcGetErrorString(status).getString() + ")");
    }
  }
}
