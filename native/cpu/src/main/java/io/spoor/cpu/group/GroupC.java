package io.spoor.cpu.group;

import io.spoor.cpu.core.CoreC;
import org.bytedeco.javacpp.annotation.NoException;
import org.bytedeco.javacpp.annotation.Properties;

/** The functions of {@code spoor/group.h}. */
@Properties(inherit = CoreC.class)
@NoException
final class GroupC {
  private GroupC() {}
}
