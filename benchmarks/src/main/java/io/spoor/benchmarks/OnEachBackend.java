package io.spoor.benchmarks;

import io.spoor.kernels.Backend;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The base of a kernel's benchmark. {@link Suite} runs it on every available back end. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public abstract class OnEachBackend {
  static final String PARAMETER = "backend";

  @Param({"java", "cpu"})
  public String backend;

  protected final Backend backend() {
    return Backend.named(backend);
  }
}
