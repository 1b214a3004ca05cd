package io.spoor.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spoor.cli.serve.TestServer.Answer;
import io.spoor.internal.Parallel;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Thirty-two loopback clients, with a fixed number of requests of every kind, good and bad. */
class LoadTest {
  private static final int CLIENTS = 32;
  private static final int KINDS = 8;
  private static final byte[] OVERSIZED = new byte[(1 << 20) + 1];

  @TempDir Path home;
  private TestServer server;
  private String[] fit;
  private String expected;
  private final Map<Integer, Integer> statuses = new ConcurrentSkipListMap<>();

  @Test
  void aBurstGetsRightAnswersOrRefusals() throws Exception {
    load(1, KINDS);
  }

  @Test
  @Tag("long")
  void memoryStaysFlat() throws Exception {
    List<Long> kilobytes = load(6, 3 * KINDS);
    System.out.println("Statuses " + statuses + "; kB in use after each round " + kilobytes);
    // A kilobyte leaked by each of the 3,072 requests after the second round would exceed this.
    assertThat(kilobytes.get(5) - kilobytes.get(1)).isLessThan(3000);
  }

  private List<Long> load(int rounds, int requests) throws Exception {
    Path tracks = home.resolve("tracks.csv");
    Files.write(tracks, Files.readAllLines(TestServer.TRACKS).subList(0, 100));
    fit = new String[] {"tracks=@" + tracks, "method=mle", "states=1"};
    List<Long> kilobytes = new ArrayList<>();
    try (TestServer started =
        new TestServer(home, "--max-json=1", "--max-upload=1", "--queue=2", "--workers=2")) {
      server = started;
      expected = results(server.submit("/v1/hmm/fit", fit).job());
      for (int round = 0; round < rounds; round++) {
        Parallel.run(CLIENTS, CLIENTS, client -> run(client, requests));
        TestServer.await(() -> server.jobFolders() == 0);
        // The serial collector leaves some garbage in place at three collections in four.
        kilobytes.add(LongStream.generate(LoadTest::bytesInUse).limit(4).min().orElseThrow() >> 10);
      }
    }
    assertThat(server.log.toString(UTF_8)).doesNotContain("Exception");
    assertThat(statuses).containsKeys(200, 202, 400, 413, 429);
    return kilobytes;
  }

  private void run(int client, int requests) {
    try {
      for (int i = 0; i < requests; i++) {
        request((client + i) % KINDS, -client - i / 1000.0);
      }
    } catch (Exception e) {
      throw new AssertionError(e);
    }
  }

  private void request(int kind, double value) throws Exception {
    switch (kind) {
      case 0, 1 -> {
        Answer answer = server.evaluate(ServeTest.forward(value));
        if (isServed(answer, 200)) {
          assertThat(answer.json().number("logLikelihood")).isCloseTo(value, within(1e-12));
        }
      }
      case 2 -> isServed(server.evaluate(ServeTest.forward(value).substring(0, 50)), 400);
      case 3 -> isServed(server.submit("/v1/hmm/fit", fit[0], "chains=many"), 400);
      case 4 ->
          isServed(server.send("POST", "/v1/eval", BodyPublishers.ofByteArray(OVERSIZED)), 413);
      case 5 -> {
        Answer answer = server.submit("/v1/hmm/fit", fit);
        if (isServed(answer, 202)) {
          assertThat(results(answer.job())).isEqualTo(expected);
        }
      }
      case 6 -> {
        Answer answer = server.submitEndless();
        if (isServed(answer, 202)) {
          server.call("POST", answer.job() + "/cancel");
          assertThat(server.ended(answer.job()).text("state")).isEqualTo("cancelled");
          server.call("DELETE", answer.job());
        }
      }
      default -> {
        String head = "POST /v1/hmm/fit HTTP/1.1\r\nHost: localhost\r\nContent-Length: 900000\r\n";
        String part = "--a-boundary\r\nContent-Disposition: form-data; name=\"tracks\"\r\n\r\n";
        server
            .raw(head + "Content-Type: " + TestServer.FORM + "\r\n\r\n" + part + "x".repeat(70_000))
            .close();
      }
    }
  }

  private boolean isServed(Answer answer, int status) {
    statuses.merge(answer.status(), 1, Integer::sum);
    assertThat(answer.status()).as(answer.text()).isIn(status, 429, 503);
    return answer.status() == status;
  }

  private String results(String job) throws Exception {
    assertThat(server.ended(job).text("state")).isEqualTo("done");
    String summary = server.call("GET", job + "/files/summary.csv").text();
    server.call("DELETE", job);
    return summary;
  }

  private static long bytesInUse() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed()
        + ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
            .mapToLong(BufferPoolMXBean::getMemoryUsed)
            .sum();
  }
}
