package io.spoor.infer;

/**
 * The result of inference, of any family and by any method. Only Spoor implements it, and a later
 * release may add methods.
 */
public interface Fit {
  /** Returns how the result was made, and what to beware of. */
  RunInfo runInfo();
}
