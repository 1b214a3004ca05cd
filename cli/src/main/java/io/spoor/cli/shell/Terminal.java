package io.spoor.cli.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.spoor.ProgressListener;
import io.spoor.io.internal.results.FitOutput;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Set;

/**
 * A command's streams: results on standard output, everything else on standard error. Text passes
 * through {@link #printable}, so nothing in a user's file can drive the terminal. Thread-safe.
 */
public final class Terminal implements FitOutput.Console, AutoCloseable {
  private static final int MAX_MESSAGE_LENGTH = 4000;

  private final InputStream in;
  private final OutputStream out;
  private final PrintStream err;
  private final ProgressListener progress;
  private final Set<String> warned = new HashSet<>();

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

  /** Returns standard input. */
  public InputStream in() {
    return in;
  }

  /** Returns standard output, for data that a program will read. */
  public OutputStream out() {
    return out;
  }

  /** Returns the listener to give to long work. */
  public ProgressListener progress() {
    return progress;
  }

  /** Prints one line of results. */
  @Override
  public synchronized void println(String line) {
    clearProgress();
    try {
      out.write((printable(line) + "\n").getBytes(UTF_8));
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Says what was chosen or changed. */
  public void note(String message) {
    tell("note: ", message);
  }

  /** Gives a reason to doubt the results, unless it has been given already. */
  @Override
  public synchronized void warn(String message) {
    if (warned.add(message)) {
      tell("warning: ", message);
    }
  }

  /** Says why the command failed. */
  public void error(String message) {
    tell("spoor: ", message);
  }

  /** Prints the stack trace of a fault in Spoor itself. */
  public synchronized void trace(Throwable fault) {
    Throwable cause = fault;
    for (int depth = 0; cause != null && depth < 8; cause = cause.getCause(), depth++) {
      tell(depth == 0 ? "" : "Caused by: ", cause.toString());
      for (StackTraceElement frame : cause.getStackTrace()) {
        tell("    at ", frame.toString());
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

  /** Returns text with control characters, and those that reorder text, spelled out as escapes. */
  public static String printable(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\n' || c == '\t') {
        safe.append(c == '\n' ? "\\n" : "\\t");
      } else if (Character.isISOControl(c)
          || (c >= 0x2028 && c <= 0x202e)
          || (c >= 0x2066 && c <= 0x2069)) {
        safe.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        safe.append(c);
      }
    }
    return safe.toString();
  }

  private synchronized void tell(String prefix, String message) {
    clearProgress();
    int excess = message.length() - MAX_MESSAGE_LENGTH;
    // The remedy comes last, so an overlong message loses its middle.
    String shown =
        excess <= 0
            ? message
            : message.substring(0, MAX_MESSAGE_LENGTH / 2)
                + " ... "
                + message.substring(MAX_MESSAGE_LENGTH / 2 + excess);
    err.print(prefix + printable(shown) + "\n");
  }

  private void clearProgress() {
    if (progress instanceof ProgressDisplay display) {
      display.clear();
    }
  }
}
