package io.spoor.io.internal.output;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** Words file-system failures, several of which carry only a path as their message. */
public final class FileErrors {
  private FileErrors() {}

  /** Returns why an operation failed. */
  public static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof FileAlreadyExistsException exists) {
      return exists.getFile() + " is not a folder";
    }
    String reason =
        failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
    return Objects.requireNonNullElse(reason, failure.toString());
  }

  /** Tells whether a pipe's reader has gone. Java has no type for this, nor for a full disk. */
  public static boolean isClosedPipe(IOException failure) {
    return reason(failure).equals("Broken pipe");
  }

  /** Tells whether the failure is a full disk or an exhausted quota. */
  public static boolean isDiskFull(IOException failure) {
    String reason = reason(failure);
    return reason.contains("No space left") || reason.contains("quota exceeded");
  }
}
