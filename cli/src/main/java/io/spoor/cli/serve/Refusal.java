package io.spoor.cli.serve;

import org.eclipse.jetty.http.HttpStatus;

/** Ends a request with a status and a message for the client. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  final int status;

  Refusal(int status, String message) {
    super(message, null, false, false);
    this.status = status;
  }

  static Refusal badRequest(String message) {
    return new Refusal(HttpStatus.BAD_REQUEST_400, message);
  }

  static Refusal notFound(String message) {
    return new Refusal(HttpStatus.NOT_FOUND_404, message);
  }

  static Refusal tooLarge(long limit) {
    return new Refusal(
        HttpStatus.PAYLOAD_TOO_LARGE_413,
        "the request is larger than this server's limit of " + (limit >> 20) + " MB");
  }

  static Refusal unavailable(String message) {
    return new Refusal(HttpStatus.SERVICE_UNAVAILABLE_503, message);
  }
}
