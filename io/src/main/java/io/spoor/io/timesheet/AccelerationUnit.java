package io.spoor.io.timesheet;

/** The unit in which a file gives accelerations. */
public enum AccelerationUnit {
  /** Standard gravities. */
  G(1),
  /** Thousandths of a standard gravity. */
  MILLI_G(1000),
  /** Metres per second squared. */
  METRES_PER_SECOND_SQUARED(9.80665);

  final double perG;

  AccelerationUnit(double perG) {
    this.perG = perG;
  }
}
