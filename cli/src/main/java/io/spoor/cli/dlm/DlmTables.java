package io.spoor.cli.dlm;

import io.spoor.dlm.DlmFit;
import io.spoor.dlm.DlmPredictions;
import io.spoor.dlm.FittedDlm;
import io.spoor.dlm.Marginals;
import io.spoor.io.internal.output.CsvTable;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.timesheet.Sheet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Writes the family's own tables, with intervals of one level. */
record DlmTables(OutputFolder folder, double level) {
  static final String COEFFICIENTS = "coefficients.csv";
  static final String FITTED = "fitted.csv";
  static final String IMPUTED = "imputed.csv";
  static final String PREDICTIONS = "predictions.csv";

  private static final List<String> STATISTICS = List.of("mean", "sd", "lower", "upper");

  void coefficients(DlmFit fit) throws IOException {
    List<String> header = header("step", "column");
    header.addAll(List.of("filteredMean", "filteredSd", "filteredLower", "filteredUpper"));
    List<String> columns = fit.columnNames();
    try (CsvTable table = folder.table(COEFFICIENTS, header)) {
      for (int step = fit.model().firstStep(); step <= fit.model().lastStep(); step++) {
        Marginals smoothed = fit.smoothed(step);
        Marginals filtered = fit.filtered(step);
        // Each has its own quantile, which is quick to find only twice in a row.
        double[][] first = statistics(smoothed);
        double[][] second = statistics(filtered);
        for (int j = 0; j < columns.size(); j++) {
          table.integer(step).text(columns.get(j));
          write(table, first[j]);
          write(table, second[j]);
          table.endRow();
        }
      }
    }
  }

  /** Takes the coefficients from the model's first step on. */
  void coefficients(FittedDlm model, List<Marginals> steps) throws IOException {
    List<String> columns = model.standardization().columnNames();
    try (CsvTable table = folder.table(COEFFICIENTS, header("step", "column"))) {
      for (int t = 0; t < steps.size(); t++) {
        for (int j = 0; j < columns.size(); j++) {
          table.integer(model.firstStep() + t).text(columns.get(j));
          write(table, statistics(steps.get(t), j));
          table.endRow();
        }
      }
    }
  }

  /** Writes predictions beside the outcomes. */
  void predictions(String file, DlmPredictions predictions) throws IOException {
    byTrajectory(
        file,
        predictions,
        List.of("observed"),
        (table, i) -> table.number(predictions.sheet().outcome(predictions.row(i))));
  }

  /** Takes where each row of the sheet got its covariates, and any draws of all the outcomes. */
  void imputed(DlmPredictions imputed, IntFunction<String> sources, double[][] draws)
      throws IOException {
    List<String> more = new ArrayList<>(List.of("covariates"));
    IntStream.rangeClosed(1, draws.length).forEach(draw -> more.add("draw" + draw));
    byTrajectory(
        IMPUTED,
        imputed,
        more,
        (table, i) -> {
          table.text(sources.apply(imputed.row(i)));
          for (double[] draw : draws) {
            table.number(draw[i]);
          }
        });
  }

  private void byTrajectory(
      String file, DlmPredictions predictions, List<String> more, CsvTable.Row cells)
      throws IOException {
    Sheet sheet = predictions.sheet();
    long[] order = new long[predictions.size()];
    Arrays.setAll(order, i -> (long) sheet.trajectory(predictions.row(i)) << 32 | i);
    Arrays.sort(order);
    List<String> header = header("id", "step");
    header.addAll(more);
    try (CsvTable table = folder.table(file, header)) {
      table.rows(
          order.length,
          (line, place) -> {
            int index = (int) order[place];
            line.text(sheet.id(predictions.row(index))).integer(sheet.step(predictions.row(index)));
            write(line, statistics(predictions.marginals(), index));
            cells.write(line, index);
            line.endRow();
          });
    }
  }

  private static List<String> header(String... keys) {
    List<String> header = new ArrayList<>(List.of(keys));
    header.addAll(STATISTICS);
    return header;
  }

  private double[][] statistics(Marginals all) {
    return IntStream.range(0, all.size())
        .mapToObj(i -> statistics(all, i))
        .toArray(double[][]::new);
  }

  private double[] statistics(Marginals all, int i) {
    return new double[] {all.mean(i), all.sd(i), all.lower(i, level), all.upper(i, level)};
  }

  private static void write(CsvTable table, double[] values) throws IOException {
    for (double value : values) {
      table.number(value);
    }
  }
}
