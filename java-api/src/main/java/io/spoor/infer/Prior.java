package io.spoor.infer;

import io.spoor.InputException;
import io.spoor.tracks.internal.Wording;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A prior distribution of one parameter, truncated to the parameter's range. Immutable. The text
 * form, such as {@code normal(0, 5)}, is that of {@link #parse} and {@link #toString}.
 */
public final class Prior {
  private enum Kind {
    FLAT("flat", 0),
    NORMAL("normal", 2),
    STUDENT_T("student_t", 3),
    LOG_NORMAL("lognormal", 2),
    GAMMA("gamma", 2),
    BETA("beta", 2);

    private final String label;
    private final int arity;

    Kind(String label, int arity) {
      this.label = label;
      this.arity = arity;
    }
  }

  private final Kind kind;
  private final double[] arguments;

  private Prior(Kind kind, double... arguments) {
    this.kind = kind;
    this.arguments = arguments;
    int location =
        switch (kind) {
          case NORMAL, LOG_NORMAL -> 0;
          case STUDENT_T -> 1;
          case FLAT, GAMMA, BETA -> -1;
        };
    for (int i = 0; i < arguments.length; i++) {
      if (!Double.isFinite(arguments[i]) || (i != location && arguments[i] <= 0)) {
        throw new InputException(
            "Argument %s of the prior %s must be %s."
                .formatted(i + 1, this, i == location ? "finite" : "positive and finite"));
      }
    }
  }

  /** Returns the improper prior with a constant density. */
  public static Prior flat() {
    return new Prior(Kind.FLAT);
  }

  /** Returns a normal prior. */
  public static Prior normal(double mean, double sd) {
    return new Prior(Kind.NORMAL, mean, sd);
  }

  /** Returns Student's t prior. */
  public static Prior studentT(double degreesOfFreedom, double location, double scale) {
    return new Prior(Kind.STUDENT_T, degreesOfFreedom, location, scale);
  }

  /** Returns the prior of a positive parameter whose logarithm is normal. */
  public static Prior logNormal(double meanOfLog, double sdOfLog) {
    return new Prior(Kind.LOG_NORMAL, meanOfLog, sdOfLog);
  }

  /** Returns a gamma prior, for a positive parameter. */
  public static Prior gamma(double shape, double rate) {
    return new Prior(Kind.GAMMA, shape, rate);
  }

  /** Returns a beta prior, for a probability. */
  public static Prior beta(double successes, double failures) {
    return new Prior(Kind.BETA, successes, failures);
  }

  /**
   * Reads {@code flat}, {@code normal(mean, sd)}, {@code student_t(df, location, scale)}, {@code
   * lognormal(mean, sd)}, {@code gamma(shape, rate)} or {@code beta(a, b)}.
   */
  public static Prior parse(String text) {
    String plain = text.replaceAll("\\s", "").toLowerCase(Locale.ROOT);
    for (Kind kind : Kind.values()) {
      String numbers = String.join(",", Collections.nCopies(kind.arity, "([^,]+)"));
      Matcher match =
          Pattern.compile(kind.label + (kind.arity == 0 ? "" : "\\(" + numbers + "\\)"))
              .matcher(plain);
      if (match.matches()) {
        double[] arguments = new double[kind.arity];
        Arrays.setAll(arguments, i -> number(match.group(i + 1)));
        return new Prior(kind, arguments);
      }
    }
    throw new InputException(
        Wording.quote(text)
            + " is not a prior. Use flat, normal(mean, sd), student_t(df, location, scale),"
            + " lognormal(mean, sd), gamma(shape, rate) or beta(a, b).");
  }

  private static double number(String text) {
    try {
      return new BigDecimal(text).doubleValue();
    } catch (NumberFormatException e) {
      throw new InputException(Wording.quote(text) + " in a prior is not a number.", e);
    }
  }

  /** Returns whether the density is positive all the way between these limits. */
  public boolean covers(double lower, double upper) {
    return switch (kind) {
      case FLAT, NORMAL, STUDENT_T -> true;
      case LOG_NORMAL, GAMMA -> lower >= 0;
      case BETA -> lower >= 0 && upper <= 1;
    };
  }

  /** Returns the log density, up to a constant. */
  public double logDensity(double x) {
    double[] a = arguments;
    return switch (kind) {
      case FLAT -> 0;
      case NORMAL -> -square((x - a[0]) / a[1]) / 2;
      case STUDENT_T -> -(a[0] + 1) / 2 * Math.log1p(square((x - a[1]) / a[2]) / a[0]);
      case LOG_NORMAL -> -Math.log(x) - square((Math.log(x) - a[0]) / a[1]) / 2;
      case GAMMA -> (a[0] - 1) * Math.log(x) - a[1] * x;
      case BETA -> (a[0] - 1) * Math.log(x) + (a[1] - 1) * Math.log1p(-x);
    };
  }

  /** Returns the derivative of the log density. */
  public double slope(double x) {
    double[] a = arguments;
    return switch (kind) {
      case FLAT -> 0;
      case NORMAL -> (a[0] - x) / square(a[1]);
      case STUDENT_T -> (a[0] + 1) * (a[1] - x) / (a[0] * square(a[2]) + square(x - a[1]));
      case LOG_NORMAL -> ((a[0] - Math.log(x)) / square(a[1]) - 1) / x;
      case GAMMA -> (a[0] - 1) / x - a[1];
      case BETA -> (a[0] - 1) / x - (a[1] - 1) / (1 - x);
    };
  }

  private static double square(double x) {
    return x * x;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Prior prior
        && kind == prior.kind
        && Arrays.equals(arguments, prior.arguments);
  }

  @Override
  public int hashCode() {
    return 31 * kind.label.hashCode() + Arrays.hashCode(arguments);
  }

  @Override
  public String toString() {
    List<String> numbers = Arrays.stream(arguments).mapToObj(Wording::rounded).toList();
    return kind.label + (numbers.isEmpty() ? "" : "(" + String.join(", ", numbers) + ")");
  }
}
