package io.spoor.spark;

import io.spoor.cluster.ClusterFit;
import io.spoor.data.DataTable;
import io.spoor.group.GroupFit;
import io.spoor.hmm.HmmFit;
import io.spoor.infer.Estimates;
import io.spoor.infer.Fit;
import io.spoor.tracks.Tracks;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;

/** Gives the {@code parameters} table of any fit in columns that do not depend on its method. */
final class FitRows {
  static final StructType COLUMNS =
      StructType.fromDDL(
          "parameter STRING, estimate DOUBLE, sd DOUBLE, lower DOUBLE, upper DOUBLE, rhat DOUBLE,"
              + " essBulk DOUBLE, logLikelihood DOUBLE, backend STRING, notes ARRAY<STRING>,"
              + " warnings ARRAY<STRING>");

  private FitRows() {}

  static Iterator<Row> of(Fit fit, Tracks input) {
    // The HMM remarks on the tracks again when it puts them on a grid.
    Tracks tracks = fit instanceof HmmFit hmm ? hmm.tracks() : input;
    return of(fit, tracks.notes(), tracks.warnings());
  }

  /** Takes what was said of the input, and adds what the fit has to say. */
  static Iterator<Row> of(Fit fit, List<String> inputNotes, List<String> inputWarnings) {
    Fit result = fit;
    List<String> ownNotes = List.of();
    if (fit instanceof HmmFit hmm) {
      result = hmm.result();
      ownNotes = hmm.notes();
    } else if (fit instanceof GroupFit group) {
      result = group.result();
      ownNotes = group.notes();
    } else if (fit instanceof ClusterFit cluster) {
      ownNotes = cluster.notes();
    }
    List<String> notes = union(inputNotes, ownNotes);
    List<String> warnings = union(inputWarnings, fit.warnings());
    double logLikelihood = result instanceof Estimates best ? best.logLikelihood() : Double.NaN;
    DataTable table = result.tables().get("parameters");
    boolean isPosterior = table.names().contains("mean");
    List<Row> rows = new ArrayList<>();
    for (int row = 0; row < table.rows(); row++) {
      rows.add(
          KeyedRows.row(
              table.column("parameter").text(row),
              number(table, isPosterior ? "mean" : "estimate", row),
              number(table, isPosterior ? "sd" : "se", row),
              number(table, "q2.5", row),
              number(table, "q97.5", row),
              number(table, "rhat", row),
              number(table, "essBulk", row),
              logLikelihood,
              fit.runInfo().backend(),
              notes,
              warnings));
    }
    return rows.iterator();
  }

  private static double number(DataTable table, String column, int row) {
    return table.names().contains(column) ? table.column(column).number(row) : Double.NaN;
  }

  private static List<String> union(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).distinct().toList();
  }
}
