package io.spoor.cli.serve;

import io.spoor.internal.Checks;
import io.spoor.internal.Parallel;
import picocli.CommandLine.Option;

/** The mixin for how much a server takes on. */
final class Limits {
  private static final int MEGABYTE = 1 << 20;

  @Option(
      names = "--workers",
      paramLabel = "N",
      description = "Jobs that run at once (default: ${DEFAULT-VALUE}).")
  int workers = 1;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Most threads for each job (default: the processors, shared out).")
  private int threads;

  @Option(
      names = "--queue",
      paramLabel = "N",
      description = "Jobs that may wait (default: ${DEFAULT-VALUE}).")
  int queue = 16;

  @Option(
      names = "--max-requests",
      paramLabel = "N",
      description = "Evaluations and uploads at once (default: ${DEFAULT-VALUE}).")
  int requests = 8;

  @Option(
      names = "--max-json",
      paramLabel = "MB",
      description = "Largest request to evaluate (default: ${DEFAULT-VALUE}).")
  private int jsonMegabytes = 16;

  @Option(
      names = "--max-upload",
      paramLabel = "MB",
      description = "Largest request for a job (default: ${DEFAULT-VALUE}).")
  private int uploadMegabytes = 256;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "Longest that a job may run (default: ${DEFAULT-VALUE}).")
  int timeoutSeconds = 86_400;

  @Option(
      names = "--eval-timeout",
      paramLabel = "SECONDS",
      description = "Longest that an evaluation may run (default: ${DEFAULT-VALUE}).")
  int evalSeconds = 60;

  @Option(
      names = "--keep",
      paramLabel = "SECONDS",
      description = "How long a job is kept after it ends (default: ${DEFAULT-VALUE}).")
  int keepSeconds = 3600;

  @Option(
      names = "--keep-jobs",
      paramLabel = "N",
      description = "Most ended jobs to keep; the oldest go first (default: ${DEFAULT-VALUE}).")
  int keptJobs = 1000;

  void check() {
    Checks.inRange("--workers", workers, 1, 1024);
    Checks.atLeast("--threads", threads, 0);
    Checks.inRange("--queue", queue, 1, 100_000);
    Checks.inRange("--max-requests", requests, 1, 128);
    Checks.inRange("--max-json", jsonMegabytes, 1, 1024);
    Checks.atLeast("--max-upload", uploadMegabytes, 1);
    Checks.atLeast("--timeout", timeoutSeconds, 1);
    Checks.atLeast("--eval-timeout", evalSeconds, 1);
    Checks.atLeast("--keep", keepSeconds, 1);
    Checks.atLeast("--keep-jobs", keptJobs, 1);
  }

  int threadsPerJob() {
    return threads > 0 ? threads : Math.max(1, Parallel.defaultThreads() / workers);
  }

  int jsonBytes() {
    return jsonMegabytes * MEGABYTE;
  }

  long uploadBytes() {
    return (long) uploadMegabytes * MEGABYTE;
  }
}
