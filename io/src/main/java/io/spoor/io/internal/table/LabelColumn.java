package io.spoor.io.internal.table;

import io.spoor.tracks.internal.Wording;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads ids or categories. Equal labels share one string, however their accents are stored. */
public final class LabelColumn {
  private final Cells cells;
  private final int column;
  private final String name;
  private final MissingValues missing;
  private final List<String> warnings;
  private final Map<String, String> labels = new HashMap<>();
  private final Map<String, String> distinct = new HashMap<>();
  private final Map<String, String> byLooseSpelling = new HashMap<>();
  private char[] lastChars = {};
  private @Nullable String lastLabel;
  private boolean warned;

  LabelColumn(Cells cells, int column, String name, MissingValues missing, List<String> warnings) {
    this.cells = cells;
    this.column = column;
    this.name = name;
    this.missing = missing;
    this.warnings = warnings;
  }

  /** Returns the current row's label, or null if it is missing. */
  public @Nullable String read() {
    if (!Arrays.equals(
        cells.chars(), cells.start(column), cells.end(column), lastChars, 0, lastChars.length)) {
      String text = cells.text(column);
      lastChars = text.toCharArray();
      lastLabel = labels.get(text);
      if (lastLabel == null && !missing.isLabel(cells, column)) {
        lastLabel = add(text);
      }
    }
    return lastLabel;
  }

  /** Returns the current row's label if an earlier row had it, and otherwise null. */
  public @Nullable String readIfKnown() {
    return labels.get(cells.text(column));
  }

  /** Returns the number of different labels so far. */
  public int count() {
    return distinct.size();
  }

  private String add(String text) {
    String normal = Normalizer.normalize(Cells.unguarded(text), Normalizer.Form.NFC);
    String label = distinct.computeIfAbsent(normal, key -> key);
    labels.put(text, label);
    if (!warned && labels.size() <= 10_000) {
      warnOfNearTwin(label);
    }
    return label;
  }

  private void warnOfNearTwin(String label) {
    String loose = Normalizer.normalize(label, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    if (loose.endsWith(".") || loose.endsWith(".0")) {
      loose = loose.substring(0, loose.lastIndexOf('.'));
    }
    String twin = byLooseSpelling.putIfAbsent(loose, label);
    if (twin != null && !twin.equals(label)) {
      warned = true;
      warnings.add(
          "Column "
              + Wording.quote(name)
              + " has both "
              + Wording.quote(twin)
              + " and "
              + Wording.quote(label)
              + " (line "
              + cells.line()
              + "), which count as different. If they are the same, spell them alike.");
    }
  }
}
