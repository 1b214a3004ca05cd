package io.spoor.spark;

import io.spoor.InputException;
import io.spoor.hmm.HmmFit;
import io.spoor.infer.Estimate;
import io.spoor.infer.Estimates;
import io.spoor.infer.Fit;
import io.spoor.infer.Posterior;
import io.spoor.infer.Summary;
import io.spoor.tracks.TimeGrid;
import io.spoor.tracks.Tracks;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;

/** Fits one animal or group, and gives a row for each parameter. */
record FitRows(SparkTracks.Fitter fitter) implements KeyedRows.Work {
  static final StructType COLUMNS =
      StructType.fromDDL(
          "parameter STRING, estimate DOUBLE, sd DOUBLE, lower DOUBLE, upper DOUBLE, rhat DOUBLE,"
              + " essBulk DOUBLE, logLikelihood DOUBLE, backend STRING, notes ARRAY<STRING>,"
              + " warnings ARRAY<STRING>");

  @Override
  public Iterator<Row> on(Fixes fixes) {
    Tracks tracks = fixes.tracks(TimeGrid.usualSpacing());
    Fit fit = fitter.fit(tracks);
    Fit result = fit;
    List<String> notes = tracks.notes();
    if (fit instanceof HmmFit hmm) {
      result = hmm.result();
      notes = hmm.notes();
      tracks = hmm.tracks();
    }
    String backend = fit.runInfo().backend();
    List<String> warnings =
        Stream.concat(tracks.warnings().stream(), fit.runInfo().warnings().stream()).toList();
    List<Row> rows = new ArrayList<>();
    if (result instanceof Posterior posterior) {
      for (Summary summary : posterior.summaries()) {
        rows.add(
            KeyedRows.row(
                summary.name(),
                summary.mean(),
                summary.sd(),
                summary.quantile(0.025),
                summary.quantile(0.975),
                summary.rhat().orElse(Double.NaN),
                summary.essBulk().orElse(Double.NaN),
                null,
                backend,
                notes,
                warnings));
      }
    } else if (result instanceof Estimates estimates) {
      for (Estimate estimate : estimates.all()) {
        rows.add(
            KeyedRows.row(
                estimate.name(),
                estimate.estimate(),
                estimate.standardError().orElse(Double.NaN),
                null,
                null,
                null,
                null,
                estimates.logLikelihood(),
                backend,
                notes,
                warnings));
      }
    } else {
      throw new InputException(
          "The fitter returned a %s. Return its posterior() or estimates()."
              .formatted(fit.getClass().getSimpleName()));
    }
    return rows.iterator();
  }
}
