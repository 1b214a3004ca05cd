package io.spoor.cpu.linalg;

import io.spoor.cpu.core.CoreC;
import org.bytedeco.javacpp.annotation.NoException;
import org.bytedeco.javacpp.annotation.Properties;

/** The functions of {@code spoor/linalg.h}. */
@Properties(inherit = CoreC.class)
@NoException
final class LinalgC {
  private LinalgC() {}
}
