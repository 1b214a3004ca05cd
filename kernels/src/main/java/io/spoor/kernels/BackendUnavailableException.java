package io.spoor.kernels;

/** A back end was asked for by name and cannot run here. The message says why. */
public final class BackendUnavailableException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String reason;

  BackendUnavailableException(String name, String reason) {
    super("the " + name + " back end is unavailable: " + reason);
    this.reason = reason;
  }

  /** Returns the cause and its remedy, without the back end's name. */
  public String reason() {
    return reason;
  }
}
