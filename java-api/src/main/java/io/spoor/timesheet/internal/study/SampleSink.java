package io.spoor.timesheet.internal.study;

/** Takes one device's samples in order of time. */
@FunctionalInterface
public interface SampleSink {
  /** Takes a time in seconds since 1970 in UTC, and the acceleration along each axis in g. */
  void add(double time, double x, double y, double z);
}
