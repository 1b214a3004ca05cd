package io.spoor.cpu.flow;

import io.spoor.cpu.core.CoreC;
import org.bytedeco.javacpp.annotation.NoException;
import org.bytedeco.javacpp.annotation.Properties;

/** The functions of {@code spoor/flow.h}. */
@Properties(inherit = CoreC.class)
@NoException
final class FlowC {
  private FlowC() {}
}
