/** Spoor's CUDA back end. It has no API but {@code io.spoor.kernels.Backend}. */
module io.spoor.cuda {
  requires io.spoor.kernels;
  requires org.bytedeco.cuda;
  requires org.bytedeco.javacpp;

  uses io.spoor.kernels.internal.spi.BackendProvider;

  provides io.spoor.kernels.internal.spi.BackendProvider with
      io.spoor.cuda.CudaProvider;
}
