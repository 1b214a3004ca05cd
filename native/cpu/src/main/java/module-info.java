/** Spoor's SIMD and OpenBLAS back end. It has no API but {@code io.spoor.kernels.Backend}. */
module io.spoor.cpu {
  requires io.spoor.kernels;
  requires org.bytedeco.javacpp;

  provides io.spoor.kernels.internal.spi.BackendProvider with
      io.spoor.cpu.CpuProvider;
}
