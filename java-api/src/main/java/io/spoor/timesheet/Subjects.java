package io.spoor.timesheet;

import io.spoor.InputException;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Covariates that belong to subjects, such as age. NaN is a missing value. Immutable. */
public final class Subjects {
  private final List<String> covariateNames;
  private final Map<String, double[]> rows;
  private final List<String> notes;
  private final List<String> warnings;

  private Subjects(Builder from) {
    covariateNames = from.covariateNames;
    rows = new LinkedHashMap<>(from.rows);
    notes = List.copyOf(from.notes);
    warnings = List.copyOf(from.warnings);
  }

  /** Starts a table with these columns. */
  public static Builder builder(List<String> covariateNames) {
    return new Builder(covariateNames);
  }

  /** Returns the covariates' names. */
  public List<String> covariateNames() {
    return covariateNames;
  }

  /** Returns the subjects, in the order they were added. */
  public List<String> ids() {
    return List.copyOf(rows.keySet());
  }

  /** Returns a subject's value of a covariate; NaN if it is missing or the subject is unknown. */
  public double covariate(String subject, int covariate) {
    double[] row = rows.get(subject);
    return row == null ? Double.NaN : row[covariate];
  }

  /** Returns sentences on what was chosen and left out. */
  public List<String> notes() {
    return notes;
  }

  /** Returns sentences on what deserves a second look. */
  public List<String> warnings() {
    return warnings;
  }

  /** Collects the rows of {@link Subjects}. */
  public static final class Builder {
    private final List<String> covariateNames;
    private final Map<String, double[]> rows = new LinkedHashMap<>();
    private final List<String> notes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    private Builder(List<String> covariateNames) {
      this.covariateNames = List.copyOf(covariateNames);
    }

    /**
     * Adds a subject.
     *
     * @throws InputException if it was added before, or the number of values is wrong
     */
    public Builder add(String subject, double... values) {
      String who = "Subject " + Wording.quote(subject);
      if (values.length != covariateNames.size()) {
        throw new InputException(
            who + " needs " + Wording.count(covariateNames.size(), "value") + ".");
      }
      if (rows.putIfAbsent(subject, values.clone()) != null) {
        throw new InputException(who + " is listed twice.");
      }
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

    /** Returns the table. */
    public Subjects build() {
      return new Subjects(this);
    }
  }
}
