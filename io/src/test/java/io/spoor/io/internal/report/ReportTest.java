package io.spoor.io.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.spoor.io.internal.report.figure.Figure;
import io.spoor.io.internal.report.figure.Style;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class ReportTest {
  private static final int BUDGET = 1000;

  private static String html(Report report) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    report.writeTo(out);
    return out.toString(UTF_8);
  }

  private static double[] range(int count) {
    return IntStream.range(0, count).asDoubleStream().toArray();
  }

  /** Axes from 0 to 10 put a value v at pixel 44 + 29 v across and 200 - 19.2 v down. */
  private static Figure tenByTen() {
    return Figure.of("", "", "").xRange(0, 10).yRange(0, 10);
  }

  @Test
  void aRugHasOneTickForEachPixelWithData() {
    assertThat(tenByTen().rug(new double[] {1, 1, 2, 99, Double.NaN}).toHtml(BUDGET))
        .contains("d=\"m73 200 0-6m29 6 0-6\"");
    assertThat(tenByTen().rug(new double[0]).toHtml(BUDGET)).doesNotContain("0-6");
  }

  @Test
  void usersTextStaysTextEverywhere() throws IOException {
    String text = "\"><script>";
    double[] edges = {0, 1};
    Figure figure =
        Figure.of(text, text, text)
            .line(edges, edges, Style.INK.labelled(text))
            .path(edges, edges, new int[2], List.of(text + 2))
            .heatMap(edges, edges, new double[1][1], text);
    Section section = Section.titled(text).text(text).table(Table.of(text, text).row(text, text));
    List<String> texts = List.of(text);
    Report report = Report.titled(text).facts(texts).notes(texts).warnings(texts);

    assertThat(html(report.section(section.figures(figure))))
        .doesNotContain("<script", "http:", "https:", " src=")
        .containsSubsequence("Warnings", "Data notes", "&quot;&gt;&lt;script&gt;", "<svg");
  }

  @Test
  void valuesLandOnTheirPixelsAndAGapBreaksALine() {
    double[] x = {0, 5, 6, 8, 10};
    double[] y = {0, 5, Double.NaN, 10, 10};
    assertThat(tenByTen().line(x, y, Style.INK).toHtml(BUDGET))
        .contains("d=\"m44 200 0 0 145-96m87-96 0 0 58 0\"", ">4</text>");
  }

  @Test
  void aHistogramIsADensityOfAllValues() {
    double[] values = {0.01, 0.02, 0.03, 99, Double.NaN};
    // Three of four values in a bin of width 0.1 give the height 7.5.
    assertThat(tenByTen().histogram(values, 100, Style.GREY).toHtml(BUDGET))
        .contains("d=\"m44 200 2.9 0 0-144-2.9 0z\"");
  }

  @Test
  void thinningKeepsASpike() {
    double[] y = new double[100_000];
    y[54_321] = 10;
    double[] x = Arrays.stream(range(y.length)).map(i -> i / 10_000).toArray();
    assertThat(tenByTen().line(x, y, Style.INK).toHtml(BUDGET))
        .contains("-192")
        .hasSizeLessThan(9000);
    assertThat(tenByTen().points(x, y, Style.INK).toHtml(BUDGET)).contains("-192 0 0");
  }

  @Test
  void aMillionFixesStayUnderFiveMegabytes() throws IOException {
    Random random = new Random(1);
    double[] x = random.doubles(1_000_000).toArray();
    double[] y = random.doubles(x.length).toArray();
    int[] states = random.ints(x.length, 0, 2).toArray();
    Figure map = Figure.of("Map", "x", "y").path(x, y, states, List.of("a", "b")).equalAspect();
    Figure cloud =
        Figure.of("", "", "").points(Arrays.copyOf(x, 19_000), Arrays.copyOf(y, 19_000), Style.INK);
    List<Figure> figures = new ArrayList<>(List.of(map.wide().points(x, y, Style.INK)));
    figures.addAll(Collections.nCopies(70, cloud));

    assertThat(html(Report.titled("").section(Section.titled("").figures(figures))))
        .hasSizeBetween(500_000, 5_000_000)
        .contains("The first 60 of 71 figures");
  }

  @Test
  void digitsFollowTheUncertainty() {
    assertThat(Table.measured(-122.4194155, 0.00031)).isEqualTo("-122.41942");
    assertThat(Table.measured(3.78412, 1.43)).isEqualTo("3.784");
    assertThat(Table.measured(-1e-17, 0.05)).isEqualTo("0");
    for (double sd : new double[] {0, 1e-16, Double.NaN, Double.POSITIVE_INFINITY}) {
      assertThat(Table.measured(0.28412, sd)).isEqualTo("0.2841");
    }
  }

  @Test
  void longTablesAreCutAndSaySo() {
    Table table = Table.of("name", "value");
    IntStream.range(0, 5000).forEach(i -> table.row("p" + i, i / 3.0));
    assertThat(table.toHtml()).contains("first 300 of 5000").doesNotContain("p300");
    assertThat(table.lines(2))
        .containsExactly(
            "name   value", "p0         0", "p1    0.3333", "The first 2 of 5000 rows are shown.");
  }

  @Provide
  Arbitrary<double[]> awkward() {
    return Arbitraries.of(
            0.0,
            1.0,
            -1.0,
            1 + 1e-15,
            5e6,
            1e-300,
            1e299,
            Double.MIN_VALUE,
            Double.MAX_VALUE,
            -Double.MAX_VALUE,
            Double.NaN,
            Double.POSITIVE_INFINITY,
            Double.NEGATIVE_INFINITY)
        .array(double[].class)
        .ofMaxSize(4);
  }

  @Property(seed = "1", tries = 500)
  void awkwardDataNeverReachThePage(
      @ForAll("awkward") double[] x,
      @ForAll("awkward") double[] heights,
      @ForAll boolean log,
      @ForAll boolean map) {
    double[] y = Arrays.copyOf(heights, x.length);
    Style style = Style.series(0);
    List<Figure> figures =
        List.of(
            Figure.of("", "", "").line(x, y, style).points(x, y, style).diagonal(style),
            Figure.of("", "", "").band(x, y, x, style).errorBars(x, x, y, style),
            Figure.of("", "", "").histogram(x, 5, style).horizontal(Double.NaN, style),
            Figure.of("", "", "").path(x, y, new int[x.length], List.of()),
            Figure.of("", "", "").ellipse(new double[2], new double[2][2], 0.95, style),
            Figure.of("", "", "").heatMap(range(x.length + 1), range(2), new double[][] {y}, ""));
    for (Figure figure : figures) {
      Figure scaled = log ? figure.logX().logY() : figure;
      assertThat((map ? scaled.equalAspect() : scaled).toHtml(BUDGET))
          .doesNotContain("NaN", "Infinity")
          .hasSizeLessThan(20_000);
    }
  }

  @Test
  void aFlightAfterStepsTooSmallToSeeKeepsItsColour() {
    double[] x = new double[42];
    int[] classes = new int[x.length];
    for (int i = 0; i < x.length; i++) {
      x[i] = i < x.length - 1 ? i % 2 : 1e6;
    }
    classes[x.length - 2] = 1;
    String html =
        Figure.of("map", "x", "y").path(x, x, classes, List.of("rest", "flight")).toHtml(1000);
    assertThat(html).contains("stroke=\"#e69f00\"").doesNotContain("stroke=\"#0072b2\"");
  }

  @Test
  void namesOnAnAxisStayText() {
    Figure figure = Figure.of("t", "x", "y").points(new double[] {0, 1}, new double[2], Style.INK);
    assertThat(figure.xLabels(List.of("<b>", "elk")).toHtml(100))
        .contains(">elk</text>", "&lt;b&gt;")
        .doesNotContain("<b>");
  }
}
