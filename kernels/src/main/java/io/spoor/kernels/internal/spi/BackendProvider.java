package io.spoor.kernels.internal.spi;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The service through which a jar adds a back end. Making one must not load native code. */
public interface BackendProvider {
  String name();

  /** Returns the variants (instruction sets) that run on this machine, fastest first. */
  List<String> variants() throws UnavailableException;

  /** Opens the named variant, or the default one for null. */
  Engines open(@Nullable String variant) throws UnavailableException;
}
