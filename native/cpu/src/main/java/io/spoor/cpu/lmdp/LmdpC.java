package io.spoor.cpu.lmdp;

import io.spoor.cpu.core.CoreC;
import org.bytedeco.javacpp.annotation.NoException;
import org.bytedeco.javacpp.annotation.Properties;

/** The functions of {@code spoor/lmdp.h}. */
@Properties(inherit = CoreC.class)
@NoException
final class LmdpC {
  private LmdpC() {}
}
