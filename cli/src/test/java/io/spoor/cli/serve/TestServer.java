package io.spoor.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.spoor.cli.Main;
import io.spoor.io.internal.json.Json;
import io.spoor.io.internal.json.JsonObject;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ProcessBuilder.Redirect;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** {@code spoor serve} on a free loopback port, and a client for it. */
final class TestServer implements AutoCloseable {
  static final Path TRACKS = Path.of(System.getProperty("spoor.root"), "examples", "tracks.csv");
  static final String FORM = "multipart/form-data; boundary=a-boundary";

  record Answer(int status, String text, HttpResponse<String> response) {
    JsonObject json() {
      byte[] bytes = text.getBytes(UTF_8);
      return Json.parse(bytes, bytes.length);
    }

    String job() {
      assertThat(status).as(text).isEqualTo(202);
      return response.headers().firstValue("Location").orElseThrow();
    }
  }

  final URI url;
  final ByteArrayOutputStream log = new ByteArrayOutputStream();
  private final Path folder;
  private final Thread thread;
  private Process child;
  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();

  TestServer(Path folder, String... options) throws Exception {
    this(null, folder, options);
  }

  /** Starts the server in a JVM of its own, which can be sent a signal. */
  static TestServer inChild(Class<?> main, Path folder, String... options) throws Exception {
    return new TestServer(main, folder, options);
  }

  private TestServer(Class<?> childMain, Path folder, String[] options) throws Exception {
    this.folder = folder;
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    String[] words =
        Stream.concat(Stream.of("serve", "--port=0", "--work-dir=" + folder), Stream.of(options))
            .toArray(String[]::new);
    if (childMain == null) {
      thread = new Thread(() -> Main.run(words, InputStream.nullInputStream(), out, log));
    } else {
      child = jvm(childMain, words).redirectError(Redirect.INHERIT).start();
      thread = new Thread(new FutureTask<>(() -> child.getInputStream().transferTo(out)));
    }
    thread.start();
    await(() -> out.toString(UTF_8).endsWith("\n") || !thread.isAlive());
    assertThat(out.toString(UTF_8)).as(log.toString(UTF_8)).contains("http://127.0.0.1:");
    url = URI.create(out.toString(UTF_8).replace("Listening on", "").strip());
  }

  private static ProcessBuilder jvm(Class<?> main, String[] words) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin/java").toString());
    // The launcher's collector, and a heap so small that it must run often.
    command.addAll(List.of("-XX:+UseSerialGC", "-Xms16m", "--enable-native-access=ALL-UNNAMED"));
    String cache = "org.bytedeco.javacpp.cachedir";
    command.add("-D" + cache + "=" + System.getProperty(cache));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(List.of(words));
    return new ProcessBuilder(command);
  }

  /** Sends the child SIGTERM, and returns its exit status. */
  int terminate() throws InterruptedException {
    child.toHandle().destroy();
    assertThat(child.waitFor(2, TimeUnit.MINUTES)).as("the process ends").isTrue();
    return child.exitValue();
  }

  static void await(Callable<Boolean> condition) throws Exception {
    for (int tries = 0; !condition.call(); tries++) {
      assertThat(tries).as("tries before giving up").isLessThan(6000);
      Thread.sleep(20);
    }
  }

  /** Takes fields as name=text, or name=@file. */
  static byte[] form(String... fields) throws IOException {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    for (String field : fields) {
      String[] pair = field.split("=", 2);
      Path file = pair[1].startsWith("@") ? Path.of(pair[1].substring(1)) : null;
      String name = file == null ? "" : "; filename=\"../../" + file.getFileName() + "\"";
      body.write(
          ("--a-boundary\r\nContent-Disposition: form-data; name=\"" + pair[0] + "\"" + name)
              .getBytes(UTF_8));
      body.write("\r\n\r\n".getBytes(UTF_8));
      body.write(file == null ? pair[1].getBytes(UTF_8) : Files.readAllBytes(file));
      body.write("\r\n".getBytes(UTF_8));
    }
    body.write("--a-boundary--\r\n".getBytes(UTF_8));
    return body.toByteArray();
  }

  Answer send(String method, String path, BodyPublisher body, String... headers) throws Exception {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url + path)).timeout(Duration.ofMinutes(2));
    for (int i = 0; i < headers.length; i += 2) {
      request.header(headers[i], headers[i + 1]);
    }
    HttpResponse<String> response =
        client.send(request.method(method, body).build(), HttpResponse.BodyHandlers.ofString());
    return new Answer(response.statusCode(), response.body(), response);
  }

  Answer call(String method, String path, String... headers) throws Exception {
    return send(method, path, BodyPublishers.noBody(), headers);
  }

  Answer evaluate(String json) throws Exception {
    return send("POST", "/v1/eval", BodyPublishers.ofString(json));
  }

  Answer submit(String path, String... fields) throws Exception {
    return send("POST", path, BodyPublishers.ofByteArray(form(fields)), "Content-Type", FORM);
  }

  /** Submits a fit that would run for many minutes. */
  Answer submitEndless() throws Exception {
    return submit("/v1/hmm/fit", "tracks=@" + TRACKS, "warmup=1000000", "chains=8");
  }

  String state(String job) throws Exception {
    return call("GET", job).json().text("state");
  }

  JsonObject ended(String job) throws Exception {
    await(() -> !List.of("queued", "running").contains(state(job)));
    return call("GET", job).json();
  }

  /** Opens a connection and sends text that the client library would not. */
  Socket raw(String request) throws IOException {
    Socket socket = new Socket(url.getHost(), url.getPort());
    socket.setSoTimeout(60_000);
    socket.getOutputStream().write(request.getBytes(UTF_8));
    return socket;
  }

  /** Returns the number of jobs that have anything on disk. */
  int jobFolders() {
    return folder.toFile().listFiles((in, name) -> name.startsWith("spoor-serve"))[0].list().length;
  }

  @Override
  public void close() {
    if (child != null && child.isAlive()) {
      child.destroyForcibly();
      return;
    }
    thread.interrupt();
    try {
      thread.join(60_000);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
    assertThat(thread.isAlive()).isFalse();
    assertThat(folder.toFile().list()).noneMatch(name -> name.startsWith("spoor-serve"));
  }
}
