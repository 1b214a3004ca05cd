package io.spoor.io.internal.results.hmm;

import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.hmm.Decoding;
import io.spoor.hmm.internal.HmmForm;
import io.spoor.hmm.internal.HmmForm.Stream;
import io.spoor.hmm.internal.SavedHmm;
import io.spoor.io.internal.report.Curves;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.figure.Figure;
import io.spoor.io.internal.report.figure.Style;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.List;

/** The sections that set each stream's data against the model. */
final class StreamSections {
  private final ResultTables tables;
  private final List<Stream> streams;
  private final List<String> labels;
  private final int rows;

  StreamSections(Decoding decoding, ResultTables tables) {
    this.tables = tables;
    streams = SavedHmm.of(decoding.model()).form().streams();
    labels = ModelSections.labels(decoding.model());
    rows = decoding.tracks().rows();
  }

  Section densities() {
    List<Figure> figures = new ArrayList<>();

    for (Stream stream : streams) {
      Curves bars = of("histograms", stream);
      Curves curves = of("streamDensities", stream);
      Figure figure = densityFigure(stream, bars);
      figure.xRange(bars.numbers("from")[0], bars.numbers("to")[bars.size() - 1]);
      bars.bars(figure, "from", "to", "density", Style.GREY);
      Style total = (stream.isDiscrete() ? Style.INK : Style.INK.dashed()).labelled("Total");
      for (int state = 0; state <= labels.size(); state++) {
        boolean isTotal = state == labels.size();
        Style style = isTotal ? total : Style.series(state).labelled(labels.get(state));
        Curves curve = curves.by("state").get(isTotal ? "-" : String.valueOf(state + 1));
        if (curve != null && stream.isDiscrete()) {
          curve.points(figure, "value", "density", style);
        } else if (curve != null) {
          curve.line(figure, "value", "density", style);
        }
      }
      figures.add(figure);
    }
    boolean isMovement =
        streams.stream().noneMatch(stream -> stream.origin() == HmmForm.Origin.COLUMN);
    return Section.titled(isMovement ? "Steps and angles" : "Streams")
        .text(
            "Each state's density is weighted by its share of the data. Values on a point mass, such as zero"
                + " steps, and the most extreme 0.5% are not drawn.")
        .figures(figures);
  }

  Section residuals() {
    List<Figure> quantiles = new ArrayList<>();
    List<Figure> correlations = new ArrayList<>();
    for (Stream stream : streams) {
      Curves points = of("residualQuantiles", stream);
      if (points.size() > 0) {
        Figure figure =
            Figure.of("Residuals of " + stream.name(), "normal quantile", "residual")
                .diagonal(Style.GREY);
        points.points(figure, "expected", "residual", Style.series(0));
        quantiles.add(figure);
        Figure lags =
            Figure.of("Autocorrelation of " + stream.name() + " residuals", "lag", "correlation")
                .horizontal(0, Style.GREY);
        of("residualCorrelations", stream).points(lags, "lag", "correlation", Style.INK);
        correlations.add(lags);
      }
    }
    quantiles.addAll(correlations);
    return Section.titled("Residuals")
        .text(
            "Each value is compared with its forecast from the track so far. If the model is right,"
                + " these pseudo-residuals are standard normal and uncorrelated."
                + (streams.stream().anyMatch(Stream::isDiscrete)
                    ? " Those of a discrete stream are randomised."
                    : ""))
        .figures(quantiles);
  }

  Section predictiveChecks() {
    List<Figure> figures = new ArrayList<>();
    for (String statistic : List.of("density", "autocorrelation")) {
      for (Stream stream : streams) {
        Curves check = of("predictiveChecks", stream).where("statistic", statistic);
        if (check.size() > 0) {
          Figure figure =
              statistic.equals("density")
                  ? densityFigure(stream, check)
                  : Figure.of("Autocorrelation of " + stream.name(), "lag", "correlation");
          check
              .band(figure, "at", "lower", "upper", Style.series(0).labelled("Simulated"))
              .line(figure, "at", "observed", Style.INK.labelled("Data"));
          figures.add(figure);
        }
      }
    }
    DataTable table = tables.get("predictiveChecks");
    long replicates = (long) table.column("replicates").number(0);
    long used = (long) table.column("rows").number(0);
    return Section.titled("Predictive checks")
        .text(
            "Bands span "
                + Wording.count(replicates, "data set")
                + " simulated from the fit (--replicates), with the same covariates and gaps. If the"
                + " model is right, the data stay inside at about "
                + Math.round(100.0 * (replicates - 1) / (replicates + 1))
                + "% of points."
                + (used == rows
                    ? ""
                    : " The checks use "
                        + Wording.count(used, "row")
                        + " of tracks evenly spread over the data (--replicate-rows)."))
        .figures(figures);
  }

  private Curves of(String table, Stream stream) {
    return Curves.of(tables.get(table)).where("stream", stream.name());
  }

  private static Figure densityFigure(Stream stream, Curves curve) {
    boolean isLogarithmic = curve.numbers("logarithmic")[0] == 1;
    String height =
        stream.isDiscrete()
            ? "probability"
            : isLogarithmic ? "density for a factor of 10" : "density";
    Figure figure =
        switch (stream.origin()) {
          case STEPS -> Figure.of("Step lengths", "step length", height);
          case ANGLES -> Figure.of("Turning angles", "radians", height);
          case COLUMN -> Figure.of(stream.name(), stream.name(), height);
        };
    return isLogarithmic
        ? figure.logX()
        : stream.categories().isEmpty() ? figure : figure.xLabels(stream.categories());
  }
}
