package io.spoor.benchmarks;

import io.spoor.kernels.Backend;
import io.spoor.kernels.lmdp.StateMatrix;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A benchmark's inputs and Spoor's answers, as named arrays, for the scripts in {@code peers}. A
 * peer thus does the very same work, and must find the same answers before it is timed.
 */
public final class Problem {
  /** A benchmark that has a peer. */
  public interface Source {
    /** Sets up, as JMH would. */
    void bind();

    /** Adds the inputs, and the answers. */
    void describe(Problem problem);
  }

  private final Map<String, double[]> arrays = new LinkedHashMap<>();

  private Problem() {}

  /**
   * Takes a class such as {@code hmm.MovementBenchmark}, its parameter as NAME=VALUE, a back end,
   * and a folder for a file of little-endian doubles for each array. Prints what the back end is.
   */
  public static void main(String[] args) throws IOException, ReflectiveOperationException {
    Class<?> type = Class.forName(Problem.class.getPackageName() + "." + args[0]);
    Source source = (Source) type.getConstructor().newInstance();
    String[] parameter = args[1].split("=", 2);
    type.getField(parameter[0]).set(source, parameter[1]);
    type.getField(OnEachBackend.PARAMETER).set(source, args[2]);
    source.bind();
    Problem problem = new Problem();
    source.describe(problem);
    for (Map.Entry<String, double[]> array : problem.arrays.entrySet()) {
      ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * array.getValue().length);
      bytes.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().put(array.getValue());
      Files.write(Path.of(args[3], array.getKey()), bytes.array());
    }
    System.out.println(Backend.named(args[2]).details().getOrDefault("instruction set", args[2]));
  }

  public Problem add(String name, double... values) {
    arrays.put(name, values.clone());
    return this;
  }

  public Problem add(String name, IntStream values) {
    return add(name, values.asDoubleStream().toArray());
  }

  public Problem add(String name, float[] values) {
    return add(name, IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray());
  }

  /** Adds a matrix as it is stored, so that the peer can use its structure too. */
  public Problem add(String name, StateMatrix matrix) {
    return add(name + ".shape", matrix.rows(), matrix.columns(), matrix.innerSize())
        .add(name + ".values", matrix.values())
        .add(name + ".starts", Arrays.stream(matrix.rowStarts()))
        .add(name + ".indices", Arrays.stream(matrix.columnIndices()));
  }
}
