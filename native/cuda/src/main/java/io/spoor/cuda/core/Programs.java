package io.spoor.cuda.core;

import static io.spoor.cuda.core.Driver.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bytedeco.cuda.cudart.CUfunc_st;
import org.bytedeco.cuda.cudart.CUmod_st;
import org.bytedeco.cuda.global.cudart;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.javacpp.SizeTPointer;

/** The programs on one device, each compiled and loaded when first needed. */
final class Programs {
  /** A kernel's entry point, with the size in bytes of each parameter. */
  record Entry(String name, CUfunc_st function, List<Integer> sizes) {}

  private final Device device;
  private final String architecture;
  private final Map<String, CUmod_st> modules = new HashMap<>();
  private final Map<String, Entry> entries = new HashMap<>();

  Programs(Device device, String architecture) {
    this.device = device;
    this.architecture = architecture;
  }

  synchronized Entry entry(String source, String name) {
    return entries.computeIfAbsent(
        source + " " + name, key -> find(modules.computeIfAbsent(source, this::load), name));
  }

  private CUmod_st load(String source) {
    CUmod_st module = new CUmod_st();
    try (HostMemory memory = new HostMemory()) {
      Pointer image = memory.copy(ImageCache.image(source, architecture));
      device.enter();
      device.leave(cudart.cuModuleLoadData(module, image), "loading " + source);
    }
    return module;
  }

  private Entry find(CUmod_st module, String name) {
    CUfunc_st function = new CUfunc_st();
    List<Integer> sizes = new ArrayList<>();
    device.enter();
    try (HostMemory memory = new HostMemory()) {
      check(cudart.cuModuleGetFunction(function, module, memory.text(name)), "finding " + name);
      SizeTPointer offset = memory.size();
      SizeTPointer size = memory.size();
      // The driver refuses the index that follows the last parameter.
      int status;
      while ((status = cudart.cuFuncGetParamInfo(function, sizes.size(), offset, size))
          != cudart.CUDA_ERROR_INVALID_VALUE) {
        check(status, "cuFuncGetParamInfo");
        sizes.add(Math.toIntExact(size.get()));
      }
    } finally {
      device.leave();
    }
    return new Entry(name, function, List.copyOf(sizes));
  }
}
