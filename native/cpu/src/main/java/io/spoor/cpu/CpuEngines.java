package io.spoor.cpu;

import io.spoor.cpu.core.Isa;
import io.spoor.cpu.core.OpenBlas;
import io.spoor.cpu.hmm.CpuHmmEngines;
import io.spoor.kernels.internal.hmm.HmmEngines;
import io.spoor.kernels.internal.spi.Engines;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** Every family's kernels on one instruction set. */
record CpuEngines(Isa isa) implements Engines {
  @Override
  public Map<String, String> details() {
    Map<String, String> details = new LinkedHashMap<>();
    details.put("instruction set", isa.label());
    details.put("BLAS core", OpenBlas.describe());
    return Collections.unmodifiableMap(details);
  }

  @Override
  public HmmEngines hmm() {
    return new CpuHmmEngines(isa);
  }
}
