package io.spoor.kernels.internal.spi;

/** Why a back end cannot run here. */
public final class UnavailableException extends Exception {
  private static final long serialVersionUID = 1L;

  private final String reason;

  public UnavailableException(String reason) {
    super(reason);
    this.reason = reason;
  }

  public String reason() {
    return reason;
  }
}
