package io.spoor.io.internal.report.figure;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One panel: a pair of axes and layers, drawn in the order they are added.
 *
 * <p>Pass whole arrays, and leave them unchanged until the report is written: layers thin
 * themselves. A value that cannot be drawn, such as NaN, is left out and breaks a line.
 */
public final class Figure {
  private static final int MAX_LEGEND_ENTRIES = 30;

  private final String title;
  private final Frame.Scale xs;
  private final Frame.Scale ys;
  private final List<Layer> layers = new ArrayList<>();
  private final Map<String, String> legend = new LinkedHashMap<>();
  private @Nullable HeatMap heatMap;
  private boolean equalAspect;
  private boolean wide;

  private Figure(String title, String xLabel, String yLabel) {
    this.title = title;
    xs = new Frame.Scale(xLabel);
    ys = new Frame.Scale(yLabel);
  }

  /** Starts a figure with its caption and the titles of its axes. */
  public static Figure of(String title, String xLabel, String yLabel) {
    return new Figure(title, xLabel, yLabel);
  }

  /** Adds a line through points in order of x. */
  public Figure line(double[] x, double[] y, Style style) {
    include(x, y);
    return add(plot -> Marks.line(plot, x, y, style), style, "line");
  }

  /** Adds a dot at each point. */
  public Figure points(double[] x, double[] y, Style style) {
    include(x, y);
    return add(plot -> Marks.points(plot, x, y, style), style, "dot");
  }

  /** Shades the area between two curves. */
  public Figure band(double[] x, double[] lower, double[] upper, Style style) {
    include(x, lower, upper);
    return add(plot -> Marks.band(plot, x, lower, upper, style), style, "area");
  }

  /** Adds a vertical interval at each x. */
  public Figure errorBars(double[] x, double[] lower, double[] upper, Style style) {
    include(x, lower, upper);
    return add(plot -> Marks.errorBars(plot, x, lower, upper, style), style, "line");
  }

  /** Adds bars from zero; bar {@code i} spans {@code edges[i]} to {@code edges[i + 1]}. */
  public Figure bars(double[] edges, double[] heights, Style style) {
    checkLength(heights.length + 1, edges.length);
    xs.data.include(edges);
    ys.data.include(heights);
    ys.data.include(0);
    return add(plot -> Marks.bars(plot, edges, heights, style), style, "area");
  }

  /**
   * Adds a histogram on the scale of a density. The bins span the x range, if one has been set, and
   * otherwise the values; values beyond the range still count towards the total.
   */
  public Figure histogram(double[] values, int bins, Style style) {
    double[] ends = (xs.limits == null ? Extent.of(values) : xs.limits).ends(false);
    double width = (ends[1] - ends[0]) / bins;
    double[] heights = new double[bins];
    int total = 0;
    for (double value : values) {
      total += Double.isFinite(value) ? 1 : 0;
      if (value >= ends[0] && value <= ends[1]) {
        heights[Math.min(bins - 1, (int) ((value - ends[0]) / width))]++;
      }
    }
    double[] edges = new double[bins + 1];
    edges[0] = ends[0];
    for (int i = 0; i < bins; i++) {
      edges[i + 1] = ends[0] + (i + 1) * width;
      heights[i] /= total * width;
    }
    return bars(edges, heights, style);
  }

  /** Adds a short grey tick at the foot for each x, to show where data lie. No axis grows. */
  public Figure rug(double[] x) {
    layers.add(plot -> Marks.rug(plot, x));
    return this;
  }

  /** Adds a line across the figure at the given height. */
  public Figure horizontal(double y, Style style) {
    ys.data.include(y);
    return add(
        p -> Marks.rule(p, p.x.from(), p.y.pixel(y), p.x.to(), p.y.pixel(y), style), style, "line");
  }

  /** Adds a line down the figure at the given x. */
  public Figure vertical(double x, Style style) {
    xs.data.include(x);
    return add(
        p -> Marks.rule(p, p.x.pixel(x), p.y.from(), p.x.pixel(x), p.y.to(), style), style, "line");
  }

  /** Adds the line y = x, for axes that are both linear or both logarithmic. */
  public Figure diagonal(Style style) {
    Layer layer =
        p -> {
          double low = p.x.log() ? Math.pow(10, p.x.low()) : p.x.low();
          double high = p.x.log() ? Math.pow(10, p.x.high()) : p.x.high();
          Marks.rule(p, p.x.from(), p.y.pixel(low), p.x.to(), p.y.pixel(high), style);
        };
    return add(layer, style, "line");
  }

  /**
   * Adds a path whose step from point {@code i} has the colour {@code Style.series(classes[i])}.
   * Each class has a label; any other class, such as -1, is grey.
   */
  public Figure path(double[] x, double[] y, int[] classes, List<String> labels) {
    checkLength(x.length, classes.length);
    include(x, y);
    for (int k = 0; k < labels.size(); k++) {
      addKey(Style.series(k).labelled(labels.get(k)), "line");
    }
    layers.add(new ClassedPath(x, y, classes, labels.size()));
    return this;
  }

