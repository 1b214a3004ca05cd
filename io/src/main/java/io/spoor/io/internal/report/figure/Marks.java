package io.spoor.io.internal.report.figure;

import java.util.Arrays;
import java.util.BitSet;

/** Draws the plain layers, each thinned to the plot's budget in the way that shows least. */
final class Marks {
  private Marks() {}

  /** Of each run of points keeps the lowest and the highest, so that spikes survive thinning. */
  static void line(Plot plot, double[] x, double[] y, Style style) {
    int budget = Math.min(plot.budget, 2 * (int) Math.abs(plot.x.to() - plot.x.from()));
    int run = x.length <= budget ? 1 : 1 + 2 * (x.length / budget);
    PathData path = new PathData();
    int previous = -1;
    for (int start = 0; start < x.length; start += run) {
      int lowest = -1;
      int highest = -1;
      for (int i = start; i < Math.min(start + run, x.length); i++) {
        if (Double.isFinite(plot.x.pixel(x[i]) + plot.y.pixel(y[i]))) {
          lowest = lowest < 0 || y[i] < y[lowest] ? i : lowest;
          highest = highest < 0 || y[i] >= y[highest] ? i : highest;
        }
      }
      if (lowest >= 0) {
        int first = Math.min(lowest, highest);
        join(plot, path, x, y, previous < 0 ? first : previous, first);
        if (lowest != highest) {
          join(plot, path, x, y, first, Math.max(lowest, highest));
        }
      }
      previous = Math.max(lowest, highest);
    }
    plot.draw(path, style.strokeAttributes(1.6));
  }

  static void join(Plot plot, PathData path, double[] x, double[] y, int from, int to) {
    path.segment(
        plot.x.pixel(x[from]), plot.y.pixel(y[from]), plot.x.pixel(x[to]), plot.y.pixel(y[to]));
  }

  /** Draws one point in each cell of a grid that grows until few enough are left: outliers stay. */
  static void points(Plot plot, double[] x, double[] y, Style style) {
    double width = plot.x.to() - plot.x.from();
    double height = plot.y.from() - plot.y.to();
    for (double cell = 0.7; ; cell *= 1.6) {
      PathData path = new PathData();
      BitSet taken = new BitSet();
      int columns = 1 + (int) (width / cell);
      int count = 0;
      for (int i = 0; i < x.length && 2 * count <= plot.budget; i++) {
        double px = plot.x.pixel(x[i]);
        double py = plot.y.pixel(y[i]);
        double right = px - plot.x.from();
        double down = py - plot.y.to();
        if (right >= 0 && right <= width && down >= 0 && down <= height) {
          int index = columns * (int) (down / cell) + (int) (right / cell);
          if (!taken.get(index)) {
            taken.set(index);
            path.segment(px, py, px, py);
            count++;
          }
        }
      }
      if (2 * count <= plot.budget) {
        plot.draw(path, style.strokeAttributes(count > 200 ? 3 : 5.5));
        return;
      }
    }
  }

  static void band(Plot plot, double[] x, double[] lower, double[] upper, Style style) {
    int stride = plot.stride(x.length, 2);
    PathData path = new PathData();
    int[] run = new int[x.length / stride + 2];
    int length = 0;
    for (int next = 0; next < x.length + stride - 1; next += stride) {
      int i = Math.min(next, x.length - 1);
      if (Double.isFinite(plot.x.pixel(x[i]))
          && !Double.isNaN(floored(plot, lower[i]) + floored(plot, upper[i]))) {
        run[length++] = i;
      } else {
        outline(plot, path, Arrays.copyOf(run, length), x, lower, upper);
        length = 0;
      }
    }
    outline(plot, path, Arrays.copyOf(run, length), x, lower, upper);
    plot.draw(path, style.fillAttributes(0.22));
  }

  private static void outline(
      Plot plot, PathData path, int[] run, double[] x, double[] lower, double[] upper) {
    if (run.length > 0) {
      path.moveTo(plot.x.pixel(x[run[0]]), floored(plot, lower[run[0]]));
    }
    for (int i : run) {
      path.lineTo(plot.x.pixel(x[i]), floored(plot, upper[i]));
    }
    for (int k = run.length - 1; k > 0; k--) {
      path.lineTo(plot.x.pixel(x[run[k]]), floored(plot, lower[run[k]]));
    }
  }

  /** Merges neighbours into the tallest of them when there are too many. */
  static void bars(Plot plot, double[] edges, double[] heights, Style style) {
    int stride = plot.stride(heights.length, 4);
    PathData path = new PathData();
    for (int start = 0; start < heights.length; start += stride) {
      int end = Math.min(start + stride, heights.length);
      double tallest = 0;
      for (int i = start; i < end; i++) {
        tallest = Math.abs(heights[i]) > Math.abs(tallest) ? heights[i] : tallest;
      }
      double left = plot.x.pixel(edges[start]);
      double right = plot.x.pixel(edges[end]);
      double gap = right - left > 4 ? 0.5 : 0;
      if (tallest != 0) {
        path.rectangle(left + gap, floored(plot, 0), right - gap, floored(plot, tallest));
      }
    }
    plot.draw(path, style.fillAttributes(0.5));
  }

  static void errorBars(Plot plot, double[] x, double[] lower, double[] upper, Style style) {
    int stride = plot.stride(x.length, 2);
    PathData path = new PathData();
    for (int i = 0; i < x.length; i += stride) {
      double px = plot.x.pixel(x[i]);
      path.segment(px, floored(plot, lower[i]), px, floored(plot, upper[i]));
    }
    plot.draw(path, style.strokeAttributes(1.6));
  }

  /** Draws at most one tick in each pixel, so that a rare value shows however many there are. */
  static void rug(Plot plot, double[] x) {
    PathData path = new PathData();
    BitSet drawn = new BitSet();
    for (double value : x) {
      double pixel = plot.x.pixel(value);
      if (pixel >= plot.x.from() - 0.5 && pixel <= plot.x.to() + 0.5 && !drawn.get((int) pixel)) {
        drawn.set((int) pixel);
        path.segment(pixel, plot.y.from(), pixel, plot.y.from() - 6);
      }
    }
    plot.draw(path, Style.GREY.strokeAttributes(1));
  }

  /** Draws a straight line between two pixels. */
  static void rule(Plot plot, double x0, double y0, double x1, double y1, Style style) {
    PathData path = new PathData();
    path.segment(x0, y0, x1, y1);
    plot.draw(path, style.strokeAttributes(1.2));
  }

  /** Returns a height's pixel, taking the foot of a log axis for zero and below. */
  private static double floored(Plot plot, double value) {
    return plot.y.log() && value <= 0 ? plot.y.from() : plot.y.pixel(value);
  }
}
