package io.spoor.cli.serve;

import io.spoor.cli.shell.Terminal;
import java.util.List;

/** The command line, as jobs use it. */
public interface Commands {
  /**
   * Parses the words without running them.
   *
   * @throws io.spoor.InputException if they are bad usage
   */
  void check(List<String> words);

  /** Runs the words on this thread until it is interrupted, and returns the exit status. */
  int run(List<String> words, Terminal terminal);
}
