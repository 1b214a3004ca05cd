package io.spoor.cli.shell;

import io.spoor.InputException;
import io.spoor.infer.Nuts;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin for the length of a sampler's run. What is not given keeps the library's default. */
public final class SamplerOptions {
  @Option(names = "--chains", paramLabel = "N", description = "Number of chains (default: 4).")
  @Nullable Integer chains;

  @Option(
      names = "--warmup",
      paramLabel = "N",
      description = "Warm-up iterations of each chain (default: 400).")
  @Nullable Integer warmup;

  @Option(
      names = "--draws",
      paramLabel = "N",
      description =
          "Draws kept from each chain (default: 1000); for ADVI, in all. Unless it is set, NUTS"
              + " may run up to four times as long to converge, and thin.")
  @Nullable Integer draws;

  Nuts applyTo(Nuts defaults) {
    Nuts nuts = set(defaults, "--chains", chains, Nuts::withChains);
    nuts = set(nuts, "--warmup", warmup, Nuts::withWarmup);
    return set(nuts, "--draws", draws, Nuts::withDraws);
  }

  /** Applies a flag if it was given, and names it if the library refuses its value. */
  public static <T, V> T set(T options, String flag, @Nullable V value, BiFunction<T, V, T> with) {
    try {
      return value == null ? options : with.apply(options, value);
    } catch (InputException e) {
      throw new InputException(flag + ": " + e.getMessage(), e);
    }
  }
}
