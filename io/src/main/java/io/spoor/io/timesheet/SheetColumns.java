package io.spoor.io.timesheet;

import io.spoor.InputException;
import io.spoor.io.internal.table.ColumnNames;
import io.spoor.io.internal.table.Table;
import io.spoor.io.internal.timesheet.Places;
import io.spoor.timesheet.Standardization;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The role of each column of a sheet; -1 where there is none. */
final class SheetColumns {
  private static final String[] STEP_NAMES = {"step", "time_step", "epoch", "t", "time"};

  /** Columns that may hold numbers but are covariates only on request. */
  private static final Set<String> LABELS =
      Set.of("", "unnamed0", "id", "subject", "time", "timestamp", Standardization.INTERCEPT);

  final int id;
  final int step;
  final int outcome;
  final Places places;
  final String outcomeName;
  final List<Integer> covariates = new ArrayList<>();
  final List<String> covariateNames = new ArrayList<>();
  private final List<String> unused = new ArrayList<>();
  private final Table table;

  SheetColumns(Table table, SheetFormat format) {
    this.table = table;
    ColumnNames names = table.columns();
    places = Places.of(table);
    step =
        format.stepColumn == null
            ? needed(names.find(STEP_NAMES), "steps", "--step-column")
            : names.require(format.stepColumn, "--step-column");
    if (format.idColumn == null) {
      id = names.find("id", "trajectory", "trajectory_id", "subject", "subject_id", "participant");
    } else {
      id = format.idColumn.equals("none") ? -1 : names.require(format.idColumn, "--id-column");
    }
    if (format.outcome == null) {
      int usual = names.find("log_mag", "y", "outcome");
      outcome = format.outcomeOptional ? usual : needed(usual, "outcomes", "--outcome");
      outcomeName = outcome < 0 ? "y" : names.get(outcome);
    } else {
      outcomeName = format.outcome;
      outcome =
          format.outcomeOptional
              ? names.find(outcomeName)
              : names.require(outcomeName, "--outcome");
    }
    if (id == step || outcome == step || (id >= 0 && id == outcome)) {
      throw new InputException(
          table.file() + ": the id, the step and the outcome must be three different columns.");
    }
    if (format.covariates == null) {
      chooseCovariates();
    } else {
      for (String name : format.covariates) {
        int column = names.require(name, "a covariate");
        if (column == outcome || covariates.contains(column)) {
          throw new InputException(
              Wording.quote(name) + " is named twice among the outcome and the covariates.");
        }
        covariates.add(column);
        covariateNames.add(name);
      }
    }
  }

  static boolean isHeader(List<String> cells, SheetFormat format) {
    String step = ColumnNames.key(format.stepColumn == null ? "step" : format.stepColumn);
    return cells.size() > 1 && cells.stream().map(ColumnNames::key).anyMatch(step::equals);
  }

  private int needed(int column, String what, String flag) {
    if (column < 0) {
      throw new InputException(
          table.file()
              + " has no column of "
              + what
              + ". Name it with "
              + flag
              + ". "
              + table.columns().listing());
    }
    return column;
  }

  private void chooseCovariates() {
    List<Integer> taken =
        List.of(id, step, outcome, places.longitudeColumn(), places.latitudeColumn());
    for (int column = 0; column < table.columns().all().size(); column++) {
      String name = table.columns().get(column);
      if (taken.contains(column)) {
        continue;
      }
      boolean label = LABELS.contains(ColumnNames.key(name));
      if (label || !table.isNumeric(column)) {
        unused.add(name);
      } else {
        covariates.add(table.columns().require(name, "a covariate"));
        covariateNames.add(name);
      }
    }
  }

  String describe() {
    return "The outcome is "
        + Wording.quote(outcomeName)
        + (covariates.isEmpty()
            ? ", with no covariates."
            : ", and the covariates are " + Wording.list(covariateNames) + ".")
        + (unused.isEmpty() ? "" : " Left out as text or labels: " + Wording.list(unused) + ".")
        + (id < 0 ? " There are no ids, so each step's rows are numbered in order." : "");
  }
}
