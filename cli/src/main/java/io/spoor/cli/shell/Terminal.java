package io.spoor.cli.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.spoor.ProgressListener;
import io.spoor.Spoor;
import io.spoor.io.internal.output.ShownText;
import io.spoor.io.internal.results.FitOutput;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A command's streams: results on standard output, everything else on standard error. Text passes
 * through {@link ShownText}, so nothing in a user's file can drive the terminal. Thread-safe.
 */
public final class Terminal implements FitOutput.Console, AutoCloseable {
  /** A failed write to standard output, which says nothing about the output folder. */
  public static final class OutputFailure extends IOException {
    private static final long serialVersionUID = 1L;

    /** Whether the command went on to its end, and so wrote all its files. */
    public final boolean commandFinished;

    OutputFailure(IOException cause, boolean commandFinished) {
      super(cause.getMessage(), cause);
      this.commandFinished = commandFinished;
    }
  }

  private static final int MAX_MESSAGE_LENGTH = 4000;

  private final InputStream in;
  private final OutputStream out;
  private final PrintStream err;
  private final Set<String> warned = new HashSet<>();
  private volatile ProgressListener progress;
  private @Nullable IOException unprinted;

  /** Wraps the streams, and shows no progress. */
  public Terminal(InputStream in, OutputStream out, OutputStream err) {
    this(in, out, err, ProgressListener.NONE);
  }

  /** Wraps the streams, and passes progress on to a listener. */
  public Terminal(InputStream in, OutputStream out, OutputStream err, ProgressListener progress) {
    this.in = in;
    this.out = out;
    this.err = new PrintStream(err, true, UTF_8);
    this.progress = progress;
  }

  /** Wraps the streams, and draws progress on {@code err}, a screen of so many columns. */
  public static Terminal withProgressBar(
      InputStream in, OutputStream out, OutputStream err, int columns) {
    PrintStream screen = new PrintStream(err, true, UTF_8);
    return new Terminal(in, out, screen, new ProgressDisplay(screen, columns));
  }

  /** From now on, gives progress and every message as JSON Lines. */
  public void useJsonLines() {
    JsonLines events = new JsonLines(err);
    progress = events;
    Map<String, Object> versions = new LinkedHashMap<>();
    versions.put("formatVersion", JsonLines.FORMAT_VERSION);
    versions.put("spoorVersion", Spoor.version());
    events.send("start", versions);
  }

  /** From now on, shows no progress. */
  public void hideProgress() {
    progress = ProgressListener.NONE;
  }

  /** Returns standard input. */
  public InputStream in() {
    return in;
  }

  /** Returns standard output, for data that a program will read. */
  public OutputStream out() {
    return new FilterOutputStream(out) {
      @Override
      public void write(int b) throws IOException {
        write(new byte[] {(byte) b}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        try {
          out.write(bytes, offset, length);
        } catch (IOException e) {
          throw new OutputFailure(e, false);
        }
      }
    };
  }

  /** Returns the listener to give to long work. */
  public ProgressListener progress() {
    return progress;
  }

  /** Prints one line of results. A failure waits for {@link #checkPrinted}, and stops no fit. */
  @Override
  public synchronized void println(String line) {
    clearProgress();
    try {
      out.write((ShownText.printable(line) + "\n").getBytes(UTF_8));
      out.flush();
    } catch (IOException e) {
      unprinted = e;
    }
  }

  /** Throws if a line could not be printed. Call it when the command has finished. */
  public synchronized void checkPrinted() throws OutputFailure {
    if (unprinted != null) {
      throw new OutputFailure(unprinted, true);
    }
  }

  /** Says what was chosen or changed. */
  public void note(String message) {
    tell("note", "note: ", message, Map.of());
  }

  /** Gives a reason to doubt the results, unless it has been given already. */
  @Override
  public synchronized void warn(String message) {
    if (warned.add(message)) {
      tell("warning", "warning: ", message, Map.of());
    }
  }

  /** Says why the command failed, with further fields for a program that reads JSON Lines. */
  public void error(String message, Map<String, Object> fields) {
    tell("error", "spoor: ", message, fields);
  }

  /** Prints the stack trace of a fault in Spoor itself. */
  public synchronized void trace(Throwable fault) {
    Throwable cause = fault;
    for (int depth = 0; cause != null && depth < 8; cause = cause.getCause(), depth++) {
      tell("trace", "", (depth == 0 ? "" : "Caused by: ") + cause, Map.of());
      for (StackTraceElement frame : cause.getStackTrace()) {
        tell("trace", "", "    at " + frame, Map.of());
      }
    }
  }

  /** Removes the progress bar. The streams stay open. */
  @Override
  public void close() {
    if (progress instanceof ProgressDisplay display) {
      display.close();
    }
  }

  private synchronized void tell(
      String type, String prefix, String message, Map<String, Object> fields) {
    clearProgress();
    int excess = message.length() - MAX_MESSAGE_LENGTH;
    // The remedy comes last, so an overlong message loses its middle.
    String shown =
        excess <= 0
            ? message
            : message.substring(0, MAX_MESSAGE_LENGTH / 2)
                + " ... "
                + message.substring(MAX_MESSAGE_LENGTH / 2 + excess);
    if (progress instanceof JsonLines events) {
      Map<String, Object> event = new LinkedHashMap<>();
      event.put("message", ShownText.printable(shown));
      event.putAll(fields);
      events.send(type, event);
    } else {
      err.print(prefix + ShownText.printable(shown) + "\n");
    }
  }

  private void clearProgress() {
    if (progress instanceof ProgressDisplay display) {
      display.clear();
    }
  }
}
