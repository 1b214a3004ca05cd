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
      description = "The column to model (default: y, outcome or log_mag).")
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
    if (covariates == null) {
      return format;
    }
    List<String> names = covariates.stream().map(String::strip).filter(n -> !n.isEmpty()).toList();
    return format.withCovariates(names.equals(List.of("none")) ? List.of() : names);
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
