package io.spoor.io.internal.report.figure;

/** Marks of one kind, drawn once the axes are known. */
@FunctionalInterface
interface Layer {
  void draw(Plot plot);
}
