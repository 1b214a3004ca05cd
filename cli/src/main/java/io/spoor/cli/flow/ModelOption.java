package io.spoor.cli.flow;

import io.spoor.InputException;
import io.spoor.cli.shell.CommonOptions;
import io.spoor.io.internal.results.flow.FlowOutput;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin for {@code --model}. */
final class ModelOption {

  @Option(
      names = "--model",
      paramLabel = "FILE",
      description = "The trained flow (default: model.json in the --out folder).")
  private @Nullable Path file;

  boolean isGiven() {
    return file != null;
  }

  Path path(CommonOptions common) {
    if (file != null && file.toString().isEmpty()) {
      throw new InputException("--model is empty; name a file.");
    }
    return file == null ? common.out().resolve(FlowOutput.MODEL) : file;
  }
}
