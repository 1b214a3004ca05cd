package io.spoor.benchmarks.timesheet;

import io.spoor.io.internal.timesheet.ActiLifeWriter;
import io.spoor.io.timesheet.RawReader;
import io.spoor.timesheet.Preprocessing;
import io.spoor.timesheet.Sheet;
import io.spoor.timesheet.SimulatedStudy;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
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

/**
 * Builds a sheet from a 30 Hz export, once in each fresh JVM. A week takes up to 800 MB of disk.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 3, jvmArgsAppend = "-Xmx512m")
@Warmup(iterations = 0)
@Measurement(iterations = 1)
public class BuildBenchmark {
  @Param({"5", "168"})
  public int hours;

  @Param({"false", "true"})
  public boolean timestamps;

  private Path folder = Path.of("");
  private Path export = Path.of("");
  private Preprocessing rules = Preprocessing.defaults();

  @Setup
  public void simulate() throws IOException {
    SimulatedStudy study = SimulatedStudy.of(1, Duration.ofHours(hours), 1);
    rules = rules.withFixes(study.fixes()).withSubjects(study.subjects());
    folder = Files.createTempDirectory("spoor-week");
    export = folder.resolve("P01.csv");
    try (OutputStream out = Files.newOutputStream(export)) {
      ActiLifeWriter.write(study, 0, 30, timestamps, out);
    }
  }

  @TearDown
  public void delete() throws IOException {
    Files.delete(export);
    Files.delete(folder);
  }

  @Benchmark
  public Sheet build() {
    return rules.apply(RawReader.read(export)).sheet();
  }
}
