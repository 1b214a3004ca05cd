package io.spoor.cli.serve;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Stops the server when the process is told to end, and ends the process if that takes too long.
 */
final class Shutdown implements AutoCloseable {
  /** Less than the ten seconds after which Docker would kill the process. */
  private static final int DEADLINE_SECONDS = 9;

  /** The status of a process that SIGTERM ended. */
  private static final int TERMINATED = 143;

  private final CountDownLatch signalled = new CountDownLatch(1);
  private final Thread hook;

  /** Starts at once, because there may be no memory for a new thread when it is needed. */
  private final Thread watchdog = new Thread(this::haltIfLate, "spoor-shutdown");

  Shutdown(Runnable stop) {
    hook =
        new Thread(
            () -> {
              signalled.countDown();
              stop.run();
            });
    watchdog.setDaemon(true);
    watchdog.start();
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** The JVM waits for every hook, and one may be waiting for work that ignores its interrupt. */
  private void haltIfLate() {
    try {
      signalled.await();
      TimeUnit.SECONDS.sleep(DEADLINE_SECONDS);
      Runtime.getRuntime().halt(TERMINATED);
    } catch (InterruptedException closed) {
      // The server ended without a signal, and the process is no longer its concern.
    }
  }

  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
      watchdog.interrupt();
    } catch (IllegalStateException exiting) {
      // The hook is what stopped the server.
    }
  }
}
