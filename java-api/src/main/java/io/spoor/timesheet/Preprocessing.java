package io.spoor.timesheet;

import io.spoor.InputException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Turns epochs into a {@link Timesheet} by the rules in section 2.1 of Zhou and Banerjee: drop
 * quiet epochs, split the rest at gaps, keep trajectories of middling length, cut them, and take
 * logs.
 *
 * <p>As in the paper, an epoch is a point in time. Gaps and lengths run from one epoch's start to
 * another's, so that a cut at 20 minutes leaves up to 61 steps of 20 seconds.
 *
 * <p>Instances are immutable. A setting out of range throws an {@link InputException}.
 */
public final class Preprocessing {
  private static final int WEEK = 604_800;

  double minCoverage = 0.5;
  double minMag = 0.05;
  double maxGap = 180;
  double minLength = 300;
  double maxLength = 1320;
  double cut = 1200;
  double fixGap = 60;
  @Nullable Fixes fixes;
  @Nullable Subjects subjects;
  @Nullable List<String> covariates;

  private Preprocessing() {}

  /** Returns the paper's rules. */
  public static Preprocessing defaults() {
    return new Preprocessing();
  }

  /** Sets the share of an epoch, from 0 to 1, that must have been recorded; by default a half. */
  public Preprocessing withMinCoverage(double share) {
    if (!(share >= 0 && share <= 1)) {
      throw new InputException("The least coverage must be from 0 to 1, but is " + share + ".");
    }
    return with(copy -> copy.minCoverage = share);
  }

  /** Sets the positive MAG, in g, below which an epoch is dropped; by default 0.05. */
  public Preprocessing withMinMag(double mag) {
    if (!(mag > 0 && Double.isFinite(mag))) {
      throw new InputException(
          "The least MAG must be above 0, since its log is taken, but is " + mag + ".");
    }
    return with(copy -> copy.minMag = mag);
  }

  /** Sets the longest time between active epochs of one trajectory; by default 3 minutes. */
  public Preprocessing withMaxGap(Duration gap) {
    return with(copy -> copy.maxGap = Spans.seconds("The longest gap", gap, 1, WEEK));
  }

  /** Sets the lengths of the trajectories to keep, inclusive; by default 5 to 22 minutes. */
  public Preprocessing withLengths(Duration shortest, Duration longest) {
    Preprocessing copy = copy();
    copy.maxLength = Spans.seconds("The greatest length", longest, 0, 366 * 86_400);
    copy.minLength = Spans.seconds("The least length", shortest, 0, copy.maxLength);
    return copy;
  }

  /** Sets the latest time within a trajectory to keep; by default 20 minutes. */
  public Preprocessing withCut(Duration cut) {
    return with(copy -> copy.cut = Spans.seconds("The cut", cut, 0, WEEK));
  }

  /** Gives each step the position and the place covariates at the middle of its epoch. */
  public Preprocessing withFixes(Fixes fixes) {
    return with(copy -> copy.fixes = fixes);
  }

  /**
   * Sets the longest time between fixes to interpolate across; by default a minute. In a longer gap
   * an epoch takes the fix nearest to its middle, if it holds any.
   */
  public Preprocessing withFixGap(Duration gap) {
    return with(copy -> copy.fixGap = Spans.seconds("The longest gap between fixes", gap, 0, WEEK));
  }

  /** Gives each step its subject's covariates. */
  public Preprocessing withSubjects(Subjects subjects) {
    return with(copy -> copy.subjects = subjects);
  }

  /**
   * Names the sheet's covariates; {@code sex} also stands for {@code sex=M}. The default is {@link
   * Timesheet#START_HOUR} and all those of the subjects and the fixes.
   */
  public Preprocessing withCovariates(List<String> names) {
    return with(copy -> copy.covariates = List.copyOf(names));
  }

  /**
   * Applies the rules. Recordings of one subject are joined first.
   *
   * @throws InputException if there are no recordings, their epochs differ in length, one subject's
   *     overlap, or the fixes or the subjects match none of the trajectories
   */
  public Timesheet apply(List<Epochs> recordings) {
    if (recordings.stream().mapToInt(Epochs::seconds).distinct().count() != 1) {
      throw new InputException(
          "A timesheet needs one or more recordings, all with one length of epoch.");
    }
    int seconds = recordings.get(0).seconds();
    if (maxGap < seconds) {
      throw new InputException(
          "The longest gap, "
              + Spans.words(maxGap)
              + ", is shorter than an epoch. Make it at least "
              + Spans.words(seconds)
              + ".");
    }
    Map<String, List<Epochs>> bySubject =
        recordings.stream()
            .collect(
                Collectors.groupingBy(Epochs::subject, LinkedHashMap::new, Collectors.toList()));
    EpochSelection selection =
        new EpochSelection(this, bySubject.values().stream().map(Epochs::join).toList());
    return new Timesheet(selection, new CovariateJoin(this, selection));
  }

  private Preprocessing with(Consumer<Preprocessing> change) {
    Preprocessing copy = copy();
    change.accept(copy);
    return copy;
  }

  private Preprocessing copy() {
    Preprocessing copy = new Preprocessing();
    copy.minCoverage = minCoverage;
    copy.minMag = minMag;
    copy.maxGap = maxGap;
    copy.minLength = minLength;
    copy.maxLength = maxLength;
    copy.cut = cut;
    copy.fixGap = fixGap;
    copy.fixes = fixes;
    copy.subjects = subjects;
    copy.covariates = covariates;
    return copy;
  }
}
