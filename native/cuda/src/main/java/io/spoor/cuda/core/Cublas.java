package io.spoor.cuda.core;

import io.spoor.kernels.DeviceException;
import org.bytedeco.cuda.cublas.cublasContext;
import org.bytedeco.cuda.global.cublas;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;
import org.jspecify.annotations.Nullable;

/** One device's cuBLAS handle, made when first needed. Threads take turns with it. */
final class Cublas {
  private final Device device;
  private final Doubles[] doubles = {new Doubles(), new Doubles(), new Doubles()};
  private final Floats[] floats = {new Floats(), new Floats(), new Floats()};
  private @Nullable Session session;

  Cublas(Device device) {
    this.device = device;
  }

  /**
   * cuBLAS is column-major, so it sees each row-major matrix as its transpose, and is asked for C'
   * = op(B)' op(A)'.
   */
  synchronized void multiply(
      Product p, double alpha, DeviceArray a, DeviceArray b, double beta, DeviceArray c) {
    Class<?> type = c.holdsDoubles() ? double[].class : float[].class;
    long left = a.checkedAddress(type, p.spanOfA());
    long right = b.checkedAddress(type, p.spanOfB());
    long out = c.checkedAddress(type, p.spanOfC());
    Session open = session();
    int first = p.transposesB() ? cublas.CUBLAS_OP_T : cublas.CUBLAS_OP_N;
    int second = p.transposesA() ? cublas.CUBLAS_OP_T : cublas.CUBLAS_OP_N;
    int status;
    device.enter();
    try {
      if (c.holdsDoubles()) {
        status =
            cublas.cublasDgemm_v2(
                open.handle,
                first,
                second,
                p.columns(),
                p.rows(),
                p.inner(),
                open.alpha.put(0, alpha),
                doubles[0].at(right),
                p.strideB(),
                doubles[1].at(left),
                p.strideA(),
                open.beta.put(0, beta),
                doubles[2].at(out),
                p.strideC());
      } else {
        status =
            cublas.cublasSgemm_v2(
                open.handle,
                first,
                second,
                p.columns(),
                p.rows(),
                p.inner(),
                open.floatAlpha.put(0, (float) alpha),
                floats[0].at(right),
                p.strideB(),
                floats[1].at(left),
                p.strideA(),
                open.floatBeta.put(0, (float) beta),
                floats[2].at(out),
                p.strideC());
      }
    } finally {
      device.leave();
    }
    check(status, "a matrix product");
  }

  private Session session() {
    if (session == null) {
      try {
        Loader.load(cublas.class);
      } catch (LinkageError e) {
        DeviceException failure =
            new DeviceException(
                "the GPU needs cuBLAS, which did not load; install the CUDA 13.1 toolkit, or use the"
                    + " cpu back end");
        failure.initCause(e);
        throw failure;
      }
      cublasContext handle = new cublasContext();
      device.enter();
      int status = cublas.cublasCreate_v2(handle);
      device.leave();
      check(status, "starting cuBLAS");
      session = new Session(handle);
    }
    return session;
  }

  private static void check(int status, String what) {
    if (status == cublas.CUBLAS_STATUS_ALLOC_FAILED) {
      throw Driver.full(what);
    }
    if (status != cublas.CUBLAS_STATUS_SUCCESS) {
      throw new DeviceException(
          "the GPU failed in " + what + " with cuBLAS status " + status + "; use the cpu back end");
    }
  }

  /** A handle and its scalars, which cuBLAS reads from host memory before a call returns. */
  private static final class Session {
    final cublasContext handle;
    final DoublePointer alpha;
    final DoublePointer beta;
    final FloatPointer floatAlpha;
    final FloatPointer floatBeta;

    Session(cublasContext handle) {
      HostMemory forever = new HostMemory();
      this.handle = handle;
      alpha = new DoublePointer(forever.bytes(Double.BYTES));
      beta = new DoublePointer(forever.bytes(Double.BYTES));
      floatAlpha = new FloatPointer(alpha);
      floatBeta = new FloatPointer(beta);
    }
  }

  /** A device address, in the type that the preset asks for. */
  private static final class Doubles extends DoublePointer {
    Doubles() {
      super((Pointer) null);
    }

    Doubles at(long where) {
      address = where;
      return this;
    }
  }

  private static final class Floats extends FloatPointer {
    Floats() {
      super((Pointer) null);
    }

    Floats at(long where) {
      address = where;
      return this;
    }
  }
}
