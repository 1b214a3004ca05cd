package io.spoor.cli.shell;

import picocli.CommandLine.Option;

/** The mixin for {@code --seed}. */
public final class SeedOption {
  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seed of all random numbers (default: ${DEFAULT-VALUE}).")
  private long seed = 1;

  /** Returns the seed. */
  public long seed() {
    return seed;
  }
}
