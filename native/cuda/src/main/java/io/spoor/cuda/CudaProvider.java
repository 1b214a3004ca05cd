package io.spoor.cuda;

import io.spoor.cuda.core.Device;
import io.spoor.kernels.internal.spi.BackendProvider;
import io.spoor.kernels.internal.spi.Engines;
import io.spoor.kernels.internal.spi.UnavailableException;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Offers the back end named {@code cuda}, whose variants are the devices' numbers. */
public final class CudaProvider implements BackendProvider {
  @Override
  public String name() {
    return "cuda";
  }

  @Override
  public List<String> variants() throws UnavailableException {
    return IntStream.range(0, Device.count()).mapToObj(Integer::toString).toList();
  }

  @Override
  public Engines open(@Nullable String variant) throws UnavailableException {
    List<String> devices = variants();
    int ordinal = variant == null ? 0 : devices.indexOf(variant);
    if (ordinal < 0) {
      throw new UnavailableException("no such device; choose " + String.join(", ", devices));
    }
    return new CudaEngines(Device.open(ordinal), host()).inheritingFromHost();
  }

  /** Returns the fastest engines for the work that stays on the CPU. */
  private static Engines host() {
    for (BackendProvider provider :
        ServiceLoader.load(BackendProvider.class, CudaProvider.class.getClassLoader())) {
      if (provider.name().equals("cpu")) {
        try {
          return provider.open(null);
        } catch (UnavailableException e) {
          System.getLogger(CudaProvider.class.getName())
              .log(System.Logger.Level.WARNING, "work left on the CPU runs in Java: " + e.reason());
        }
      }
    }
    return Engines.REFERENCE;
  }
}
