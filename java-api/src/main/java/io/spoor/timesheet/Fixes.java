package io.spoor.timesheet;

import io.spoor.InputException;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Subjects' GPS fixes, with covariates that belong to places, such as altitude. Immutable. */
public final class Fixes {
  /** The subject of fixes that name none. They can be joined to one subject's recordings only. */
  public static final String UNNAMED = "";

  private final List<String> covariateNames;
  private final Map<String, Route> routes = new LinkedHashMap<>();
  private final List<String> notes;
  private final List<String> warnings;

  private Fixes(Builder from) {
    covariateNames = from.covariateNames;
    from.routes.forEach((subject, route) -> routes.put(subject, route.sorted()));
    notes = List.copyOf(from.notes);
    warnings = List.copyOf(from.warnings);
  }

  /** Starts a table with these covariates. */
  public static Builder builder(List<String> covariateNames) {
    return new Builder(covariateNames);
  }

  /** Returns the covariates' names. */
  public List<String> covariateNames() {
    return covariateNames;
  }

  /** Returns the subjects, in order of first appearance. */
  public List<String> subjects() {
    return List.copyOf(routes.keySet());
  }

  /** Returns the number of a subject's fixes. */
  public int size(String subject) {
    Route route = routes.get(subject);
    return route == null ? 0 : route.size();
  }

  /**
   * Returns a subject's fix, counted from 0 in order of time, as its time, longitude, latitude and
   * covariates.
   */
  public double[] fix(String subject, int index) {
    Route route = routes.get(subject);
    if (route == null) {
      throw new InputException("Subject " + Wording.quote(subject) + " has no fixes.");
    }
    return route.fix(index);
  }

  /** Returns sentences on what was chosen and left out. */
  public List<String> notes() {
    return notes;
  }

  /** Returns sentences on what deserves a second look. */
  public List<String> warnings() {
    return warnings;
  }

  @Nullable Route route(String subject) {
    return routes.getOrDefault(subject, routes.get(UNNAMED));
  }

  /** Collects {@link Fixes}, in any order. */
  public static final class Builder {
    private final List<String> covariateNames;
    private final Map<String, Route> routes = new LinkedHashMap<>();
    private final List<String> notes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    private Builder(List<String> covariateNames) {
      this.covariateNames = List.copyOf(covariateNames);
    }

    /**
     * Adds a fix. NaN is a missing covariate.
     *
     * @param time in seconds since 1970, in UTC
     * @throws InputException if the time or the position in degrees is impossible, or the number of
     *     values is wrong
     */
    public Builder add(
        String subject, double time, double longitude, double latitude, double... values) {
      if (!(Math.abs(time) <= EpochBuilder.MAX_TIME
              && Math.abs(longitude) <= 360
              && Math.abs(latitude) <= 90)
          || values.length != covariateNames.size()) {
        throw new InputException(
            "A fix of "
                + Wording.quote(subject)
                + " at time "
                + Wording.number(time)
                + " needs seconds since 1970, a position in degrees and "
                + Wording.count(covariateNames.size(), "value")
                + ".");
      }
      routes
          .computeIfAbsent(subject, unused -> new Route(values.length))
          .add(time, longitude, latitude, values);
      return this;
    }

    /** Adds a note, which any {@link Timesheet} made with this table repeats. */
    public Builder note(String note) {
      notes.add(note);
      return this;
    }

    /** Adds a warning, likewise. */
    public Builder warning(String warning) {
      warnings.add(warning);
      return this;
    }

    /** Returns the fixes. */
    public Fixes build() {
      return new Fixes(this);
    }
  }
}
