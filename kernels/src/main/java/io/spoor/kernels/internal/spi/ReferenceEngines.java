package io.spoor.kernels.internal.spi;

import io.spoor.kernels.internal.hmm.HmmEngines;
import io.spoor.kernels.internal.hmm.ReferenceHmmEngines;
import java.util.Map;

/** The pure-Java back end. */
public final class ReferenceEngines implements Engines {
  @Override
  public Map<String, String> details() {
    return Map.of("runtime", System.getProperty("java.vm.name") + " " + Runtime.version());
  }

  @Override
  public HmmEngines hmm() {
    return new ReferenceHmmEngines();
  }
}
