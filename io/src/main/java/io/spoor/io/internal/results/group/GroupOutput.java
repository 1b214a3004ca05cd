package io.spoor.io.internal.results.group;

import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.group.GroupFit;
import io.spoor.io.internal.output.Numbers;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.output.OutputSize;
import io.spoor.io.internal.report.Curves;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.Table;
import io.spoor.io.internal.report.figure.Figure;
import io.spoor.io.internal.report.figure.Style;
import io.spoor.io.internal.results.FitOutput;
import io.spoor.io.internal.results.FitSummary;
import io.spoor.io.internal.results.TableFields;
import io.spoor.tracks.Tracks;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a fit of the group model adds to the output folder. */
public final class GroupOutput {
  /**
   * Those of an estimated position: an id, the time, x, y, their spread, and whether it is a fix.
   */
  private static final int PATH_COLUMNS = 7;

  private GroupOutput() {}

  /** Returns the fit's summary, tables and report. */
  public static FitOutput of(GroupFit fit) {
    ResultTables tables = fit.tables();
    PathFigures figures = new PathFigures(fit.tracks(), tables);
    FitOutput output =
        FitOutput.of("Group movement", fit, FitSummary.of(fit.result()))
            .notes(fit.notes())
            .warnings(fit.tracks().warnings())
            .field("timeUnit", fit.timeUnit())
            .checkSection(() -> interaction(tables.get("interaction")), "interaction")
            .section(figures::paths)
            .section(figures::snapshots);
    if (tables.names().contains("comparison")) {
      DataTable scores = tables.get("comparison");
      output.field("comparison", TableFields.rows(scores)).section(() -> comparison(scores));
    }
    if (tables.names().contains("candidates")) {
      DataTable candidates = tables.get("candidates");
      output
          .field("candidates", TableFields.rows(candidates))
          .section(
              () ->
                  Section.titled("Candidate leaders")
                      .text(
                          "The largest likelihood of all the fixes with each animal as the leader. An unseen leader competes with them, and has the weight that they leave.")
                      .figures(candidateFigure(candidates))
                      .table(candidateTable(candidates)));
    }
    Map<String, String> priors = new LinkedHashMap<>();
    fit.priors().forEach((name, prior) -> priors.put(name, prior.toString()));
    if (!priors.isEmpty()) {
      Table table = Table.of("parameter", "prior");
      priors.forEach(table::row);
      output.section(() -> Section.titled("Priors").table(table));
    }
    return output.field("priors", priors);
  }

  /**
   * Returns those that the fit has of the rankings of models and of leaders, for people to read.
   */
  public static List<Table> rankings(GroupFit fit) {
    List<Table> rankings = new ArrayList<>();
    ResultTables tables = fit.tables();
    if (tables.names().contains("comparison")) {
      rankings.add(scoreTable(tables.get("comparison")));
    }
    if (tables.names().contains("candidates")) {
      rankings.add(candidateTable(tables.get("candidates")));
    }
    return rankings;
  }

  /** Warns, before the fit, if the tables of paths will be very large. */
  public static void warnOfSize(
      OutputFolder folder,
      Tracks tracks,
      int between,
      int paths,
      boolean hasError,
      Consumer<String> show) {
    double times = 0;
    double cells = 0;
    for (List<Integer> group :
        IntStream.range(0, tracks.trackCount())
            .boxed()
            .collect(Collectors.groupingBy(tracks::group))
            .values()) {
      double[] all =
          group.stream()
              .flatMapToInt(track -> IntStream.range(tracks.start(track), tracks.end(track)))
              .mapToDouble(tracks::time)
              .sorted()
              .toArray();
      double distinct =
          (double)
              IntStream.range(0, all.length).filter(i -> i == 0 || all[i] > all[i - 1]).count();
      times += distinct;
      cells += distinct * (double) group.stream().map(tracks::id).distinct().count();
    }
    double imputed =
        cells
            - (hasError
                ? 0
                : (double) IntStream.range(0, tracks.rows()).filter(tracks::hasFix).count());
    double leader = times * (between + 1);
    String cause =
        imputed > leader * (1 + paths / 2.0)
            ? "Every animal is imputed at each of %s distinct times. If the animals' clocks differ slightly, round the times so that they share them."
            : "The leader has a row for each of %s times, for each one between them and in each drawn path. Lower --between or --paths.";
    OutputSize.in(folder)
        .table("leader", leader, PATH_COLUMNS)
        .table("leader-paths", leader * paths, 3)
        .table("imputed", imputed, PATH_COLUMNS)
        .warn(cause.formatted(Wording.number(times)), show);
  }

