package io.spoor.kernels.internal.spi;

import io.spoor.kernels.internal.hmm.HmmEngines;
import java.util.Map;

/**
 * One back end's implementation of every family. An engine is a kernel without its checks: it is
 * given valid arguments, by one thread at a time, and never after it is closed.
 */
public interface Engines {
  Map<String, String> details();

  HmmEngines hmm();
}
