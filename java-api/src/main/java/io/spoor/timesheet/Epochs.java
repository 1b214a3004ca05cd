package io.spoor.timesheet;

import io.spoor.InputException;
import io.spoor.tracks.internal.Wording;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * One subject's mean magnitude of dynamic acceleration (MAG) in each epoch that has samples, in
 * order of time. Epochs start at multiples of their length since 1970. Immutable.
 */
public final class Epochs {
  private final String subject;
  private final ZoneId zone;
  private final int seconds;
  private final List<Sums> sums;
  private final double first;
  private final double last;
  private final List<String> notes;
  private final List<String> warnings;

  Epochs(
      String subject,
      ZoneId zone,
      int seconds,
      List<Sums> sums,
      double first,
      double last,
      List<String> notes,
      List<String> warnings) {
    this.subject = subject;
    this.zone = zone;
    this.seconds = seconds;
    this.sums = List.copyOf(sums);
    this.first = first;
    this.last = last;
    this.notes = List.copyOf(notes);
    this.warnings = List.copyOf(warnings);
  }

  /** Joins one subject's recordings, which must not overlap. Two may share an epoch. */
  static Epochs join(List<Epochs> recordings) {
    List<Epochs> parts = new ArrayList<>(recordings);
    parts.sort(Comparator.comparingDouble(part -> part.first));
    List<Sums> sums = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    double last = Double.NEGATIVE_INFINITY;
    for (Epochs part : parts) {
      if (part.first <= last) {
        throw new InputException(
            "Two recordings of "
                + Wording.quote(part.subject)
                + " overlap at "
                + Wording.instant(part.first)
                + ". Leave one out or, if they are of different subjects, rename its file.");
      }
      last = part.last;
      for (Sums epoch : part.sums) {
        boolean shared = !sums.isEmpty() && sums.get(sums.size() - 1).start == epoch.start;
        sums.add(shared ? sums.remove(sums.size() - 1).plus(epoch) : epoch);
      }
      notes.addAll(part.notes);
      warnings.addAll(part.warnings);
    }
    Epochs head = parts.get(0);
    return new Epochs(
        head.subject, head.zone, head.seconds, sums, head.first, last, notes, warnings);
  }

  /** Returns who wore the device. */
  public String subject() {
    return subject;
  }

  /** Returns the zone of the subject's times of day. */
  public ZoneId zone() {
    return zone;
  }

  /** Returns the length of an epoch in seconds. */
  public int seconds() {
    return seconds;
  }

  /** Returns the number of epochs. */
  public int size() {
    return sums.size();
  }

  /** Returns an epoch's start in seconds since 1970, in UTC. */
  public long start(int epoch) {
    return sums.get(epoch).start;
  }

  /** Returns an epoch's mean MAG in g. */
  public double mag(int epoch) {
    return sums.get(epoch).magnitudes / sums.get(epoch).samples;
  }

  /** Returns the number of samples in an epoch. */
  public long samples(int epoch) {
    return sums.get(epoch).samples;
  }

  /** Returns the share of an epoch that was recorded. Over a second without a sample is a gap. */
  public double coverage(int epoch) {
    return Math.min(1, sums.get(epoch).covered / (1e6 * seconds));
  }

  /** Returns sentences on how the samples were read and averaged. */
  public List<String> notes() {
    return notes;
  }

  /** Returns sentences on what deserves a second look. */
  public List<String> warnings() {
    return warnings;
  }

  /** The totals of one epoch. They stop changing once the epoch belongs to an {@link Epochs}. */
  static final class Sums {
    /** In seconds since 1970. */
    final long start;

    long samples;
    double magnitudes;

    /** The microseconds from each sample to the next, leaving out gaps. */
    long covered;

    Sums(long start) {
      this.start = start;
    }

    Sums plus(Sums other) {
      Sums total = new Sums(start);
      total.samples = samples + other.samples;
      total.magnitudes = magnitudes + other.magnitudes;
      total.covered = covered + other.covered;
      return total;
    }
  }
}
