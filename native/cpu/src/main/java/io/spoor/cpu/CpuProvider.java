package io.spoor.cpu;

import io.spoor.cpu.core.Isa;
import io.spoor.kernels.internal.spi.BackendProvider;
import io.spoor.kernels.internal.spi.Engines;
import io.spoor.kernels.internal.spi.UnavailableException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Offers the back end named {@code cpu}. */
public final class CpuProvider implements BackendProvider {
  @Override
  public String name() {
    return "cpu";
  }

  @Override
  public List<String> variants() throws UnavailableException {
    return Isa.supported().stream().map(Isa::label).toList();
  }

  @Override
  public Engines open(@Nullable String variant) throws UnavailableException {
    return new CpuEngines(Isa.open(variant));
  }
}
