package io.spoor.io.internal.report.figure;

/** The data of one SVG path: relative moves, in tenths of a pixel, which keeps them short. */
final class PathData {
  // Far outside any figure, and small enough for a browser's single-precision drawing.
  private static final double LIMIT = 1e6;

  private final StringBuilder text = new StringBuilder();
  private long penX;
  private long penY;
  private char lastCommand;

  void moveTo(double x, double y) {
    step('m', x, y);
  }

  void lineTo(double x, double y) {
    step('l', x, y);
  }

  /** Adds a segment, unless an end cannot be drawn. With round caps, one of no length is a dot. */
  void segment(double x0, double y0, double x1, double y1) {
    if (Double.isFinite(x0 + y0 + x1 + y1)) {
      if (isEmpty() || tenths(x0) != penX || tenths(y0) != penY) {
        moveTo(x0, y0);
      }
      lineTo(x1, y1);
    }
  }

  /** Adds a rectangle between two corners, unless one cannot be drawn. */
  void rectangle(double x0, double y0, double x1, double y1) {
    if (Double.isFinite(x0 + y0 + x1 + y1)) {
      moveTo(x0, y0);
      lineTo(x1, y0);
      lineTo(x1, y1);
      lineTo(x0, y1);
      text.append('z');
      lastCommand = 'z';
      penX = tenths(x0);
      penY = tenths(y0);
    }
  }

  boolean isEmpty() {
    return text.isEmpty();
  }

  @Override
  public String toString() {
    return text.toString();
  }

  private void step(char command, double x, double y) {
    // Pairs after a move or a line are lines.
    boolean implied = command == 'l' && lastCommand != 'z';
    if (!implied) {
      text.append(command);
    }
    append(tenths(x) - penX, implied);
    append(tenths(y) - penY, true);
    penX = tenths(x);
    penY = tenths(y);
    lastCommand = command;
  }

  private void append(long tenths, boolean separate) {
    if (tenths < 0) {
      text.append('-');
    } else if (separate) {
      text.append(' ');
    }
    long size = Math.abs(tenths);
    if (size >= 10 || size == 0) {
      text.append(size / 10);
    }
    if (size % 10 != 0) {
      text.append('.').append(size % 10);
    }
  }

  private static long tenths(double pixel) {
    return Math.round(10 * Math.max(-LIMIT, Math.min(LIMIT, pixel)));
  }
}
