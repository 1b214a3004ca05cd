package io.spoor.cuda.core;

import static io.spoor.cuda.core.Driver.check;

import io.spoor.kernels.internal.spi.UnavailableException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.bytedeco.cuda.cudart.CUctx_st;
import org.bytedeco.cuda.global.cudart;
import org.bytedeco.javacpp.BytePointer;

/**
 * One GPU, shared by all threads. Its primary context and its programs last as long as the process.
 *
 * <p>Every call that needs the context lies between {@link #enter} and {@link #leave}, so any
 * thread may call, and finds its own context as it left it. All work goes to the default stream,
 * which runs it in order; a download waits for it.
 */
public final class Device {
  private static final int LEAST_CAPABILITY = 75;
  private static final Map<Integer, Device> OPEN = new HashMap<>();

  final Programs programs;
  final Cublas cublas = new Cublas(this);

  private final CUctx_st context = new CUctx_st();
  private final ThreadLocal<CUctx_st> popped = ThreadLocal.withInitial(CUctx_st::new);
  private final Map<String, String> details = new LinkedHashMap<>();

  private Device(int ordinal) throws UnavailableException {
    int[] handle = new int[1];
    check(cudart.cuDeviceGet(handle, ordinal), "cuDeviceGet");
    int major = attribute(handle[0], cudart.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MAJOR);
    int minor = attribute(handle[0], cudart.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MINOR);
    if (10 * major + minor < LEAST_CAPABILITY) {
      throw new UnavailableException(
          "the GPU has compute capability %d.%d, but 7.5 is needed; use a newer one"
              .formatted(major, minor));
    }
    String architecture = Nvrtc.architecture(10 * major + minor);
    try (HostMemory memory = new HostMemory()) {
      BytePointer name = new BytePointer(memory.bytes(256));
      check(cudart.cuDeviceGetName(name, 255, handle[0]), "cuDeviceGetName");
      details.put("device", name.getString());
    }
    details.put("architecture", architecture);
    details.put("driver", "CUDA " + Driver.version());
    details.put("compiler", "NVRTC " + Nvrtc.version());
    programs = new Programs(this, architecture);
    check(cudart.cuDevicePrimaryCtxRetain(context, handle[0]), "a context");
  }

  /** Returns the number of devices, which is at least 1. */
  public static int count() throws UnavailableException {
    int[] count = new int[1];
    try {
      Driver.start();
    } catch (LinkageError e) {
      throw new UnavailableException("the CUDA preset's jar is missing; add all the GPU jars");
    }
    if (cudart.cuDeviceGetCount(count) != cudart.CUDA_SUCCESS || count[0] == 0) {
      throw new UnavailableException("the driver lists no GPU; check nvidia-smi");
    }
    return count[0];
  }

  /** Takes a number below {@link #count}. */
  public static synchronized Device open(int ordinal) throws UnavailableException {
    Driver.start();
    Device device = OPEN.get(ordinal);
    if (device == null) {
      try {
        device = new Device(ordinal);
      } catch (IllegalStateException | OutOfMemoryError e) {
        throw new UnavailableException(Driver.rootMessage(e));
      }
      OPEN.put(ordinal, device);
    }
    return device;
  }

  public Map<String, String> details() {
    return new LinkedHashMap<>(details);
  }

  /** Makes an engine that owns a new workspace, which is freed if that fails. */
  public <E> E bind(Function<Workspace, E> engine) {
    Workspace workspace = new Workspace(this);
    try {
      return engine.apply(workspace);
    } catch (RuntimeException | Error e) {
      try (workspace) {
        throw e;
      }
    }
  }

  /** Runs work whose memory is needed only meanwhile. */
  public void run(Consumer<Workspace> work) {
    try (Workspace workspace = new Workspace(this)) {
      work.accept(workspace);
    }
  }

  void enter() {
    check(cudart.cuCtxPushCurrent(context), "cuCtxPushCurrent");
  }

  void leave() {
    check(cudart.cuCtxPopCurrent(popped.get()), "cuCtxPopCurrent");
  }

  /** Leaves, and checks the status of the one call made since entering. */
  void leave(int status, String call) {
    int left = cudart.cuCtxPopCurrent(popped.get());
    check(status, call);
    check(left, "cuCtxPopCurrent");
  }

  private static int attribute(int handle, int attribute) {
    int[] value = new int[1];
    check(cudart.cuDeviceGetAttribute(value, attribute, handle), "cuDeviceGetAttribute");
    return value[0];
  }
}
