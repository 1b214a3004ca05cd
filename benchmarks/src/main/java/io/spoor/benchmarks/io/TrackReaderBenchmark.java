package io.spoor.benchmarks.io;

import io.spoor.io.tracks.TrackReader;
import io.spoor.tracks.Steps;
import io.spoor.tracks.Tracks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Reads a Movebank export once in each fresh JVM, without warm-up, as a command does. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(5)
@Warmup(iterations = 0)
@Measurement(iterations = 1)
public class TrackReaderBenchmark {
  @Param("1000000")
  public int fixes;

  private Path file = Path.of("");

  @Setup
  public void write() throws IOException {
    file = Files.createTempFile("spoor-movebank", ".csv");
    MovebankExport.write(file, fixes);
  }

  @TearDown
  public void delete() throws IOException {
    Files.delete(file);
  }

  @Benchmark
  public Tracks read() {
    return TrackReader.read(file);
  }

  /** All that comes before a model: reading, the time grid and geodesic steps. */
  @Benchmark
  public Steps readToSteps() {
    return TrackReader.read(file).regularize().steps();
  }
}