  /** Shades the region that holds the given probability of a bivariate normal distribution. */
  public Figure ellipse(double[] mean, double[][] covariance, double probability, Style style) {
    // The image of a circle of radius sqrt(-2 log(1 - p)) under the Cholesky factor [a 0; b c].
    double radius = Math.sqrt(-2 * Math.log1p(-probability));
    double a = Math.sqrt(covariance[0][0]);
    double b = a > 0 ? covariance[1][0] / a : 0;
    double c = Math.sqrt(Math.max(0, covariance[1][1] - b * b));
    int count = 33;
    double[] x = new double[count];
    double[] lower = new double[count];
    double[] upper = new double[count];
    for (int i = 0; i < count; i++) {
      double cos = radius * Math.cos(Math.PI * i / (count - 1));
      double sin = radius * Math.sin(Math.PI * i / (count - 1));
      x[i] = mean[0] + a * cos;
      lower[i] = mean[1] + b * cos - c * sin;
      upper[i] = mean[1] + b * cos + c * sin;
    }
    return band(x, lower, upper, style);
  }

  /** Adds a grid of {@code values[row][column]}, rows along y, with a labelled colour bar. */
  public Figure heatMap(double[] xEdges, double[] yEdges, double[][] values, String label) {
    checkLength(values.length + 1, yEdges.length);
    for (double[] row : values) {
      checkLength(row.length + 1, xEdges.length);
    }
    xs.data.include(xEdges);
    ys.data.include(yEdges);
    heatMap = new HeatMap(xEdges, yEdges, values, label);
    layers.add(heatMap);
    return this;
  }

  /** Makes the x axis logarithmic. */
  public Figure logX() {
    xs.log = true;
    return this;
  }

  /**
   * Puts names at 0, 1, 2... on the x axis, which then spans them. Of very many, some are left out.
   */
  public Figure xLabels(List<String> names) {
    xs.names = List.copyOf(names);
    return xRange(-0.5, names.size() - 0.5);
  }

  /** Makes the y axis logarithmic. */
  public Figure logY() {
    ys.log = true;
    return this;
  }

  /** Fixes the x axis, which otherwise spans the data. */
  public Figure xRange(double from, double to) {
    xs.limits = Extent.of(from, to);
    return this;
  }

  /** Fixes the y axis, which otherwise spans the data. */
  public Figure yRange(double from, double to) {
    ys.limits = Extent.of(from, to);
    return this;
  }

  /** Gives a unit the same length on both axes, as on a map. */
  public Figure equalAspect() {
    equalAspect = true;
    return this;
  }

  /** Makes the figure span the page instead of one cell of the grid. */
  public Figure wide() {
    wide = true;
    return this;
  }

  /** Returns an HTML figure element whose layers share a budget of about so many vertices. */
  public String toHtml(int vertices) {
    int width = wide ? 1080 : 350;
    int height = !wide ? (equalAspect ? 330 : 240) : (equalAspect ? 600 : 320);
    String caption = Markup.escape(title, 200);
    StringBuilder html = new StringBuilder(wide ? "<figure class=\"wide\">" : "<figure>");
    html.append("<figcaption>").append(caption).append("</figcaption>");
    html.append("<svg role=\"img\" aria-label=\"" + caption + "\" viewBox=\"0 0 ");
    html.append(width + " " + (height + Frame.roomForNames(width, xs)) + "\">");
    int budget = Math.max(16, vertices / Math.max(1, layers.size()));
    new Frame(width, height + Frame.roomForNames(width, xs), xs, ys, equalAspect, heatMap)
        .draw(html, xs.title, ys.title, layers, budget);
    html.append("</svg>");
    if (!legend.isEmpty()) {
      html.append("<ul class=\"legend\">").append(String.join("", legend.values())).append("</ul>");
    }
    return html.append("</figure>\n").toString();
  }

  private Figure add(Layer layer, Style style, String symbol) {
    layers.add(layer);
    addKey(style, style.dashed ? "dashed" : symbol);
    return this;
  }

  private void addKey(Style style, String symbol) {
    if (!style.label.isEmpty() && legend.size() < MAX_LEGEND_ENTRIES) {
      String key = "<i class=\"" + symbol + "\" style=\"color:" + style.colour + "\"></i>";
      legend.putIfAbsent(style.label, "<li>" + key + Markup.escape(style.label, 60) + "</li>");
    }
  }

  private void include(double[] x, double[]... heights) {
    xs.data.include(x);
    for (double[] y : heights) {
      checkLength(x.length, y.length);
      ys.data.include(y);
    }
  }

  private static void checkLength(int expected, int actual) {
    if (expected != actual) {
      throw new IllegalArgumentException("Expected " + expected + " values but got " + actual);
    }
  }
}
