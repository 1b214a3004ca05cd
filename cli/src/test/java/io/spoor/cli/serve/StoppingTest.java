package io.spoor.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spoor.cli.Main;
import io.spoor.cli.serve.TestServer.Answer;
import io.spoor.cli.shell.Terminal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Work that runs out of time, is cancelled or is cut off by a signal leaves room for the rest. */
@Timeout(300)
class StoppingTest {
  private static final int TERMINATED = 143;

  @TempDir Path work;

  @Test
  void smallWorkSucceedsBesideAHugeExponentialAndASignalEndsIt() throws Exception {
    String huge = exponential(2000);
    try (TestServer server =
        TestServer.inChild(Main.class, work, "--eval-timeout=2", "--max-requests=3")) {
      doSmallWork(server);
      Future<Answer> slow = inBackground(() -> server.evaluate(huge));
      do {
        doSmallWork(server);
      } while (!slow.isDone());
      assertThat(slow.get().status()).as(slow.get().text()).isEqualTo(422);
      doSmallWork(server);
      assertThat(server.call("GET", "/health").status()).isEqualTo(200);

      String job = server.submitEndless().job();
      Future<Answer> cutOff = inBackground(() -> server.evaluate(huge));
      TestServer.await(() -> server.call("GET", job).json().has("progress"));
      assertThat(server.terminate()).isEqualTo(TERMINATED);
      TestServer.await(cutOff::isDone);
    }
  }

  @Test
  void evaluationsThatIgnoreTheirInterruptsAreRefusedAndCannotPileUp() throws Exception {
    Semaphore finish = new Semaphore(0);
    CompletableFuture<Boolean> wasInterrupted = new CompletableFuture<>();
    Callable<Boolean> deaf =
        () -> {
          finish.acquireUninterruptibly();
          return wasInterrupted.complete(Thread.interrupted());
        };
    Evaluations evaluations = new Evaluations(1, 1);
    assertThatThrownBy(() -> evaluations.run(deaf)).hasMessageContaining("limit");
    assertThat(wasInterrupted).isNotDone();
    assertThat(evaluations.run(() -> "served")).isEqualTo("served");
    assertThatThrownBy(() -> evaluations.run(deaf)).hasMessageContaining("limit");
    assertThat(evaluations.hasRoom()).isFalse();
    finish.release(2);
    assertThat(wasInterrupted.get()).isTrue();
    TestServer.await(evaluations::hasRoom);
  }

  @Test
  void aJobThatIgnoresItsInterruptGivesUpItsPlace() throws Exception {
    Semaphore started = new Semaphore(0);
    Semaphore finish = new Semaphore(0);
    Commands deaf =
        new Commands() {
          @Override
          public void check(List<String> words) {}

          @Override
          public int run(List<String> words, Terminal terminal) {
            started.release();
            finish.acquireUninterruptibly();
            return 1;
          }
        };
    JobKind kind =
        JobKind.all().stream()
            .filter(each -> each.path().equals("/v1/hmm/simulate"))
            .findFirst()
            .orElseThrow();
    try (Jobs jobs = new Jobs(work, new Limits(), deaf, "java")) {
      Job first = jobs.submit(kind, folder -> Map.of());
      started.acquire();
      Job second = jobs.submit(kind, folder -> Map.of());
      jobs.delete(first);
      assertThat(started.tryAcquire(2, TimeUnit.MINUTES)).as("the second job starts").isTrue();
      assertThat(first.hasEnded()).isFalse();
      finish.release(2);
      TestServer.await(() -> first.hasEnded() && second.hasEnded());
    }
  }

  @Test
  void healthTellsOfAFolderThatHasGone() throws Exception {
    try (TestServer server = new TestServer(work)) {
      Files.delete(work.toFile().listFiles()[0].toPath());
      Answer health = server.call("GET", "/health");
      assertThat(health.status()).isEqualTo(503);
      assertThat(health.json().text("error")).contains("disk");
    }
  }

  @Test
  @Tag("long")
  void aSignalEndsTheProcessThoughAHookNeverReturns() throws Exception {
    try (TestServer server = TestServer.inChild(Stuck.class, work)) {
      assertThat(server.terminate()).isEqualTo(TERMINATED);
    }
  }

  /** The command, beside something that will not stop. */
  static final class Stuck {
    private Stuck() {}

    public static void main(String[] args) {
      Runtime.getRuntime().addShutdownHook(new Thread(new Semaphore(0)::acquireUninterruptibly));
      Main.main(args);
    }
  }

  private static void doSmallWork(TestServer server) throws Exception {
    Answer answer = server.evaluate(exponential(2));
    assertThat(answer.status()).as(answer.text()).isEqualTo(200);
    String job = server.submitEndless().job();
    assertThat(server.call("DELETE", job).status()).isEqualTo(204);
  }

  /** The rates of a Markov chain. At 2,000 states they take some twenty products of 16 Gflop. */
  private static String exponential(int size) {
    String rows =
        IntStream.range(0, size)
            .mapToObj(i -> "9,".repeat(i) + -9 * (size - 1) + ",9".repeat(size - 1 - i))
            .collect(Collectors.joining("],["));
    return "{\"op\": \"matrix.exp\", \"input\": {\"matrix\": [[" + rows + "]]}}";
  }

  private static <T> Future<T> inBackground(Callable<T> call) {
    FutureTask<T> task = new FutureTask<>(call);
    new Thread(task).start();
    return task;
  }
}
