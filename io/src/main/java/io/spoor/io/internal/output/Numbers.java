package io.spoor.io.internal.output;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as text, the same in every locale and on every Java release. */
public final class Numbers {
  private Numbers() {}

  /**
   * Returns the shortest decimal that reads back as the same double, with no point in a whole
   * number. Values that are not finite are {@code NaN}, {@code inf} and {@code -inf}, as in Stan.
   */
  public static String exact(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "NaN" : value > 0 ? "inf" : "-inf";
    }
    if (value == Math.rint(value) && Math.abs(value) < 1e15) {
      return Long.toString((long) value);
    }
    return NumberOutput.toString(value, /* useFastWriter= */ true);
  }

  /**
   * Returns a number for people to read: rounded to the given significant digits, though never
   * coarser than a whole number, and with an exponent only if it is tiny or huge. NaN is "-".
   */
  public static String rounded(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "-" : exact(value);
    }
    if (value == 0) {
      return "0";
    }
    BigDecimal full = new BigDecimal(value);
    BigDecimal rounded = full.round(new MathContext(digits, RoundingMode.HALF_EVEN));
    int exponent = rounded.precision() - rounded.scale() - 1;
    if (exponent < -4 || exponent >= 9) {
      return rounded.scaleByPowerOfTen(-exponent).stripTrailingZeros().toPlainString()
          + "e"
          + exponent;
    }
    return fixed(value, Math.max(0, digits - 1 - exponent));
  }

  /** Returns a number with the given count of decimals. NaN is "-". */
  public static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString()
        : rounded(value, 1);
  }
}
