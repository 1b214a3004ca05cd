package io.spoor.timesheet.internal;

/** The sphere on which distances between places are measured. */
public final class Earth {
  /** The mean radius in metres. */
  public static final double RADIUS = 6_371_008.8;

  private Earth() {}
}
