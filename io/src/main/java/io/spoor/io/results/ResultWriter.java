package io.spoor.io.results;

import io.spoor.InputException;
import io.spoor.cluster.ClusterFit;
import io.spoor.cluster.Membership;
import io.spoor.data.DataTable;
import io.spoor.dlm.DlmFit;
import io.spoor.dlm.DlmPredictions;
import io.spoor.flow.DlmFlowFit;
import io.spoor.flow.FlowCalibration;
import io.spoor.flow.TrainedFlow;
import io.spoor.group.GroupFit;
import io.spoor.hmm.Decoding;
import io.spoor.hmm.HmmFit;
import io.spoor.infer.Fit;
import io.spoor.infer.Posterior;
import io.spoor.internal.Checks;
import io.spoor.internal.Parallel;
import io.spoor.io.internal.output.AtomicFile;
import io.spoor.io.internal.output.GeoJson;
import io.spoor.io.internal.output.OutputChoices;
import io.spoor.io.internal.output.OutputChoices.Format;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.output.StanCsv;
import io.spoor.io.internal.output.TableFiles;
import io.spoor.io.internal.results.FitOutput;
import io.spoor.io.internal.results.cluster.ClusterOutput;
import io.spoor.io.internal.results.dlm.DlmOutput;
import io.spoor.io.internal.results.flow.FlowOutput;
import io.spoor.io.internal.results.group.GroupOutput;
import io.spoor.io.internal.results.hmm.HmmOutput;
import io.spoor.io.internal.results.lmdp.LmdpOutput;
import io.spoor.io.internal.results.timesheet.TimesheetOutput;
import io.spoor.lmdp.LmdpFit;
import io.spoor.lmdp.SolvedLmdp;
import io.spoor.timesheet.Timesheet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes a table, a report, or the whole output folder of any fit. Every write is atomic, and one
 * that cannot start throws {@link InputException}. Immutable.
 *
 * <pre>{@code
 * ResultWriter.csv().writeReport(fit, Path.of("report.html"));
 * ResultWriter.csv().withTables("default", "figures").writeFolder(fit, Path.of("results"));
 * }</pre>
 */
public final class ResultWriter {
  private final OutputChoices choices;
  private final int threads;

  private ResultWriter(OutputChoices choices, int threads) {
    this.choices = choices;
    this.threads = threads;
  }

  /** Returns a writer of tables as CSV, and of draws in CmdStan's layout. */
  public static ResultWriter csv() {
    return new ResultWriter(OutputChoices.DEFAULT, Parallel.defaultThreads());
  }

  /** Returns a writer of tables and draws as Parquet. */
  public static ResultWriter parquet() {
    return csv().with(OutputChoices.DEFAULT.withFormat(Format.PARQUET));
  }

  /** Sets the most threads to use; by default, one for each processor. */
  public ResultWriter withThreads(int count) {
    return new ResultWriter(choices, Checks.atLeast("The number of threads", count, 1));
  }

  /** Sets whether a folder gets a report; by default it does. */
  public ResultWriter withReport(boolean report) {
    return with(choices.withReport(report));
  }

  /**
   * Sets a folder's tables, by name or as {@code default}, {@code figures}, {@code all} or {@code
   * none}. The parameters are written unless they are skipped.
   */
  public ResultWriter withTables(String... names) {
    return with(choices.withTables(List.of(names)));
  }

  /** Sets the tables that are left out of a folder. */
  public ResultWriter withSkippedTables(String... names) {
    return with(choices.withSkipped(List.of(names)));
  }

  /**
   * Sets whether a fit's {@linkplain Fit#checks() checks} are run and shown; by default they are.
   */
  public ResultWriter withChecks(boolean checks) {
    return with(choices.withChecks(checks));
  }

  /** Sets a simulation's true values, by parameter, to show beside the estimates. */
  public ResultWriter withTruth(Map<String, Double> truth) {
    return with(choices.withTruth(new LinkedHashMap<>(truth)));
  }

  /** Sets columns to add to a folder's tables, as {@link DataTable#joinInput} does. */
  public ResultWriter withKeptColumns(DataTable input) {
    return with(choices.withKept(input));
  }

