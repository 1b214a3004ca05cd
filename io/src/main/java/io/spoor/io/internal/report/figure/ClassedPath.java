package io.spoor.io.internal.report.figure;

import java.util.ArrayList;
import java.util.List;

/** A path through the plane, each step in the colour of the class of the point it starts from. */
final class ClassedPath implements Layer {
  private final double[] x;
  private final double[] y;
  private final int[] classes;
  private final int classCount;

  ClassedPath(double[] x, double[] y, int[] classes, int classCount) {
    this.x = x;
    this.y = y;
    this.classes = classes;
    this.classCount = classCount;
  }

  /**
   * Joins steps until they reach a least length, which grows until the path fits the budget. Once
   * that would distort its shape, as with very many short tracks, evenly spread pieces are dropped.
   */
  @Override
  public void draw(Plot plot) {
    double leastLength = 0.3;
    int stride = 1;
    while (true) {
      List<PathData> paths = new ArrayList<>();
      for (int k = 0; k <= classCount; k++) {
        paths.add(new PathData());
      }
      int count = trace(plot, paths, leastLength, stride);
      if (count <= plot.budget) {
        // The first classes go on top: as states they have the shortest steps, easily hidden.
        for (int k = classCount; k >= 0; k--) {
          Style style = k == classCount ? Style.GREY : Style.series(k);
          plot.draw(paths.get(k), style.strokeAttributes(count > 3000 ? 1.1 : 1.5));
        }
        return;
      }
      if (leastLength < 5) {
        leastLength *= 2.6;
      } else {
        stride *= 1 + count / plot.budget;
      }
    }
  }

  /**
   * Of joined steps, one that covers most of the way stands for them all, or else the middle one.
   */
  private int leadingStep(int from, int to) {
    double way = Math.hypot(x[to] - x[from], y[to] - y[from]);
    for (int step = to - 1; step >= from; step--) {
      double dx = x[step + 1] - x[step];
      double dy = y[step + 1] - y[step];
      if (4 * (dx * dx + dy * dy) > way * way) {
        return step;
      }
    }
    return (from + to) >>> 1;
  }

  /** Returns how many segments there are; those beyond the budget are only counted. */
  private int trace(Plot plot, List<PathData> paths, double leastLength, int stride) {
    int count = 0;
    int seen = 0;
    int anchor = -1;
    for (int i = 0; i < x.length; i++) {
      if (!Double.isFinite(x[i] + y[i])) {
        anchor = -1;
        continue;
      }
      anchor = anchor < 0 ? i : anchor;
      double dx = plot.x.pixel(x[i]) - plot.x.pixel(x[anchor]);
      double dy = plot.y.pixel(y[i]) - plot.y.pixel(y[anchor]);
      boolean last = i + 1 == x.length || !Double.isFinite(x[i + 1] + y[i + 1]);
      if (last || dx * dx + dy * dy >= leastLength * leastLength) {
        if (seen++ % stride == 0 && ++count <= plot.budget) {
          int k = classes[leadingStep(anchor, i)];
          Marks.join(plot, paths.get(k >= 0 && k < classCount ? k : classCount), x, y, anchor, i);
        }
        anchor = i;
      }
    }
    return count;
  }
}
