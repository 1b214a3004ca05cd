package io.spoor.cli.shell;

import picocli.CommandLine.Option;

/** The mixin for {@code --method} and each method's settings. */
public final class InferenceOptions extends MethodSettings {
  /** A way to fit a model. */
  public enum Method {
    NUTS,
    ADVI,
    MLE
  }

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "nuts (default), advi (variational) or mle (maximum likelihood).")
  private Method method = Method.NUTS;

  /** Returns the chosen method. */
  public Method method() {
    return method;
  }
}
