package io.spoor.io.internal.report.figure;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/**
 * Maps values to pixels.
 *
 * @param low the value at pixel {@code from}, as a power of ten on a log axis
 * @param high the value at pixel {@code to}, likewise
 */
record Axis(double low, double high, boolean log, double from, double to) {
  record Tick(double pixel, String label) {}

  /** Returns a value's pixel, which is not finite if the value cannot be drawn. */
  double pixel(double value) {
    return from + ((log ? Math.log10(value) : value) - low) / (high - low) * (to - from);
  }

  double unitsPerPixel() {
    return (high - low) / Math.abs(to - from);
  }

  /** Returns this axis widened about its middle to the given scale. */
  Axis withUnitsPerPixel(double scale) {
    double extra = (scale * Math.abs(to - from) - (high - low)) / 2;
    return new Axis(low - extra, high + extra, log, from, to);
  }

  Axis startingAt(double pixel) {
    return new Axis(low, high, log, pixel, to);
  }

  /** Returns round values that lie at least about {@code spacing} pixels apart. */
  List<Tick> ticks(double spacing) {
    int most = Math.max(2, (int) (Math.abs(to - from) / spacing));
    List<BigDecimal> values;
    if (!log) {
      values = evenSteps(low, high, most);
    } else if (high - low < 1) {
      values = evenSteps(Math.pow(10, low), Math.pow(10, high), most);
    } else {
      values = decades(most);
    }
    List<Tick> ticks = new ArrayList<>();
    for (BigDecimal value : values) {
      double pixel = pixel(value.doubleValue());
      if (pixel > Math.min(from, to) - 0.5 && pixel < Math.max(from, to) + 0.5) {
        ticks.add(new Tick(pixel, label(value)));
      }
    }
    return ticks;
  }

  /** Steps of 1, 2 or 5 times a power of ten, in decimal arithmetic so that labels are exact. */
  private static List<BigDecimal> evenSteps(double low, double high, int most) {
    double least = (high - low) / most;
    int exponent = (int) Math.floor(Math.log10(least));
    double ratio = least / Math.pow(10, exponent);
    int digit = ratio <= 1.1 ? 1 : ratio <= 2.3 ? 2 : ratio <= 5.8 ? 5 : 10;
    double step = digit * Math.pow(10, exponent);
    long first = (long) Math.floor(low / step);
    List<BigDecimal> values = new ArrayList<>();
    for (int i = 0; i <= 2 * most + 1; i++) {
      values.add(BigDecimal.valueOf((first + i) * digit, -exponent));
    }
    return values;
  }

  private List<BigDecimal> decades(int most) {
    int stride = (int) Math.ceil((high - low) / most);
    int[] digits = 3 * (high - low) <= most + 2 ? new int[] {1, 2, 5} : new int[] {1};
    List<BigDecimal> values = new ArrayList<>();
    for (int power = stride * (int) Math.floor(low / stride); power <= high; power += stride) {
      for (int digit : digits) {
        values.add(BigDecimal.valueOf(digit, -power));
      }
    }
    return values;
  }

  private static String label(BigDecimal value) {
    BigDecimal bare = value.stripTrailingZeros();
    int exponent = bare.precision() - bare.scale() - 1;
    String text =
        exponent < -4 || exponent > 7
            ? bare.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent
            : bare.toPlainString();
    return text.replace('-', '−');
  }
}
