package io.spoor.cpu.dlm;

import io.spoor.cpu.core.CoreC;
import org.bytedeco.javacpp.annotation.NoException;
import org.bytedeco.javacpp.annotation.Properties;

/** The functions of {@code spoor/dlm.h}. */
@Properties(inherit = CoreC.class)
@NoException
final class DlmC {
  private DlmC() {}
}
