package io.spoor.io.internal.report.figure;

import java.util.Arrays;

/** A grid of values as colours. A grid too fine for the budget is averaged over blocks. */
final class HeatMap implements Layer {
  static final int LEVELS = 48;

  // Five stops along viridis, whose lightness rises evenly.
  private static final int[] STOPS = {0x440154, 0x3b528b, 0x21918c, 0x5ec962, 0xfde725};

  final String label;
  final double low;
  final double high;
  private final double[] xEdges;
  private final double[] yEdges;
  private final double[][] values;

  HeatMap(double[] xEdges, double[] yEdges, double[][] values, String label) {
    this.xEdges = xEdges;
    this.yEdges = yEdges;
    this.values = values;
    this.label = label;
    Extent extent = new Extent();
    for (double[] row : values) {
      extent.include(row);
    }
    double[] ends = extent.ends(false);
    low = ends[0];
    high = ends[1];
  }

  /** Returns the attributes that fill a shape with a level's colour. */
  static String fill(int level) {
    double position = (level + 0.5) / LEVELS * (STOPS.length - 1);
    int stop = (int) position;
    int colour = 1;
    for (int shift = 16; shift >= 0; shift -= 8) {
      int from = (STOPS[stop] >> shift) & 255;
      int to = (STOPS[stop + 1] >> shift) & 255;
      colour = (colour << 8) | (int) Math.round(from + (position - stop) * (to - from));
    }
    String paint = "=\"#" + Integer.toHexString(colour).substring(1) + "\"";
    // The outline closes the seams that rounding leaves between cells.
    return " fill" + paint + " stroke" + paint + " stroke-width=\".7\"";
  }

  @Override
  public void draw(Plot plot) {
    int rows = yEdges.length - 1;
    int columns = xEdges.length - 1;
    int tall = 1;
    int wide = 1;
    while (2L * blocks(rows, tall) * blocks(columns, wide) > plot.budget) {
      if (blocks(rows, tall) > blocks(columns, wide)) {
        tall++;
      } else {
        wide++;
      }
    }
    PathData[] paths = new PathData[LEVELS];
    Arrays.setAll(paths, level -> new PathData());
    for (int row = 0; row < rows; row += tall) {
      for (int column = 0; column < columns; column += wide) {
        int rowEnd = Math.min(row + tall, rows);
        int columnEnd = Math.min(column + wide, columns);
        double mean = mean(row, rowEnd, column, columnEnd);
        if (!Double.isNaN(mean)) {
          int level = (int) Math.max(0, Math.min(LEVELS - 1, (mean - low) / (high - low) * LEVELS));
          paths[level].rectangle(
              plot.x.pixel(xEdges[column]),
              plot.y.pixel(yEdges[row]),
              plot.x.pixel(xEdges[columnEnd]),
              plot.y.pixel(yEdges[rowEnd]));
        }
      }
    }
    for (int level = 0; level < LEVELS; level++) {
      plot.draw(paths[level], fill(level));
    }
  }

  private static int blocks(int cells, int size) {
    return (cells + size - 1) / size;
  }

  private double mean(int row, int rowEnd, int column, int columnEnd) {
    double sum = 0;
    int count = 0;
    for (int i = row; i < rowEnd; i++) {
      for (int j = column; j < columnEnd; j++) {
        if (!Double.isNaN(values[i][j])) {
          sum += values[i][j];
          count++;
        }
      }
    }
    return sum / count;
  }
}
