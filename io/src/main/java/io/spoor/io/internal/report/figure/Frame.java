package io.spoor.io.internal.report.figure;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lays out and draws what surrounds the data: grid, ticks, axis titles and the colour bar. */
final class Frame {
  private static final double CHARACTER_WIDTH = 6.6;
  private static final int TOP = 8;
  private static final int BOTTOM = 40;
  private static final int Y_TICK_SPACING = 36;

  private final int width;
  private final int height;
  private final @Nullable HeatMap heatMap;
  private final Axis x;
  private final Axis y;

  /** One axis as a figure asks for it. */
  static final class Scale {
    final String title;
    final Extent data = new Extent();
    @Nullable Extent limits;
    boolean log;

    Scale(String title) {
      this.title = title;
    }

    Axis axis(double from, double to, boolean padded) {
      double[] ends = (limits == null ? data : limits).ends(log);
      double pad = padded && limits == null ? 0.04 * (ends[1] - ends[0]) : 0;
      // Bars and densities stand on the axis.
      boolean grounded = !log && ends[0] == 0 && from > to;
      return new Axis(grounded ? 0 : ends[0] - pad, ends[1] + pad, log, from, to);
    }
  }

  Frame(int width, int height, Scale xs, Scale ys, boolean equalAspect, @Nullable HeatMap heatMap) {
    this.width = width;
    this.height = height;
    this.heatMap = heatMap;
    Axis across = xs.axis(56, width - (heatMap == null ? 16 : 92), heatMap == null);
    Axis up = ys.axis(height - BOTTOM, TOP, heatMap == null);
    Axis labelled = equalAspect ? atScaleOf(up, across) : up;
    across =
        across.startingAt(Math.max(44, Math.rint(28 + labelWidth(labelled.ticks(Y_TICK_SPACING)))));
    x = equalAspect ? atScaleOf(across, up) : across;
    y = equalAspect ? atScaleOf(up, across) : up;
  }

  private static Axis atScaleOf(Axis axis, Axis other) {
    return axis.withUnitsPerPixel(Math.max(axis.unitsPerPixel(), other.unitsPerPixel()));
  }

  void draw(StringBuilder svg, String xTitle, String yTitle, List<Layer> layers, int budget) {
    Plot plot = new Plot(x, y, budget, svg);
    drawAxes(svg, plot);
    text(svg, "title", (x.from() + x.to()) / 2, height - 5, Markup.escape(xTitle, width / 8));
    upright(svg, 12, yTitle);
    if (heatMap != null) {
      drawColourBar(svg, plot, heatMap);
    }
    // A nested viewport clips the layers without needing an id that is unique in the page.
    long left = Math.round(x.from());
    long across = Math.round(x.to()) - left;
    int down = height - BOTTOM - TOP;
    svg.append("<svg x=\"" + left + "\" y=\"" + TOP + "\" width=\"" + across + "\" height=\"");
    svg.append(down + "\" viewBox=\"" + left + " " + TOP + " " + across + " " + down + "\">");
    int before = svg.length();
    for (Layer layer : layers) {
      layer.draw(plot);
    }
    if (svg.length() == before) {
      text(svg, "title", (x.from() + x.to()) / 2, (y.from() + y.to()) / 2, "No data");
    }
    svg.append("</svg>");
  }

  private void drawAxes(StringBuilder svg, Plot plot) {
    PathData grid = new PathData();
    for (Axis.Tick tick : x.ticks(Math.max(46, labelWidth(x.ticks(46)) + 24))) {
      grid.segment(tick.pixel(), y.from(), tick.pixel(), y.to());
      double half = tick.label().length() * CHARACTER_WIDTH / 2;
      if (tick.pixel() + half <= width) {
        text(svg, "x", tick.pixel(), y.from() + 16, tick.label());
      }
    }
    for (Axis.Tick tick : y.ticks(Y_TICK_SPACING)) {
      grid.segment(x.from(), tick.pixel(), x.to(), tick.pixel());
      text(svg, "y", x.from() - 6, tick.pixel() + 4, tick.label());
    }
    plot.draw(grid, " class=\"grid\"");
    PathData border = new PathData();
    border.rectangle(x.from(), y.from(), x.to(), y.to());
    plot.draw(border, " class=\"border\"");
  }

  private void drawColourBar(StringBuilder svg, Plot plot, HeatMap map) {
    double step = (y.to() - y.from()) / HeatMap.LEVELS;
    for (int level = 0; level < HeatMap.LEVELS; level++) {
      PathData swatch = new PathData();
      double foot = y.from() + level * step;
      swatch.rectangle(x.to() + 10, foot, x.to() + 22, foot + step);
      plot.draw(swatch, HeatMap.fill(level));
    }
    Axis bar = new Axis(map.low, map.high, false, y.from(), y.to());
    for (Axis.Tick tick : bar.ticks(Y_TICK_SPACING)) {
      text(svg, "bar", x.to() + 26, tick.pixel() + 4, tick.label());
    }
    upright(svg, width - 5, map.label);
  }

  private void upright(StringBuilder svg, int left, String title) {
    svg.append("<g transform=\"rotate(-90)\">");
    text(svg, "title", -(y.from() + y.to()) / 2, left, Markup.escape(title, height / 7));
    svg.append("</g>");
  }

  private static double labelWidth(List<Axis.Tick> ticks) {
    int longest = 0;
    for (Axis.Tick tick : ticks) {
      longest = Math.max(longest, tick.label().length());
    }
    return longest * CHARACTER_WIDTH;
  }

  private static void text(StringBuilder svg, String role, double left, double top, String html) {
    svg.append("<text class=\"" + role + "\" x=\"" + Math.round(left) + "\" y=\"");
    svg.append(Math.round(top)).append("\">").append(html).append("</text>");
  }
}
