package io.spoor.io.internal.report;

import io.spoor.io.internal.report.figure.Figure;
import io.spoor.io.internal.report.figure.Markup;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** A headed part of the report: paragraphs, tables and figures, in the order they are added. */
public final class Section {
  private static final int MAX_FIGURES_IN_GRID = 60;

  final String title;
  // Each block gives its HTML for a budget of vertices per figure.
  private final List<IntFunction<String>> blocks = new ArrayList<>();

  private Section(String title) {
    this.title = title;
  }

  /** Starts a section. */
  public static Section titled(String title) {
    return new Section(title);
  }

  /** Adds a paragraph of plain text. */
  public Section text(String paragraph) {
    blocks.add(vertices -> "<p>" + Markup.escape(paragraph, Report.MAX_TEXT_LENGTH) + "</p>\n");
    return this;
  }

  /** Adds a table. */
  public Section table(Table table) {
    blocks.add(vertices -> table.toHtml());
    return this;
  }

  /** Adds a grid of figures. */
  public Section figures(Figure... figures) {
    return figures(List.of(figures));
  }

  /** Adds a grid of figures. Beyond sixty, the rest are left out and the report says so. */
  public Section figures(List<Figure> figures) {
    List<Figure> shown =
        List.copyOf(figures.subList(0, Math.min(MAX_FIGURES_IN_GRID, figures.size())));
    blocks.add(
        vertices -> {
          StringBuilder html = new StringBuilder("<div class=\"figures\">\n");
          for (Figure figure : shown) {
            html.append(figure.toHtml(vertices));
          }
          return html.append("</div>\n").toString();
        });
    return shown.size() == figures.size()
        ? this
        : text("The first " + shown.size() + " of " + figures.size() + " figures are shown.");
  }

  void appendTo(StringBuilder html, int vertices) {
    for (IntFunction<String> block : blocks) {
      html.append(block.apply(vertices));
    }
  }
}