  /** Sets whether a folder's tables of positions are also written as GeoJSON; by default, not. */
  public ResultWriter withGeoJson(boolean geoJson) {
    return with(choices.withGeoJson(geoJson));
  }

  /** Writes a table that has {@link DataTable#positions} as GeoJSON, with a point for each row. */
  public void writeGeoJsonPoints(DataTable table, Path file) throws IOException {
    AtomicFile.write(file, new GeoJson(table)::writePoints);
  }

  /** Writes a table that has {@link DataTable#positions} as GeoJSON, with a line for each path. */
  public void writeGeoJsonLines(DataTable table, Path file) throws IOException {
    AtomicFile.write(file, new GeoJson(table)::writeLines);
  }

  /** Writes one table to a file. */
  public void writeTable(DataTable table, Path file) throws IOException {
    AtomicFile.write(file, TableFiles.content(table, choices.format(), threads));
  }

  /** Writes draws into a folder, and leaves its other files as they are. */
  public void writeDraws(Posterior posterior, Path folder) throws IOException {
    if (choices.format() == Format.PARQUET) {
      Path file = folder.resolve(choices.fileName(OutputChoices.DRAWS));
      writeTable(posterior.tables().get(OutputChoices.DRAWS), file);
      return;
    }
    // Each chain's file may have all the threads, since they are written in turn.
    for (var chain : new StanCsv(posterior).files(threads * posterior.chains()).entrySet()) {
      AtomicFile.write(folder.resolve(chain.getKey()), chain.getValue());
    }
  }

  /** Writes a fit's report, which is one HTML file. */
  public void writeReport(Fit fit, Path file) throws IOException {
    report(output(fit), file);
  }

  /** Writes a timesheet's report, which is one HTML file. */
  public void writeReport(Timesheet timesheet, Path file) throws IOException {
    report(TimesheetOutput.of(timesheet), file);
  }

  /** Writes a timesheet's output folder, in place of the results that Spoor last wrote there. */
  public void writeFolder(Timesheet timesheet, Path path) throws IOException {
    folder(TimesheetOutput.of(timesheet), path);
  }

  /** Writes a fit's output folder, in place of the results that Spoor last wrote there. */
  public void writeFolder(Fit fit, Path path) throws IOException {
    folder(output(fit), path);
  }

  /** Writes the report of decoded tracks, which is one HTML file. */
  public void writeReport(Decoding decoding, Path file) throws IOException {
    report(HmmOutput.of(decoding), file);
  }

  /** Writes the folder of decoded tracks, in place of the results that Spoor last wrote there. */
  public void writeFolder(Decoding decoding, Path path) throws IOException {
    folder(HmmOutput.of(decoding), path);
  }

  private void report(FitOutput output, Path file) throws IOException {
    AtomicFile.write(file, output.report(choices, threads)::writeTo);
  }

  private void folder(FitOutput output, Path path) throws IOException {
    try (OutputFolder folder = OutputFolder.open(path)) {
      folder.useThreads(threads);
      folder.use(choices);
      output.publish(folder);
    }
  }

  private ResultWriter with(OutputChoices changed) {
    return new ResultWriter(changed, threads);
  }

  private static FitOutput output(Fit fit) {
    if (fit instanceof HmmFit hmm) {
      return HmmOutput.of(hmm);
    } else if (fit instanceof GroupFit group) {
      return GroupOutput.of(group);
    } else if (fit instanceof DlmFit dlm) {
      return DlmOutput.of(dlm);
    } else if (fit instanceof DlmFlowFit flow) {
      return FlowOutput.of(flow);
    } else if (fit instanceof DlmPredictions predictions) {
      return DlmOutput.of(predictions);
    } else if (fit instanceof TrainedFlow flow) {
      return FlowOutput.of(flow);
    } else if (fit instanceof FlowCalibration calibration) {
      return FlowOutput.of(calibration);
    } else if (fit instanceof LmdpFit lmdp) {
      return LmdpOutput.of(lmdp);
    } else if (fit instanceof ClusterFit clusters) {
      return ClusterOutput.of(clusters);
    } else if (fit instanceof SolvedLmdp solved) {
      return LmdpOutput.of(solved);
    } else if (fit instanceof Membership membership) {
      return ClusterOutput.of(membership);
    }
    return FitOutput.of("Fit", fit);
  }
}
