package io.spoor.cli.serve;

import io.spoor.cli.shell.Terminal;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/** One run of a command, from the queue to its results. Thread-safe. */
final class Job implements Runnable {
  enum State {
    QUEUED,
    RUNNING,
    DONE,
    FAILED,
    CANCELLED;

    String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private static final String ERROR_PREFIX = "spoor: ";

  final String id;
  private final List<String> words;
  private final JobFolder folder;
  private final Commands commands;
  private final Instant created = Instant.now();
  private final Transcript output;
  private final Transcript messages;

  private State state = State.QUEUED;
  private State stateIfStopped = State.FAILED;
  private long changedNanos = System.nanoTime();
  private @Nullable Long stoppedNanos;
  private @Nullable Thread thread;
  private @Nullable String error;
  private @Nullable Integer exitStatus;
  private List<String> files = List.of();
  private boolean isDeleted;
  private volatile @Nullable Map<String, Object> progress;

  Job(String id, List<String> words, JobFolder folder, Commands commands) {
    this.id = id;
    this.words = words;
    this.folder = folder;
    this.commands = commands;
    output = new Transcript(folder::withoutPaths);
    messages = new Transcript(folder::withoutPaths);
  }

  @Override
  public void run() {
    if (!begin()) {
      return;
    }
    int status = 1;
    try {
      status =
          commands.run(
              words,
              new Terminal(
                  InputStream.nullInputStream(),
                  output,
                  messages,
                  (stage, done, total) ->
                      progress = Map.of("stage", stage, "done", done, "total", total)));
    } finally {
      finish(status);
    }
  }

  /** Stops the job, at once if it is waiting and otherwise when the command notices. */
  synchronized void cancel() {
    if (state == State.QUEUED) {
      end(State.CANCELLED);
    } else if (thread != null) {
      stateIfStopped = State.CANCELLED;
      stop(thread);
    }
  }

  /** Also interrupts again a job that was told to stop, in case it lost the first interrupt. */
  synchronized void stopIfRunningOver(int seconds) {
    if (thread == null) {
      return;
    }
    if (secondsInState() > seconds) {
      error = "the job ran for longer than this server's limit of " + seconds + " s";
      stop(thread);
    } else if (isSlowToStop()) {
      stop(thread);
    }
  }

  /** Returns whether the job still runs a second after it was told to stop. */
  synchronized boolean isSlowToStop() {
    return thread != null && stoppedNanos != null && System.nanoTime() - stoppedNanos > 1e9;
  }

  private void stop(Thread running) {
    if (stoppedNanos == null) {
      stoppedNanos = System.nanoTime();
    }
    running.interrupt();
  }

  /** Deletes the files of a job that has been cancelled, as soon as it has stopped. */
  synchronized void delete() {
    isDeleted = true;
    if (hasEnded()) {
      folder.delete();
    }
  }

  synchronized boolean hasEnded() {
    return state != State.QUEUED && state != State.RUNNING;
  }

  synchronized double secondsInState() {
    return (System.nanoTime() - changedNanos) / 1e9;
  }

  /** Returns a result. Only names that the job itself listed are ever resolved. */
  synchronized Path file(String name) {
    if (state != State.DONE) {
      throw new Refusal(
          HttpStatus.CONFLICT_409, "the job has no results: its state is " + state.label());
    }
    if (!files.contains(name)) {
      throw Refusal.notFound("no such file; the job has " + String.join(", ", files));
    }
    return folder.results.resolve(name);
  }

  synchronized Map<String, Object> outline() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("id", id);
    fields.put(
        "command",
        words.stream().takeWhile(word -> !word.startsWith("-")).collect(Collectors.joining(" ")));
    fields.put("state", state.label());
    fields.put("created", created.toString());
    Map<String, Object> latest = progress;
    if (latest != null) {
      fields.put("progress", latest);
    }
    return fields;
  }

  synchronized Map<String, Object> describe() {
    Map<String, Object> fields = outline();
    if (state == State.FAILED && error != null && exitStatus != null) {
      fields.put("error", error);
      fields.put("exitStatus", exitStatus);
    }
    fields.put("output", output.lines());
    fields.put("messages", messages.lines());
    fields.put("files", files);
    return fields;
  }

  private synchronized boolean begin() {
    if (state != State.QUEUED) {
      return false;
    }
    state = State.RUNNING;
    changedNanos = System.nanoTime();
    thread = Thread.currentThread();
    return true;
  }

  private synchronized void finish(int status) {
    thread = null;
    exitStatus = status;
    if (status == 0) {
      files = folder.resultNames();
    } else if (error == null) {
      error =
          messages.lines().stream()
              .filter(line -> line.startsWith(ERROR_PREFIX))
              .map(line -> line.substring(ERROR_PREFIX.length()))
              .findFirst()
              .orElse("the command failed");
    }
    end(status == 0 ? State.DONE : stateIfStopped);
  }

  private void end(State last) {
    state = last;
    changedNanos = System.nanoTime();
    if (last == State.DONE && !isDeleted) {
      JobFolder.deleteTree(folder.uploads);
    } else {
      folder.delete();
    }
  }
}
