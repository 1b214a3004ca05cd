package io.spoor.cpu.core;

import io.spoor.kernels.internal.spi.UnavailableException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The instruction sets that the kernels are built for, fastest first. */
public enum Isa {
  AVX512(3),
  AVX2(2),
  BASELINE(1);

  private static final int AUTO = 0;

  private final int code;

  Isa(int code) {
    this.code = code;
  }

  /** Returns its value in {@code spoor/core.h}. */
  public int code() {
    return code;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns those that run here. */
  public static List<Isa> supported() throws UnavailableException {
    Library.load();
    List<Isa> supported = new ArrayList<>();
    for (Isa isa : values()) {
      if (CoreC.spoor_isa_resolve(isa.code, new int[1]) == CoreC.OK) {
        supported.add(isa);
      }
    }
    return supported;
  }

  /** Returns the one with this label; for null, that of SPOOR_ISA, or else the fastest. */
  public static Isa open(@Nullable String label) throws UnavailableException {
    Library.load();
    int[] resolved = {AUTO};
    for (Isa isa : values()) {
      resolved[0] = isa.label().equals(label) ? isa.code : resolved[0];
    }
    if (label != null && resolved[0] == AUTO) {
      throw new UnavailableException("no such instruction set; choose avx512, avx2 or baseline");
    }
    if (CoreC.spoor_isa_resolve(resolved[0], resolved) != CoreC.OK) {
      throw new UnavailableException(CoreC.spoor_last_error());
    }
    return values()[AVX512.code - resolved[0]];
  }
}
