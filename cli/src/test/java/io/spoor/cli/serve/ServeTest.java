package io.spoor.cli.serve;

import static io.spoor.cli.serve.TestServer.TRACKS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spoor.cli.Main;
import io.spoor.cli.serve.TestServer.Answer;
import io.spoor.io.internal.json.JsonObject;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServeTest {
  private static final String PAGE = "http://localhost:5173";
  @TempDir static Path work;
  @TempDir Path home;
  private static TestServer server;

  /** One state and one row, so that the log-likelihood is the emission. */
  static String forward(double emission) {
    return """
    {"op": "hmm.forward",
     "input": {"logInitial": [0], "logTransition": [[0]], "logEmission": [[%s]]}}\
    """
        .formatted(emission);
  }

  @BeforeAll
  static void start() throws Exception {
    server = new TestServer(work, "--max-json=1", "--max-upload=1", "--allow-origin=" + PAGE);
  }

  @AfterAll
  static void stop() {
    server.close();
    assertThat(server.log.toString(UTF_8)).doesNotContain("Exception");
  }

  private static String command(int status, String... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    assertThat(Main.run(words, InputStream.nullInputStream(), out, out)).isEqualTo(status);
    return out.toString(UTF_8);
  }

  @Test
  void operationsAnswerOrSayWhatIsWrong() throws Exception {
    assertThat(server.evaluate(forward(-2.5)).json().number("logLikelihood"))
        .isCloseTo(-2.5, within(1e-12));
    for (String bad :
        List.of("", "{", "[]", "{\"op\": \"none\"}", "{\"a\":" + "[".repeat(50_000))) {
      Answer answer = server.evaluate(bad);
      assertThat(answer.status()).isEqualTo(400);
      assertThat(answer.json().text("error")).isNotBlank();
    }
  }

  @Test
  void aJobGivesTheCommandsOwnResultsAndItsModelDecodes() throws Exception {
    String job =
        server.submit("/v1/hmm/fit", "tracks=@" + TRACKS, "method=mle", "formula=temp").job();
    JsonObject ended = server.ended(job);
    assertThat(ended.texts("files")).contains("report.html", "summary.json", "model.json");
    assertThat(ended.texts("output")).contains("Report: report.html");
    command(0, "hmm", "fit", "" + TRACKS, "--method=mle", "--formula=temp", "--out=" + home);
    for (String name : List.of("summary.csv", "states.csv")) {
      assertThat(home.resolve(name)).hasContent(server.call("GET", job + "/files/" + name).text());
    }
    for (String name : ended.texts("files")) {
      assertThat(server.call("GET", job + "/files/" + name).text()).doesNotContain("" + work);
    }
    assertThat(server.call("GET", job + "/files/report.html").response().headers().map())
        .containsEntry("content-type", List.of("text/html; charset=utf-8"))
        .containsEntry("content-security-policy", List.of("sandbox"));
    for (String name : List.of("absent", "../uploads", "..%2Fuploads", "%2e%2e/results")) {
      assertThat(server.call("GET", job + "/files/" + name).status()).isIn(400, 404);
    }

    String model = "model=@" + home.resolve("model.json");
    String decode = server.submit("/v1/hmm/decode", model, "tracks=@" + TRACKS).job();
    assertThat(server.ended(decode).texts("files")).contains("states.csv");
    assertThat(server.call("DELETE", job).status()).isEqualTo(204);
    assertThat(server.call("GET", job).status()).isEqualTo(404);
  }

  @Test
  void badDataFailsTheJobWithTheCommandsMessage() throws Exception {
    Path file = Files.writeString(home.resolve("bad.csv"), "id,x,y\n1,0,0\n1,1,1\n1,east,1\n");
    String job = server.submit("/v1/hmm/fit", "tracks=@" + file).job();
    JsonObject ended = server.ended(job);
    assertThat(ended.text("error")).startsWith("bad.csv").contains("east");
    assertThat(ended.integer("exitStatus")).isEqualTo(2);
    assertThat(server.call("GET", job + "/files/summary.json").status()).isEqualTo(409);
  }

  @ParameterizedTest
  @CsvSource({
    "out=elsewhere, set by the server",
    "threads=999, set by the server",
    "stats=2, is not a field",
    "chains=many, whole number",
    "tracks=again, given twice"
  })
  void badUsageIsRefusedAtOnce(String field, String message) throws Exception {
    Answer answer = server.submit("/v1/hmm/fit", "tracks=@" + TRACKS, field);
    assertThat(answer.status()).isEqualTo(400);
    assertThat(answer.text()).contains(message);
  }

  @Test
  void noCommandTakesAServerPathAndEachIsDescribed() throws Exception {
    JsonObject paths = server.call("GET", "/openapi.json").json().object("paths");
    for (JobKind kind : JobKind.all()) {
      assertThat(paths.has(kind.path())).isTrue();
      for (Field field : kind.fields.values()) {
        if (field.takesFile() && field.type() == String.class) {
          assertThat(field.words()).as("the words in the label of " + field.name()).isNotEmpty();
        }
        for (String path : field.takesFile() ? List.of("" + TRACKS, "../x") : List.<String>of()) {
          assertThat(server.submit(kind.path(), field.name() + "=" + path).text())
              .contains("never a path on the server");
        }
      }
    }
  }

  @Test
  void aCommandOfOneWordIsAJobUnlessItReadsFolders() throws Exception {
    JsonObject job = server.ended(server.submit("/v1/inspect", "file=@" + TRACKS).job());
    assertThat(job.text("command")).isEqualTo("inspect");
    assertThat(job.text("state")).isEqualTo("done");
    assertThat(server.submit("/v1/compare", "folder=@" + TRACKS).status()).isEqualTo(404);
  }

  @Test
  void aWordMayStandInPlaceOfAFile() throws Exception {
    String job = server.submit("/v1/lmdp/solve", "passive=uniform", "bins=4").job();
    assertThat(server.ended(job).text("state")).isEqualTo("done");
  }

  @Test
  void aValueIsNeverTakenForAnOption() throws Exception {
    Path target = home.resolve("out");
    Answer answer = server.submit("/v1/hmm/fit", "tracks=@" + TRACKS, "formula=--out=" + target);
    if (answer.status() != 400) {
      assertThat(server.ended(answer.job()).text("state")).isEqualTo("failed");
    }
    assertThat(target).doesNotExist();
  }

  @Test
  void oversizedAndMalformedRequestsAreRefused() throws Exception {
    byte[] large = TestServer.form("tracks=" + "1".repeat(3 << 20));
    for (String path : List.of("/v1/eval", "/v1/hmm/fit")) {
      for (var body :
          List.of(
              BodyPublishers.ofByteArray(large),
              BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(large)))) {
        assertThat(server.send("POST", path, body, "Content-Type", TestServer.FORM).status())
            .isEqualTo(413);
      }
    }
    var junk = BodyPublishers.ofString("--a-boundary\r\njunk");
    // Many in a row, as each must leave the connection fit for the next.
    for (int i = 0; i < 40; i++) {
      String type = i % 2 == 0 ? TestServer.FORM : "multipart/form-data";
      assertThat(server.send("POST", "/v1/hmm/fit", junk, "Content-Type", type).status())
          .isEqualTo(400);
    }
    assertThat(server.send("POST", "/v1/hmm/fit", junk).status()).isEqualTo(415);
    assertThat(server.call("POST", "/v1/hmm/fit").text()).contains("tracks is missing");
    assertThat(server.call("POST", "/v1/hmm/simulate?seed=2").status()).isEqualTo(400);
    assertThat(server.call("GET", "/v1/eval").status()).isEqualTo(405);
    assertThat(server.call("GET", "/v2").status()).isEqualTo(404);
  }

  @Test
  void foreignHostsAndOriginsAreRefused() throws Exception {
    for (String host : List.of("other.invalid", "localhost.invalid:80", "LOCALHOST:1")) {
      try (Socket socket = server.raw("GET /health HTTP/1.1\r\nHost: " + host + "\r\n\r\n")) {
        assertThat(new String(socket.getInputStream().readNBytes(12), UTF_8))
            .endsWith(host.contains("invalid") ? "403" : "200");
      }
    }
    for (String origin : List.of("http://other.invalid", "null", "http://localhost:1")) {
      assertThat(server.call("POST", "/v1/hmm/simulate", "Origin", origin).status()).isEqualTo(403);
    }
    assertThat(server.call("OPTIONS", "/v1/eval", "Origin", PAGE).response().headers().map())
        .containsEntry("access-control-allow-origin", List.of(PAGE));
  }

  @Test
  void onlyLoopbackMayGoWithoutAToken() throws Exception {
    InetAddress any = InetAddress.getByAddress(new byte[4]);
    assertThatThrownBy(() -> new Access(any, "all", null, List.of(), List.of()))
        .hasMessageContaining("set a token");
    Path file = Files.writeString(home.resolve("token"), "short\n");
    assertThat(command(2, "serve", "--port=0", "--token-file=" + file)).contains("16 to 1024");

    Files.writeString(file, "0123456789abcdef\n");
    try (TestServer guarded = new TestServer(home, "--token-file=" + file)) {
      assertThat(guarded.call("GET", "/health").status()).isEqualTo(200);
      assertThat(guarded.call("GET", "/v1/jobs").status()).isEqualTo(401);
      for (String token : List.of("0123456789abcdef", "0123456789abcde", "0123456789abcdeff")) {
        assertThat(guarded.call("GET", "/v1/jobs", "Authorization", "Bearer " + token).status())
            .isEqualTo(token.length() == 16 ? 200 : 401);
      }
    }
  }

  @Test
  void aPortInUseIsNamed() {
    assertThat(command(2, "serve", "--work-dir=" + home, "--port=" + server.url.getPort()))
        .contains("cannot listen", "--port");
    assertThat(home).isEmptyDirectory();
  }

  @Test
  void overloadIsRefusedAndCancellingMakesRoom() throws Exception {
    try (TestServer small = new TestServer(home, "--queue=1", "--max-requests=1")) {
      String running = small.submitEndless().job();
      TestServer.await(() -> small.call("GET", running).json().has("progress"));
      String waiting = small.submitEndless().job();
      assertThat(small.submitEndless().status()).isEqualTo(429);
      assertThat(small.call("GET", "/health").json().text("error")).contains("queue is full");
      assertThat(small.call("POST", waiting + "/cancel").text()).contains("cancelled");
      small.submitEndless().job();
      small.call("POST", running + "/cancel");
      assertThat(small.ended(running).text("state")).isEqualTo("cancelled");
      assertThat(small.jobFolders()).isEqualTo(1);

      String stalled = "POST /v1/eval HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9\r\n";
      try (Socket socket = small.raw(stalled + "Expect: 100-continue\r\n\r\n")) {
        assertThat(new String(socket.getInputStream().readNBytes(12), UTF_8)).endsWith("100");
        assertThat(small.evaluate(forward(0)).status()).isEqualTo(503);
        Answer health = small.call("GET", "/health");
        assertThat(health.status()).isEqualTo(503);
        assertThat(health.json().text("error")).contains("every place");
      }
      TestServer.await(() -> small.call("GET", "/health").status() == 200);
    }
  }

  /** States that never meet have no common average cost, so the sweeps never converge. */
  @Test
  void anEndlessEvaluationIsRefusedAndGivesUpItsPlace() throws Exception {
    int states = 700;
    double[][] passive = new double[states][states];
    double[] cost = new double[states];
    for (int i = 0; i < states; i++) {
      passive[i][i] = 1;
      cost[i] = i;
    }
    String endless =
        "{\"op\": \"lmdp.solve\", \"input\": {\"passive\": %s, \"cost\": %s}}"
            .formatted(Arrays.deepToString(passive), Arrays.toString(cost));
    try (TestServer brief = new TestServer(home, "--eval-timeout=1", "--max-requests=1")) {
      Answer answer = brief.evaluate(endless);
      assertThat(answer.status()).as(answer.text()).isEqualTo(422);
      assertThat(answer.json().text("error")).contains("limit of 1 s", "--eval-timeout");
      TestServer.await(() -> brief.evaluate(forward(-1)).status() == 200);
      assertThat(brief.call("GET", "/openapi.json").text()).contains("over 1 s");
    }
  }

  @Test
  void jobsTimeOutAndExpire() throws Exception {
    try (TestServer brief = new TestServer(home, "--timeout=1", "--keep=3")) {
      String job = brief.submitEndless().job();
      assertThat(brief.ended(job).text("error")).contains("limit of 1 s");
      TestServer.await(() -> brief.call("GET", job).status() == 404);
      assertThat(brief.jobFolders()).isZero();
    }
  }
}
