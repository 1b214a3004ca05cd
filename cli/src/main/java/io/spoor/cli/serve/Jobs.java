package io.spoor.cli.serve;

import io.spoor.InputException;
import io.spoor.io.internal.output.FileErrors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/** The queue, its workers, and the jobs that are still kept. Thread-safe. */
final class Jobs implements AutoCloseable {
  private static final int SWEEP_MILLIS = 500;
  private static final int STOP_SECONDS = 2;
  private static final long LEAST_FREE_BYTES = 1 << 20;

  /** Stores a request's files in a job's folder, and returns the values of its fields. */
  @FunctionalInterface
  interface Form {
    Map<String, List<String>> readInto(JobFolder folder) throws IOException;
  }

  private final Path root;
  private final Limits limits;
  private final Commands commands;
  private final String backend;
  private final ThreadPoolExecutor workers;
  private final ScheduledExecutorService sweeper = Executors.newSingleThreadScheduledExecutor();
  private final Map<String, Job> byId = new LinkedHashMap<>();

  /** Every job that has a thread, even one that has been deleted. */
  private final Set<Job> running = ConcurrentHashMap.newKeySet();

  @SuppressWarnings("FutureReturnValueIgnored") // The sweeps end with their executor.
  Jobs(Path parent, Limits limits, Commands commands, String backend) {
    try {
      root = Files.createTempDirectory(parent.toRealPath(), "spoor-serve-");
    } catch (IOException e) {
      throw new InputException(
          "cannot write in " + parent + ": " + FileErrors.reason(e) + ". Set --work-dir.", e);
    }
    this.limits = limits;
    this.commands = commands;
    this.backend = backend;
    workers =
        new ThreadPoolExecutor(
            limits.workers,
            limits.workers,
            0,
            TimeUnit.SECONDS,
            new ArrayBlockingQueue<>(limits.queue)) {
          @Override
          protected void beforeExecute(Thread thread, Runnable job) {
            running.add((Job) job);
          }

          @Override
          protected void afterExecute(Runnable job, @Nullable Throwable failure) {
            running.remove(job);
            replaceSlowWorkers();
          }
        };
    sweeper.scheduleWithFixedDelay(this::sweep, SWEEP_MILLIS, SWEEP_MILLIS, TimeUnit.MILLISECONDS);
  }

  /** Queues a job, unless the queue is full or the form is bad usage. */
  Job submit(JobKind kind, Form form) throws IOException {
    if (workers.getQueue().remainingCapacity() == 0) {
      throw full();
    }
    String id = UUID.randomUUID().toString();
    JobFolder folder = new JobFolder(root.resolve(id));
    boolean isQueued = false;
    try {
      List<String> words =
          kind.words(form.readInto(folder), folder, limits.threadsPerJob(), backend);
      commands.check(words);
      Job job = new Job(id, words, folder, commands);
      synchronized (byId) {
        workers.execute(job);
        byId.put(id, job);
      }
      isQueued = true;
      return job;
    } catch (InputException e) {
      throw Refusal.badRequest(folder.withoutPaths(String.valueOf(e.getMessage())));
    } catch (RejectedExecutionException e) {
      throw full();
    } finally {
      if (!isQueued) {
        folder.delete();
      }
    }
  }

  Job get(String id) {
    synchronized (byId) {
      Job job = byId.get(id);
      if (job == null) {
        throw Refusal.notFound("no such job; it may have expired or been deleted");
      }
      return job;
    }
  }

  List<Map<String, Object>> list() {
    return all().stream().map(Job::outline).toList();
  }

  void cancel(Job job) {
    job.cancel();
    workers.remove(job);
  }

  void delete(Job job) {
    synchronized (byId) {
      byId.remove(job.id);
    }
    cancel(job);
    job.delete();
  }

  /** Returns the reasons for which a job would be refused now. */
  List<String> obstacles() {
    List<String> reasons = new ArrayList<>();
    if (workers.isShutdown() || workers.getQueue().remainingCapacity() == 0) {
      reasons.add(String.valueOf(full().getMessage()));
    }
    if (!Files.isWritable(root) || root.toFile().getUsableSpace() < LEAST_FREE_BYTES) {
      reasons.add("the server cannot write to its disk");
    }
    return reasons;
  }

  /** Interrupts the jobs that run, and takes no more. */
  void cancelAll() {
    sweeper.shutdownNow();
    workers.shutdownNow();
  }

  /** Cancels every job, waits a moment for those that are running, and deletes all files. */
  @Override
  public synchronized void close() {
    cancelAll();
    try {
      workers.awaitTermination(STOP_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    JobFolder.deleteTree(root);
  }

  private List<Job> all() {
    synchronized (byId) {
      return List.copyOf(byId.values());
    }
  }

  private void sweep() {
    running.forEach(job -> job.stopIfRunningOver(limits.timeoutSeconds));
    replaceSlowWorkers();
    List<Job> ended = all().stream().filter(Job::hasEnded).toList();
    for (int i = 0; i < ended.size(); i++) {
      Job job = ended.get(i);
      if (ended.size() - i > limits.keptJobs || job.secondsInState() > limits.keepSeconds) {
        delete(job);
      }
    }
  }

  /** A job that is slow to stop gives up its place, up to twice the usual number of threads. */
  private void replaceSlowWorkers() {
    synchronized (running) {
      long slow = running.stream().filter(Job::isSlowToStop).count();
      int size = limits.workers + (int) Math.min(slow, limits.workers);
      // The pool insists that its core is never larger than its maximum.
      if (size > workers.getCorePoolSize()) {
        workers.setMaximumPoolSize(size);
        workers.setCorePoolSize(size);
      } else if (size < workers.getCorePoolSize()) {
        workers.setCorePoolSize(size);
        workers.setMaximumPoolSize(size);
      }
    }
  }

  private Refusal full() {
    return workers.isShutdown()
        ? Refusal.unavailable("the server is stopping")
        : new Refusal(HttpStatus.TOO_MANY_REQUESTS_429, "the queue is full; try again shortly");
  }
}
