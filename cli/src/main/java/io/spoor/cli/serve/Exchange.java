package io.spoor.cli.serve;

import io.spoor.io.internal.json.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Map;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;

/** One request and its one answer. */
final class Exchange {
  private static final long DISCARD_NANOS = 2_000_000_000L;
  private static final Map<String, String> TYPES =
      Map.of(
          "json", "application/json",
          "geojson", "application/geo+json",
          "parquet", "application/vnd.apache.parquet",
          "csv", "text/csv; charset=utf-8",
          "html", "text/html; charset=utf-8");

  final Request request;
  private final Response response;
  private final Callback callback;
  private final InputStream body;

  Exchange(Request request, Response response, Callback callback) {
    this.request = new PacedRequest(request);
    this.response = response;
    this.callback = callback;
    body = Content.Source.asInputStream(this.request);
    set("Cache-Control", "no-store");
    set("X-Content-Type-Options", "nosniff");
    // A report holds one client's text, and must not act with this server's origin.
    set("Content-Security-Policy", "sandbox");
  }

  @Nullable String header(String name) {
    return request.getHeaders().get(name);
  }

  void set(String header, String value) {
    response.getHeaders().put(header, value);
  }

  /** Refuses a body whose declared length is over the limit, before any of it is read. */
  void checkLength(long limit) {
    if (request.getLength() > limit) {
      throw Refusal.tooLarge(limit);
    }
  }

  byte[] readBody(int limit) {
    try {
      byte[] bytes = body.readNBytes(limit + 1);
      if (bytes.length > limit) {
        throw Refusal.tooLarge(limit);
      }
      return bytes;
    } catch (IOException | RuntimeException e) {
      throw e instanceof Refusal refusal
          ? refusal
          : Refusal.badRequest("the body was malformed, cut short or too slow");
    }
  }

  void json(int status, Object value) {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    try {
      Json.write(text, value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    text.write('\n');
    response.setStatus(status);
    set("Content-Type", "application/json");
    response.write(true, ByteBuffer.wrap(text.toByteArray()), callback);
  }

  void empty() {
    response.setStatus(HttpStatus.NO_CONTENT_204);
    callback.succeeded();
  }

  void error(int status, String message) {
    if (status == HttpStatus.TOO_MANY_REQUESTS_429
        || status == HttpStatus.SERVICE_UNAVAILABLE_503) {
      set("Retry-After", "1");
    } else if (status == HttpStatus.UNAUTHORIZED_401) {
      set("WWW-Authenticate", "Bearer");
    }
    json(status, Map.of("error", message));
  }

  /**
   * Reads on for a moment. Closing a connection with unread data resets it, and a client that is
   * still sending would lose the answer. One that asked leave to send has sent nothing.
   */
  void discardBody() {
    boolean isUnsent = header("Expect") != null && Request.getContentBytesRead(request) == 0;
    if (isUnsent || !readToEnd()) {
      set("Connection", "close");
    }
  }

  private boolean readToEnd() {
    byte[] scrap = new byte[1 << 14];
    long start = System.nanoTime();
    try {
      while (System.nanoTime() - start < DISCARD_NANOS) {
        if (body.read(scrap) < 0) {
          return true;
        }
      }
      return false;
    } catch (IOException | RuntimeException broken) {
      return false;
    }
  }

  void file(Path file) {
    String name = file.getFileName().toString();
    String extension = name.substring(name.lastIndexOf('.') + 1);
    try (FileChannel channel = FileChannel.open(file)) {
      set("Content-Type", TYPES.getOrDefault(extension, "application/octet-stream"));
      set("Content-Length", Long.toString(channel.size()));
      try (OutputStream out = Content.Sink.asOutputStream(response)) {
        Channels.newInputStream(channel).transferTo(out);
      }
    } catch (IOException e) {
      if (!file.toFile().exists() && !response.isCommitted()) {
        throw Refusal.notFound("the job has been deleted");
      }
      callback.failed(e);
      return;
    }
    callback.succeeded();
  }

  /** Fails a body that trickles in, which would hold one of the few places for ever. */
  private static final class PacedRequest extends Request.Wrapper {
    private static final double GRACE_SECONDS = 30;
    private static final double LEAST_BYTES_PER_SECOND = 8192;

    PacedRequest(Request request) {
      super(request);
    }

    @Override
    public Content.@Nullable Chunk read() {
      double late = (System.nanoTime() - getBeginNanoTime()) / 1e9 - GRACE_SECONDS;
      return late > 0 && Request.getContentBytesRead(this) < late * LEAST_BYTES_PER_SECOND
          ? Content.Chunk.from(new IOException("the body is too slow"))
          : super.read();
    }

    /** The form's parser fails what it cannot parse, but the rest must stay there to discard. */
    @Override
    public void fail(Throwable failure) {}
  }
}
