package io.spoor.cli.shell;

import io.spoor.kernels.Backend;
import java.util.Locale;
import picocli.CommandLine.Option;

/** The mixin for {@code --backend}. */
public final class BackendOption {
  @Option(
      names = "--backend",
      paramLabel = "NAME",
      description =
          "auto, java, cpu or cuda, or an instruction set such as cpu:avx2"
              + " (default: ${DEFAULT-VALUE}). See `spoor info`.")
  private String name = "auto";

  /** Loads the back end. One that was asked for by name and is unavailable is an error. */
  public Backend backend() {
    String key = name.toLowerCase(Locale.ROOT);
    return key.equals("auto") ? Backend.auto() : Backend.named(key);
  }
}
