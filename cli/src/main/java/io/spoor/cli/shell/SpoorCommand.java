package io.spoor.cli.shell;

import java.io.IOException;

/**
 * A command: a class with picocli's {@code Command} annotation and options. Creating one must be
 * cheap, as must its static initialiser; picocli inspects only the one that is run.
 */
public interface SpoorCommand {
  /**
   * Does the work.
   *
   * @throws io.spoor.InputException for bad usage or input, which exits with status 2
   */
  void run(Terminal terminal) throws IOException;
}
