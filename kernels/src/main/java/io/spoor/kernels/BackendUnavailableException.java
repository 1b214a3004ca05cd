package io.spoor.kernels;

/** A back end was asked for by name and cannot run here. The message says why. */
public final class BackendUnavailableException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  BackendUnavailableException(String name, String reason) {
    super("the " + name + " back end is unavailable: " + reason);
  }
}
