package io.spoor.cli;

import io.spoor.cli.shell.Terminal;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** The {@code spoor} command. */
public final class Main {
  private Main() {}

  /** Runs a command and exits with its status. */
  public static void main(String[] args) {
    // System.out would swallow a full disk or a closed pipe.
    OutputStream out = new FileOutputStream(FileDescriptor.out);
    // Java cannot tell whether standard error is a terminal, so the launcher gives its width.
    int columns = Integer.getInteger("spoor.columns", 0);
    Terminal terminal =
        columns > 0
            ? Terminal.withProgressBar(System.in, out, System.err, columns)
            : new Terminal(System.in, out, System.err);
    System.exit(run(args, terminal));
  }

  /** Runs a command on the given streams, and returns its exit status. */
  public static int run(String[] args, InputStream in, OutputStream out, OutputStream err) {
    return run(args, new Terminal(in, out, err));
  }

  /**
   * Runs a command on this thread, and returns its exit status. Commands may run side by side.
   * Interrupting the thread stops one, with status 1 and its output folder as it was.
   */
  public static int run(String[] args, Terminal terminal) {
    TerminalLoggers.attach(terminal);
    try (terminal) {
      // Before the arguments are parsed, so that a mistake in them is told in the same form.
      switch (CommandTree.progress(args)) {
        case JSON -> terminal.useJsonLines();
        case NONE -> terminal.hideProgress();
        case AUTO -> {}
      }
      CommandTree.parse(args).run(terminal);
      terminal.checkPrinted();
      return 0;
    } catch (IOException | RuntimeException | Error failure) {
      return explain(failure, terminal);
    } finally {
      TerminalLoggers.detach();
    }
  }

  /** Prints one message for a failure, and returns the exit status. */
  static int explain(Throwable thrown, Terminal terminal) {
    Failure failure = Failure.of(thrown);
    // A closed pipe means that its reader, such as head, has seen enough.
    if (failure.kind() != Failure.Kind.PIPE) {
      terminal.error(failure.message(), failure.fields());
    }
    if (failure.kind() == Failure.Kind.INTERNAL) {
      terminal.trace(thrown);
    }
    return failure.exitStatus();
  }
}
