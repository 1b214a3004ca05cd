package io.spoor.timesheet;

/** How gravity is taken out of an acceleration a, in g, to leave its dynamic magnitude (MAG). */
public enum Gravity {
  /** |a - m|, where m is the mean of a over a window centred on the sample. */
  MEAN,
  /** max(0, |a| - 1): the Euclidean norm minus one, which needs a well calibrated device. */
  ENMO,
  /** |a|, for devices that have removed gravity already. */
  NONE
}
