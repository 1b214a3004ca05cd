package io.spoor;

/**
 * Data or settings that Spoor cannot use. The message names the cause, the place and, where there
 * is one, the remedy, and is fit to show to the person who supplied them.
 */
public final class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception with a message for the user. */
  public InputException(String message) {
    super(message);
  }

  /** Creates the exception with a message for the user and the failure behind it. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
