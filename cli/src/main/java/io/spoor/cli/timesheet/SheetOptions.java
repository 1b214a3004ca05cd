package io.spoor.cli.timesheet;

import io.spoor.InputException;
import io.spoor.cli.input.TableOptions;
import io.spoor.io.table.TableFormat;
import io.spoor.io.timesheet.SheetFormat;
import io.spoor.io.timesheet.SheetReader;
import io.spoor.timesheet.Sheet;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Mixin with the flags for reading a sheet whose outcome and covariates a model has settled. */
public class SheetOptions {
  @Option(names = "--id-column", paramLabel = "NAME", description = "The trajectory, or 'none'.")
  private @Nullable String idColumn;

  @Option(names = "--step-column", paramLabel = "NAME", description = "The step, from 1.")
  private @Nullable String stepColumn;

  @Mixin private TableOptions table = new TableOptions();

  /** Returns the format that the flags describe. */
  public SheetFormat format() {
    SheetFormat format = SheetFormat.detect().withTable(table.format());
    format = idColumn == null ? format : format.withIdColumn(idColumn);
    return stepColumn == null ? format : format.withStepColumn(stepColumn);
  }

  /** Returns the part of the format that suits any table. */
  public TableFormat tableFormat() {
    return table.format();
  }

  /**
   * Reads a sheet for a saved model. The file may lack the outcome.
   *
   * @throws InputException if the file is unreadable, or lacks a covariate
   */
  public Sheet readFor(Path file, String outcome, List<String> covariates) {
    return SheetReader.read(
        file, format().withOutcome(outcome).withOptionalOutcome().withCovariates(covariates));
  }
}
