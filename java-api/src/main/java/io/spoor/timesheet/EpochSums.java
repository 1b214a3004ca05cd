package io.spoor.timesheet;

/** The totals of one epoch. They stop changing once the epoch belongs to an {@link Epochs}. */
final class EpochSums {
  /** In seconds since 1970. */
  final long start;

  long samples;
  double magnitudes;

  /** The microseconds from each sample to the next, leaving out gaps. */
  long covered;

  EpochSums(long start) {
    this.start = start;
  }

  EpochSums plus(EpochSums other) {
    EpochSums total = new EpochSums(start);
    total.samples = samples + other.samples;
    total.magnitudes = magnitudes + other.magnitudes;
    total.covered = covered + other.covered;
    return total;
  }
}
