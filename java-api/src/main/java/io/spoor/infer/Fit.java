package io.spoor.infer;

/** The result of inference, of any family and by any method. */
public interface Fit {
  /** Returns how the result was made, and what to beware of. */
  RunInfo runInfo();
}
