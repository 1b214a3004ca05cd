package io.spoor.io.internal.report.figure;

/** The area inside the axes, as a layer sees it. */
final class Plot {
  final Axis x;
  final Axis y;

  /** Roughly the most vertices that one layer should draw. */
  final int budget;

  private final StringBuilder svg;

  Plot(Axis x, Axis y, int budget, StringBuilder svg) {
    this.x = x;
    this.y = y;
    this.budget = budget;
    this.svg = svg;
  }

  /** Returns the step through {@code count} items of the given cost that keeps to the budget. */
  int stride(int count, int verticesEach) {
    return 1 + (int) ((long) count * verticesEach / (budget + 1));
  }

  void draw(PathData path, String attributes) {
    if (!path.isEmpty()) {
      svg.append("<path").append(attributes).append(" d=\"").append(path).append("\"/>");
    }
  }
}
