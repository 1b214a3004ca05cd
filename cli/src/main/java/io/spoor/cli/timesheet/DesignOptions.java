package io.spoor.cli.timesheet;

import io.spoor.io.timesheet.SheetFormat;
import io.spoor.io.timesheet.SheetReader;
import io.spoor.timesheet.Sheet;
import io.spoor.timesheet.Standardization;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Mixin with the flags for reading a sheet and choosing a new model's columns. */
public final class DesignOptions extends SheetOptions {
  @Option(
      names = "--outcome",
      paramLabel = "NAME",
      description = "The column to model (default: log_mag, y or outcome).")
  private @Nullable String outcome;

  @Option(
      names = "--covariates",
      paramLabel = "NAME",
      split = ",",
      description = "Columns that explain it, or 'none' (default: every other numeric column).")
  private @Nullable List<String> covariates;

  @Option(
      names = "--standardize",
      paramLabel = "all|step|none",
      description = "Scale covariates over all rows, in each step, or not at all (default: all).")
  private Standardization.Mode mode = Standardization.Mode.ALL;

  @Override
  public SheetFormat format() {
    SheetFormat format = outcome == null ? super.format() : super.format().withOutcome(outcome);
    return covariates == null ? format : format.withCovariates(names(covariates));
  }

  /** Returns the names given to --covariates, of which "none" stands for no name. */
  public static List<String> names(List<String> given) {
    List<String> names = given.stream().map(String::strip).filter(n -> !n.isEmpty()).toList();
    return names.equals(List.of("none")) ? List.of() : names;
  }

  /** Reads a sheet. */
  public Sheet read(Path file) {
    return SheetReader.read(file, format());
  }

  /** Returns how to standardize covariates. */
  public Standardization.Mode mode() {
    return mode;
  }
}
