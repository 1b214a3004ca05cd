package io.spoor.benchmarks;

import io.spoor.kernels.Backend;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Takes JMH's options and {@code --short}. JMH's log goes to standard error, the table to output.
 */
public final class Suite {
  private Suite() {}

  public static void main(String[] args) throws CommandLineOptionException, RunnerException {
    List<String> rest = new ArrayList<>(List.of(args));
    boolean isShort = rest.remove("--short");
    CommandLineOptions given = new CommandLineOptions(rest.toArray(String[]::new));
    TimeValue iteration = TimeValue.milliseconds(isShort ? 100 : 300);
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .parent(given)
            .forks(given.getForkCount().orElse(1))
            .warmupIterations(given.getWarmupIterations().orElse(isShort ? 3 : 4))
            .warmupTime(given.getWarmupTime().orElse(iteration))
            .measurementIterations(given.getMeasurementIterations().orElse(isShort ? 3 : 5))
            .measurementTime(given.getMeasurementTime().orElse(iteration))
            .shouldFailOnError(true);
    if (!given.getParameter(OnEachBackend.PARAMETER).hasValue()) {
      options.param(OnEachBackend.PARAMETER, backends(isShort));
    }
    Runner runner =
        new Runner(
            options.build(),
            OutputFormatFactory.createFormatInstance(
                System.err, given.verbosity().orElse(VerboseMode.NORMAL)));
    if (given.shouldList()) {
      runner.list();
    } else {
      System.out.print(RatioTable.of(runner.run()));
    }
  }

  /** The short form takes only the first, and fastest, back end of each kind. */
  private static String[] backends(boolean isShort) {
    Set<String> kinds = new HashSet<>();
    return Backend.available().stream()
        .map(Backend::name)
        .filter(name -> kinds.add(name.split(":", -1)[0]) || !isShort)
        .toArray(String[]::new);
  }
}
