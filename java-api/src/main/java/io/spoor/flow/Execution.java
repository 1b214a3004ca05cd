package io.spoor.flow;

import io.spoor.ProgressListener;
import io.spoor.internal.Checks;
import io.spoor.internal.Parallel;
import io.spoor.kernels.Backend;
import org.jspecify.annotations.Nullable;

/** Where a flow trains or runs. The default back end is not loaded until it is needed. */
record Execution(@Nullable Backend chosen, int threads, ProgressListener progress) {
  static final Execution DEFAULT =
      new Execution(null, Parallel.defaultThreads(), ProgressListener.NONE);

  Backend backend() {
    return chosen == null ? Backend.auto() : chosen;
  }

  Execution withBackend(Backend backend) {
    return new Execution(backend, threads, progress);
  }

  Execution withThreads(int count) {
    return new Execution(chosen, Checks.threads(count), progress);
  }

  Execution withProgress(ProgressListener listener) {
    return new Execution(chosen, threads, listener);
  }

  /** Returns the settings for one task among many. */
  Execution single() {
    return new Execution(chosen, 1, ProgressListener.NONE);
  }
}
