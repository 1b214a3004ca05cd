package io.spoor.kernels;

/**
 * A GPU has failed, or lacks a library. The message gives the remedy. A GPU that is full throws an
 * {@link OutOfMemoryError} whose cause is one of these.
 */
public final class DeviceException extends IllegalStateException {
  private static final long serialVersionUID = 1L;

  /** Takes the message for the user. */
  public DeviceException(String message) {
    super(message);
  }
}
