package io.spoor.cli;

import io.spoor.InputException;
import io.spoor.cli.shell.Terminal;
import io.spoor.io.internal.output.FileErrors;
import io.spoor.kernels.BackendUnavailableException;
import io.spoor.kernels.DeviceException;
import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ParameterException;

/** Why a command failed: a kind, which follows from the exception's type, and one message. */
record Failure(Kind kind, String message) {
  enum Kind {
    USAGE,
    INPUT,
    BACKEND,
    DEVICE,
    CHECK,
    MEMORY,
    DISK,
    IO,
    PIPE,
    INTERRUPTED,
    INTERNAL
  }

  static Failure of(Throwable thrown) {
    Throwable failure = thrown instanceof UncheckedIOException e ? e.getCause() : thrown;
    String message = failure == null ? "" : String.valueOf(failure.getMessage());
    if (failure instanceof InputException) {
      return new Failure(
          failure.getCause() instanceof ParameterException ? Kind.USAGE : Kind.INPUT, message);
    } else if (failure instanceof BackendUnavailableException) {
      return new Failure(Kind.BACKEND, message);
    } else if (failure instanceof DeviceException || thrown.getCause() instanceof DeviceException) {
      return new Failure(Kind.DEVICE, message + ".");
    } else if (failure instanceof SelfCheck.Failure) {
      return new Failure(Kind.CHECK, message + ".");
    } else if (failure instanceof OutOfMemoryError) {
      long megabytes = Runtime.getRuntime().maxMemory() >> 20;
      return new Failure(
          Kind.MEMORY,
          "out of memory (Java's heap is limited to "
              + megabytes
              + " MB). Use less data or fewer draws, or allow more with SPOOR_JAVA_OPTS=-Xmx"
              + (megabytes / 512 + 1)
              + "g.");
    } else if (failure instanceof CancellationException
        || failure instanceof ClosedByInterruptException
        || failure instanceof InterruptedIOException) {
      return new Failure(Kind.INTERRUPTED, "interrupted.");
    } else if (failure instanceof IOException e) {
      return ofIo(e, message);
    }
    return new Failure(
        Kind.INTERNAL, "internal error. Please report it, with the command and these lines:");
  }

  private static Failure ofIo(IOException failure, String message) {
    String reason = FileErrors.reason(failure);
    if (failure instanceof Terminal.OutputFailure output) {
      return new Failure(
          FileErrors.isClosedPipe(failure) ? Kind.PIPE : Kind.IO,
          "cannot write to standard output ("
              + reason
              + ")."
              + (output.commandFinished
                  ? " The rest of the command was done, so any result files have been replaced."
                  : ""));
    }
    if (FileErrors.isDiskFull(failure)) {
      return new Failure(
          Kind.DISK, "the disk is full (" + reason + "). Free some space or choose another --out.");
    }
    return new Failure(
        FileErrors.isClosedPipe(failure) ? Kind.PIPE : Kind.IO,
        "reading or writing failed: "
            + (message.contains(reason) ? message : message + ": " + reason));
  }

  int exitStatus() {
    return kind == Kind.USAGE || kind == Kind.INPUT || kind == Kind.BACKEND ? 2 : 1;
  }

  /**
   * Returns what a client needs to reword the message in its user's terms: the flags that it names,
   * and the place in a file, which every reader words as {@code FILE, line N, column 'NAME'}.
   */
  Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("kind", kind.name().toLowerCase(Locale.ROOT));
    fields.put("status", exitStatus());
    fields.put(
        "options",
        Pattern.compile("(?<![-\\w])--(?!help\\b)[a-z][-a-z0-9]*")
            .matcher(message)
            .results()
            .map(MatchResult::group)
            .distinct()
            .toList());
    Matcher place =
        Pattern.compile("(.+?), line (\\d{1,18})(?:, column '(.*?)')?[:,] ").matcher(message);
    if (kind == Kind.INPUT && place.lookingAt()) {
      if (new File(place.group(1)).exists()) {
        fields.put("file", place.group(1));
      }
      fields.put("line", Long.parseLong(place.group(2)));
      if (place.group(3) != null) {
        fields.put("column", place.group(3));
      }
    }
    return fields;
  }
}