  private static Section interaction(DataTable table) {
    Section section = Section.titled("Interaction");
    if (table.rows() == 0) {
      return section.text("Not checked: no two animals are tracked together for ten steps.");
    }
    Curves all = Curves.of(table);
    Map<String, Curves> groups =
        table.names().contains("group") ? all.by("group") : Map.of("", all);
    section.text(
        "Each animal's alignment with the others is the mean cosine of the angle between their simultaneous moves. The bars hold 95% of the values that it takes when the tracks are shifted in time. Animals that move together lie above their bars.");
    if (groups.size() > PathFigures.MAX_GROUPS) {
      section.text("The first %s groups are drawn.".formatted(PathFigures.MAX_GROUPS));
    }
    return section.figures(
        groups.entrySet().stream()
            .limit(PathFigures.MAX_GROUPS)
            .map(group -> alignments(group.getKey(), group.getValue()))
            .toList());
  }

  private static Figure alignments(String group, Curves animals) {
    double[] places = places(animals.size());
    return Figure.of(
            group.isEmpty() ? "Alignment" : "Alignment, group " + group,
            "animal",
            "alignment with the others")
        .xLabels(List.copyOf(animals.by("id").keySet()))
        .errorBars(
            places,
            animals.numbers("shiftedLower"),
            animals.numbers("shiftedUpper"),
            Style.GREY.labelled("shifted in time"))
        .points(places, animals.numbers("alignment"), Style.INK.labelled("as tracked"));
  }

  private static Figure candidateFigure(DataTable candidates) {
    Curves rows = Curves.of(candidates);
    return Figure.of(
            "Each animal as the leader (lower is better)", "animal", "AIC above an unseen leader's")
        .xLabels(List.copyOf(rows.by("id").keySet()))
        .horizontal(0, Style.GREY.dashed().labelled("unseen leader"))
        .points(places(rows.size()), rows.numbers("aicAboveUnseen"), Style.INK);
  }

  private static double[] places(int count) {
    return IntStream.range(0, count).asDoubleStream().toArray();
  }

  private static Section comparison(DataTable scores) {
    Section section =
        Section.titled("Comparison")
            .text(
                "The fitted model comes first, and a lower %s is better. The marginal likelihood is that of all the fixes, with an unseen leader integrated out."
                    .formatted(criterion(scores).toUpperCase(Locale.ROOT)));
    section.text(
        "With independent home ranges, each animal moves persistently about its own centre and ignores the others. That row's score is always AIC, which DIC approaches when priors are weak.");
    if (Curves.of(scores).where("likelihood", "conditional").size() > 0) {
      section.text(
          "The conditional likelihood is that of the fixes given the leader's positions, which then count as parameters. Compare only rows with the same likelihood. The one-step-ahead mean is made from the fixes that it explains, which flatters it.");
    }
    return section.table(scoreTable(scores));
  }

  private static String criterion(DataTable scores) {
    return scores.names().contains("aic") ? "aic" : "dic";
  }

  private static Table scoreTable(DataTable scores) {
    String criterion = criterion(scores);
    Table table =
        Table.of(
            "model", "likelihood", criterion.toUpperCase(Locale.ROOT), "above best", "parameters");
    for (int row = 0; row < scores.rows(); row++) {
      String likelihood = String.valueOf(scores.column("likelihood").text(row));
      double[] rivals = Curves.of(scores).where("likelihood", likelihood).numbers(criterion);
      double best = Arrays.stream(rivals).filter(Double::isFinite).min().orElse(Double.NaN);
      double score = scores.column(criterion).number(row);
      table.row(
          String.valueOf(scores.column("model").text(row)),
          likelihood,
          Numbers.fixed(score, 1),
          Numbers.fixed(score - best, 1),
          Numbers.fixed(scores.column("parameters").number(row), 1));
    }
    return table;
  }

  private static Table candidateTable(DataTable candidates) {
    Table table = Table.of("leader", "log-likelihood", "weight", "alpha", "AIC above unseen");
    for (int row = 0; row < candidates.rows(); row++) {
      table.row(
          String.valueOf(candidates.column("id").text(row)),
          Numbers.fixed(candidates.column("logLikelihood").number(row), 1),
          Numbers.fixed(candidates.column("weight").number(row), 3),
          candidates.column("alpha").number(row),
          Numbers.fixed(candidates.column("aicAboveUnseen").number(row), 1));
    }
    return table;
  }
}
