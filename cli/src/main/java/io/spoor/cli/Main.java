package io.spoor.cli;

import io.spoor.InputException;
import io.spoor.cli.shell.Terminal;
import io.spoor.io.internal.output.FileErrors;
import io.spoor.kernels.BackendUnavailableException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.util.concurrent.CancellationException;

/** The {@code spoor} command. */
public final class Main {
  private static final int DONE = 0;
  private static final int FAILED = 1;
  private static final int BAD_INPUT = 2;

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
      CommandTree.parse(args).run(terminal);
      return DONE;
    } catch (IOException | RuntimeException | Error failure) {
      return explain(failure, terminal);
    } finally {
      TerminalLoggers.detach();
    }
  }

  /** Prints one message for a failure, and returns the exit status. */
  static int explain(Throwable failure, Terminal terminal) {
    if (failure instanceof InputException || failure instanceof BackendUnavailableException) {
      terminal.error(String.valueOf(failure.getMessage()));
      return BAD_INPUT;
    }
    Throwable cause = failure instanceof UncheckedIOException e ? e.getCause() : failure;
    if (failure instanceof SelfCheck.Failure || isAboutDevice(failure)) {
      terminal.error(failure.getMessage() + ".");
    } else if (cause instanceof OutOfMemoryError) {
      long megabytes = Runtime.getRuntime().maxMemory() >> 20;
      terminal.error(
          "out of memory (Java's heap is limited to "
              + megabytes
              + " MB). Use less data or fewer draws, or allow more with SPOOR_JAVA_OPTS=-Xmx"
              + (megabytes / 512 + 1)
              + "g.");
    } else if (cause instanceof CancellationException
        || cause instanceof ClosedByInterruptException
        || cause instanceof InterruptedIOException) {
      terminal.error("interrupted.");
    } else if (cause instanceof IOException e) {
      explainIo(e, terminal);
    } else {
      terminal.error("internal error. Please report it, with the command and these lines:");
      terminal.trace(failure);
    }
    return FAILED;
  }

  /** A GPU that is full or has failed is no fault of Spoor's, and its message has the remedy. */
  private static boolean isAboutDevice(Throwable failure) {
    return String.valueOf(failure.getMessage()).startsWith("the GPU ");
  }

  private static void explainIo(IOException failure, Terminal terminal) {
    String reason = FileErrors.reason(failure);
    if (FileErrors.isDiskFull(failure)) {
      terminal.error(
          "the disk is full ("
              + reason
              + "). Earlier results are unchanged; free some space or choose another --out.");
    } else if (!reason.equals("Broken pipe")) {
      // A closed pipe means that its reader, such as head, has seen enough.
      String message = String.valueOf(failure.getMessage());
      terminal.error(
          "reading or writing failed: "
              + (message.contains(reason) ? message : message + ": " + reason));
    }
  }
}
