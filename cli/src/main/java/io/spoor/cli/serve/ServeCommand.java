package io.spoor.cli.serve;

import io.spoor.InputException;
import io.spoor.cli.shell.BackendOption;
import io.spoor.cli.shell.SpoorCommand;
import io.spoor.cli.shell.Terminal;
import io.spoor.internal.Checks;
import io.spoor.io.internal.output.FileErrors;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code spoor serve}. It runs until the process is told to end, or its thread is interrupted. */
@Command(name = "serve", description = "Offer the kernels, and every command as a job, over HTTP.")
public final class ServeCommand implements SpoorCommand {
  private static final int MAX_TOKEN_BYTES = 4096;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "Where to listen (default: ${DEFAULT-VALUE}). Beyond loopback, set a token.")
  private String host = "127.0.0.1";

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port, or 0 for any free one (default: ${DEFAULT-VALUE}).")
  private int port = 8080;

  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description = "Holds the bearer token that requests need (default: $SPOOR_TOKEN, if set).")
  private @Nullable Path tokenFile;

  @Option(
      names = "--allow-host",
      paramLabel = "NAME",
      description = "Another name by which clients reach the server. May be repeated.")
  private List<String> hosts = new ArrayList<>();

  @Option(
      names = "--allow-origin",
      paramLabel = "ORIGIN",
      description = "A web page that may call, such as http://localhost:5173. May be repeated.")
  private List<String> origins = new ArrayList<>();

  @Option(
      names = "--work-dir",
      paramLabel = "DIR",
      description = "Where to make a private folder for jobs (default: the temporary folder).")
  private Path workDir = Path.of(System.getProperty("java.io.tmpdir"));

  @Mixin private Limits limits;
  @Mixin private BackendOption backend;

  private final Commands commands;

  /** Takes what runs the jobs. */
  public ServeCommand(Commands commands) {
    this.commands = commands;
  }

  @Override
  public void run(Terminal terminal) throws IOException {
    limits.check();
    Checks.inRange("--port", port, 0, 65_535);
    Access access = new Access(address(), host, token(), hosts, origins);
    try (Jobs jobs = new Jobs(workDir, limits, commands, backend.backend().name());
        Service service =
            new Service(
                access, port, new Routes(access, jobs, limits, backend.backend(), terminal))) {
      Shutdown shutdown = new Shutdown(() -> stop(service, jobs));
      try (shutdown) {
        terminal.println("Listening on " + service.url());
        service.await();
      }
    }
  }

  /** The jobs stop while the requests under way finish. */
  private static void stop(Service service, Jobs jobs) {
    jobs.cancelAll();
    service.close();
    jobs.close();
  }

  @SuppressWarnings("AddressSelection") // A server listens on one address.
  private InetAddress address() {
    try {
      return InetAddress.getByName(host);
    } catch (UnknownHostException e) {
      throw new InputException("--host: '" + host + "' is not an address or a known name.", e);
    }
  }

  private @Nullable String token() {
    if (tokenFile == null) {
      return System.getenv("SPOOR_TOKEN");
    }
    try (InputStream in = Files.newInputStream(tokenFile)) {
      String text = new String(in.readNBytes(MAX_TOKEN_BYTES), StandardCharsets.UTF_8);
      return text.replace("\ufeff", "").strip();
    } catch (IOException e) {
      throw new InputException("cannot read " + tokenFile + ": " + FileErrors.reason(e), e);
    }
  }
}
