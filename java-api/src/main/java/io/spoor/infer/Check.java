package io.spoor.infer;

import java.util.Objects;

/**
 * The verdict of one check of whether a model suits its data. Immutable. With enough data every
 * model fails a test, so a check fails only when the misfit is both beyond chance and large enough
 * to change a conclusion.
 */
public final class Check {
  private final String name;
  private final boolean passed;
  private final double value;
  private final String message;

  private Check(String name, boolean passed, double value, String message) {
    this.name = Objects.requireNonNull(name);
    this.passed = passed;
    this.value = value;
    this.message = Objects.requireNonNull(message);
  }

  /** Returns a verdict. The message gives the size of the misfit and, if it failed, a remedy. */
  public static Check of(String name, boolean passed, double value, String message) {
    return new Check(name, passed, value, message);
  }

  /** Returns the name under which {@code summary.json} lists it. */
  public String name() {
    return name;
  }

  /** Returns whether the data gave no reason to doubt the model in this respect. */
  public boolean passed() {
    return passed;
  }

  /** Returns the statistic, which each family's page of the manual defines. */
  public double value() {
    return value;
  }

  /** Returns the finding in words. */
  public String message() {
    return message;
  }

  @Override
  public String toString() {
    return name + (passed ? " passed: " : " failed: ") + message;
  }
}
