package io.spoor.infer;

import io.spoor.Spoor;
import java.util.ArrayList;
import java.util.List;

/** The record of a run: what made a result, what it cost and what to beware of. Immutable. */
public final class RunInfo {
  private final String method;
  private final String backend;
  private final long seed;
  private String version = Spoor.version();
  private double seconds;
  private long gradients;
  private List<String> warnings = List.of();

  private RunInfo(String method, String backend, long seed) {
    this.method = method;
    this.backend = backend;
    this.seed = seed;
  }

  /** Returns a record made by this version, with no time, gradients or warnings yet. */
  public static RunInfo of(String method, String backend, long seed) {
    return new RunInfo(method, backend, seed);
  }

  /** Returns a copy with another version, for a result read from a file. */
  public RunInfo withVersion(String version) {
    RunInfo copy = copy();
    copy.version = version;
    return copy;
  }

  /** Returns a copy with the time spent in inference. */
  public RunInfo withSeconds(double seconds) {
    RunInfo copy = copy();
    copy.seconds = seconds;
    return copy;
  }

  /** Returns a copy with the number of gradient evaluations. */
  public RunInfo withGradients(long gradients) {
    RunInfo copy = copy();
    copy.gradients = gradients;
    return copy;
  }

  /** Returns a copy with these warnings in place of its own. */
  public RunInfo withWarnings(List<String> warnings) {
    RunInfo copy = copy();
    copy.warnings = List.copyOf(warnings);
    return copy;
  }

  /** Returns a copy with these warnings after its own. */
  public RunInfo withMoreWarnings(List<String> more) {
    List<String> all = new ArrayList<>(warnings);
    all.addAll(more);
    return withWarnings(all);
  }

  /** Returns the method's short name, such as {@code nuts}, {@code advi} or {@code mle}. */
  public String method() {
    return method;
  }

  /** Returns the name of the back end that did the arithmetic. */
  public String backend() {
    return backend;
  }

  /** Returns the seed. */
  public long seed() {
    return seed;
  }

  /** Returns the version of Spoor that made the result. */
  public String version() {
    return version;
  }

  /** Returns the elapsed time of inference alone, in seconds. */
  public double seconds() {
    return seconds;
  }

  /** Returns the number of gradient evaluations, with those of the search and the warm-up. */
  public long gradients() {
    return gradients;
  }

  /** Returns the reasons to distrust the result, in plain language and with remedies. */
  public List<String> warnings() {
    return warnings;
  }

  private RunInfo copy() {
    RunInfo copy = new RunInfo(method, backend, seed);
    copy.version = version;
    copy.seconds = seconds;
    copy.gradients = gradients;
    copy.warnings = warnings;
    return copy;
  }
}
