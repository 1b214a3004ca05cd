package io.spoor.io.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.spoor.Spoor;
import io.spoor.io.internal.report.figure.Markup;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** One HTML page that needs no network and runs no script: warnings, notes, then sections. */
public final class Report {
  static final int MAX_TEXT_LENGTH = 2000;

  private static final int MAX_BYTES = 4_500_000;
  private static final int MAX_LIST_ITEMS = 100;
  private static final int MOST_VERTICES = 40_000;
  private static final int FEWEST_VERTICES = 100;

  private final String title;
  private final List<String> facts = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final List<Section> sections = new ArrayList<>();

  private Report(String title) {
    this.title = title;
  }

  /** Starts a report. */
  public static Report titled(String title) {
    return new Report(title);
  }

  /** Adds short facts about the run, which appear under the title. */
  public Report facts(List<String> texts) {
    facts.addAll(texts);
    return this;
  }

  /** Adds reasons to doubt the results. */
  public Report warnings(List<String> texts) {
    warnings.addAll(texts);
    return this;
  }

  /** Adds notes on how the data were read and changed. */
  public Report notes(List<String> texts) {
    notes.addAll(texts);
    return this;
  }

  /** Adds a section after those already there. */
  public Report section(Section section) {
    sections.add(section);
    return this;
  }

  /** Writes the page, with its figures thinned as far as it takes to stay under 5 MB. */
  public void writeTo(OutputStream out) throws IOException {
    int vertices = MOST_VERTICES;
    byte[] page = render(vertices);
    while (page.length > MAX_BYTES && vertices > FEWEST_VERTICES) {
      vertices /= 3;
      page = render(vertices);
    }
    out.write(page);
  }

  private byte[] render(int vertices) throws IOException {
    String heading = Markup.escape(title, 200);
    StringBuilder html = new StringBuilder(1 << 16);
    html.append(
        """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" \
        content="default-src 'none'; style-src 'unsafe-inline'">
        """);
    html.append("<title>" + heading + "</title>\n<style>\n" + styleSheet() + "</style>\n</head>\n");
    html.append("<body>\n<header>\n<h1>" + heading + "</h1>\n");
    appendList(html, facts);
    html.append("<nav aria-label=\"Sections\">");
    for (int i = 0; i < sections.size(); i++) {
      html.append("<a href=\"#s" + i + "\">" + Markup.escape(sections.get(i).title, 60) + "</a>");
    }
    html.append("</nav>\n</header>\n<main>\n");
    appendNotice(html, "warnings", "Warnings", warnings);
    appendNotice(html, "notes", "Data notes", notes);
    for (int i = 0; i < sections.size(); i++) {
      Section section = sections.get(i);
      html.append(
          "<section id=\"s" + i + "\"><h2>" + Markup.escape(section.title, 200) + "</h2>\n");
      section.appendTo(html, vertices);
      html.append("</section>\n");
    }
    html.append("</main>\n<footer>Spoor " + Spoor.version() + "</footer>\n</body>\n</html>\n");
    return html.toString().getBytes(UTF_8);
  }

  private static void appendNotice(
      StringBuilder html, String kind, String heading, List<String> items) {
    if (!items.isEmpty()) {
      html.append("<section class=\"" + kind + "\"><h2>" + heading + "</h2>\n");
      appendList(html, items);
      html.append("</section>\n");
    }
  }

  private static void appendList(StringBuilder html, List<String> items) {
    html.append("<ul>");
    for (String item : items.subList(0, Math.min(MAX_LIST_ITEMS, items.size()))) {
      html.append("<li>" + Markup.escape(item, MAX_TEXT_LENGTH) + "</li>");
    }
    if (items.size() > MAX_LIST_ITEMS) {
      html.append("<li>And " + (items.size() - MAX_LIST_ITEMS) + " more.</li>");
    }
    html.append("</ul>\n");
  }

  private static String styleSheet() throws IOException {
    try (InputStream in = Report.class.getResourceAsStream("report.css")) {
      return new String(Objects.requireNonNull(in, "report.css").readAllBytes(), UTF_8);
    }
  }
}
