package io.spoor.io.internal.report.figure;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lays out and draws what surrounds the data: grid, ticks, axis titles and the colour bar. */
final class Frame {
  private static final double CHARACTER_WIDTH = 6.6;
  private static final int TOP = 8;
  private static final int BOTTOM = 40;
  private static final int Y_TICK_SPACING = 36;

  private static final int LONGEST_NAME = 14;
  private static final int LINE_HEIGHT = 12;

  private final List<String> names;
  private final int bottom;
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
    List<String> names = List.of();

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
    names = xs.names;
    bottom = BOTTOM + roomForNames(width, xs);
    this.width = width;
    this.height = height;
    this.heatMap = heatMap;
    Axis across = xs.axis(56, width - (heatMap == null ? 16 : 92), heatMap == null);
    Axis up = ys.axis(height - bottom, TOP, heatMap == null);
    Axis labelled = equalAspect ? atScaleOf(up, across) : up;
    across =
        across.startingAt(Math.max(44, Math.rint(28 + labelWidth(labelled.ticks(Y_TICK_SPACING)))));
    x = equalAspect ? atScaleOf(across, up) : across;
    y = equalAspect ? atScaleOf(up, across) : up;
  }

  /** Returns the extra height that names need if they are too long to stand side by side. */
  static int roomForNames(int width, Scale xs) {
    int longest =
        Math.min(LONGEST_NAME, xs.names.stream().mapToInt(String::length).max().orElse(0));
    boolean fit = (longest + 1) * CHARACTER_WIDTH * xs.names.size() <= width - 80;
    return fit ? 0 : (int) (longest * CHARACTER_WIDTH);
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
    int down = height - bottom - TOP;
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
    drawNames(svg);
    for (Axis.Tick tick :
        names.isEmpty()
            ? x.ticks(Math.max(46, labelWidth(x.ticks(46)) + 24))
            : List.<Axis.Tick>of()) {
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

  private void drawNames(StringBuilder svg) {
    int stride = (int) Math.ceil(LINE_HEIGHT * x.unitsPerPixel());
    for (int i = 0; i < names.size(); i += stride) {
      String html = Markup.escape(names.get(i), LONGEST_NAME);
      if (bottom == BOTTOM) {
        text(svg, "x", x.pixel(i), y.from() + 16, html);
      } else {
        svg.append("<g transform=\"rotate(-90)\">");
        text(svg, "y", -y.from() - 6, x.pixel(i) + 4, html);
        svg.append("</g>");
      }
    }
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
