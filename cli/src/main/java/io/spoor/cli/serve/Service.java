package io.spoor.cli.serve;

import io.spoor.InputException;
import java.io.IOException;
import java.util.Objects;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.HostPort;
import org.eclipse.jetty.util.component.LifeCycle;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** A listening HTTP server. Closing it lets the requests under way finish. */
final class Service implements AutoCloseable {
  private static final int MAX_THREADS = 256;
  private static final int MAX_CONNECTIONS = 1024;
  private static final long IDLE_MILLIS = 30_000;
  private static final long STOP_MILLIS = 5000;

  private final Server server = new Server(new QueuedThreadPool(MAX_THREADS, 4));
  private final String url;

  Service(Access access, int port, Routes routes) {
    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    ServerConnector connector = new ServerConnector(server, 1, 1, new HttpConnectionFactory(http));
    String host = access.address.getHostAddress();
    connector.setHost(host);
    connector.setPort(port);
    connector.setIdleTimeout(IDLE_MILLIS);
    connector.setShutdownIdleTimeout(200);
    connector.setAcceptQueueSize(MAX_CONNECTIONS);
    try {
      connector.open();
    } catch (IOException e) {
      String reason = Objects.requireNonNullElse(e.getCause(), e).getMessage();
      throw new InputException(
          "cannot listen on %s, port %s (%s). Choose another --port or --host."
              .formatted(host, port, reason),
          e);
    }
    url = "http://" + HostPort.normalizeHost(host) + ":" + connector.getLocalPort();
    server.addConnector(connector);
    server.addBean(new NetworkConnectionLimit(MAX_CONNECTIONS, server));
    server.setStopTimeout(STOP_MILLIS);
    server.setErrorHandler(Service::explain);
    server.setHandler(
        new GracefulHandler(
            new Handler.Abstract() {
              @Override
              public boolean handle(Request request, Response response, Callback callback) {
                routes.answer(new Exchange(request, response, callback));
                return true;
              }
            }));
    LifeCycle.start(server);
  }

  String url() {
    return url;
  }

  /** Returns once the server has been closed, or this thread interrupted. */
  void await() {
    try {
      server.join();
    } catch (InterruptedException stopRequested) {
      // An interrupt is the way to end a server, and closing it must be able to wait.
    }
  }

  @Override
  public synchronized void close() {
    try {
      server.stop();
    } catch (Exception outlasted) {
      // Jetty reports the requests that it had to cut off, and has stopped all the same.
    }
  }

  /** Answers, in the routes' own form, what Jetty refuses before it reaches them. */
  private static boolean explain(Request request, Response response, Callback callback) {
    int status = response.getStatus();
    String message =
        status < 500 && request.getAttribute(ErrorHandler.ERROR_MESSAGE) instanceof String text
            ? text
            : HttpStatus.getMessage(status);
    new Exchange(request, response, callback).error(status, message);
    return true;
  }
}
