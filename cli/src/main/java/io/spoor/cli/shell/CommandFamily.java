package io.spoor.cli.shell;

import java.nio.file.Path;
import java.util.List;

/** A model family's commands, such as {@code spoor hmm ...}. Found by {@code ServiceLoader}. */
public interface CommandFamily {
  /** Returns the family's short name, which is the first word of its commands. */
  String name();

  /** Returns one line for the help page. */
  String description();

  /**
   * Returns new instances of the commands, in the order of the help page. A lone command with the
   * family's own name takes no second word.
   */
  List<SpoorCommand> commands();

  /**
   * Returns small, typical command lines that read and write only in the given folder. The launcher
   * runs them once after a build, and archives the classes they load to make later starts faster.
   */
  default List<List<String>> rehearsal(Path scratch) {
    return List.of();
  }

  /** Returns a probe of each of the family's kernels. */
  default List<Probe> probes() {
    return List.of();
  }
}
