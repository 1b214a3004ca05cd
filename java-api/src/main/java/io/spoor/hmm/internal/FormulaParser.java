package io.spoor.hmm.internal;

import io.spoor.InputException;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Recursive descent over this grammar:
 *
 * <pre>
 * formula = ["~"] [sum]
 * sum     = cross {"+" cross}
 * cross   = product {"*" product}
 * product = atom {":" atom}
 * atom    = "1" | "(" sum ")" | power | "I(" power ")"
 *         | "daily(" [harmonics] ")" | "cycle(" name "," period ["," harmonics] ")"
 * power   = name ["^" order]
 * </pre>
 */
final class FormulaParser {
  private static final int MAX_DEPTH = 20;
  private static final int MAX_ORDER = 9;
  private static final int MAX_TERMS = 256;
  private static final int MAX_FACTORS = 8;
  private static final int MAX_LENGTH = 10_000;

  private final String text;
  private int position;
  private int depth;

  FormulaParser(String text) {
    this.text = text;
  }

  List<List<Factor>> parse() {
    if (text.length() > MAX_LENGTH) {
      throw error("it is longer than " + MAX_LENGTH + " characters");
    }
    accept('~');
    List<List<Factor>> terms = atEnd() ? new ArrayList<>() : sum();
    if (!atEnd()) {
      throw error("expected +, * or : (put `backticks` round a name with spaces or symbols)");
    }
    terms.remove(List.<Factor>of());
    return List.copyOf(terms);
  }

  private List<List<Factor>> sum() {
    List<List<Factor>> terms = new ArrayList<>();
    do {
      addAll(terms, cross());
    } while (accept('+'));
    return terms;
  }

  private List<List<Factor>> cross() {
    List<List<Factor>> terms = new ArrayList<>(product());
    while (accept('*')) {
      List<List<Factor>> right = product();
      List<List<Factor>> interactions = multiply(terms, right);
      addAll(terms, right);
      addAll(terms, interactions);
    }
    return terms;
  }

  private List<List<Factor>> product() {
    List<List<Factor>> terms = atom();
    while (accept(':')) {
      terms = multiply(terms, atom());
    }
    return terms;
  }

  private List<List<Factor>> atom() {
    if (accept('(')) {
      if (++depth > MAX_DEPTH) {
        throw error("brackets are nested more than " + MAX_DEPTH + " deep");
      }
      List<List<Factor>> terms = sum();
      expect(')');
      depth--;
      return terms;
    }
    if (accept('1')) {
      return List.of(List.of());
    }
    String name = name();
    return List.of(List.of(accept('(') ? call(name) : power(name)));
  }

  private Factor power(String name) {
    return new Factor(name, accept('^') ? order() : 1, 0);
  }

  private Factor call(String function) {
    Factor factor =
        switch (function) {
          case "I" -> power(name());
          case "daily" -> new Factor(Factor.HOUR, sees(')') ? 1 : order(), 24);
          case "cycle" -> cycle();
          default ->
              throw error(
                  Wording.quote(function) + " is not a function; there are daily() and cycle()");
        };
    expect(')');
    return factor;
  }

  private Factor cycle() {
    String name = name();
    expect(',');
    double period = number();
    if (!(period > 0 && Double.isFinite(period))) {
      throw error("expected a positive period, as in cycle(hour, 24)");
    }
    return new Factor(name, accept(',') ? order() : 1, period);
  }

  private String name() {
    if (accept('`')) {
      int end = text.indexOf('`', position);
      if (end <= position) {
        throw error("expected a name and a closing `");
      }
      String name = text.substring(position, end);
      position = end + 1;
      return name;
    }
    if (atEnd() || !(Character.isLetter(text.charAt(position)) || sees('_'))) {
      throw error("expected a covariate's name (the intercept is always included)");
    }
    int start = position;
    while (position < text.length() && isNamePart(text.charAt(position))) {
      position++;
    }
    return text.substring(start, position);
  }

  /** Terms cannot be subtracted, which leaves the hyphen free for Movebank's column names. */
  private static boolean isNamePart(char c) {
    return Character.isLetterOrDigit(c) || c == '_' || c == '.' || c == '-';
  }

  private int order() {
    double order = number();
    if (!(order >= 1 && order <= MAX_ORDER && order == Math.rint(order))) {
      throw error("expected a whole number from 1 to " + MAX_ORDER);
    }
    return (int) order;
  }

  /** Returns NaN if no number comes next. */
  private double number() {
    skipSpaces();
    int start = position;
    while (position < text.length() && "0123456789.".indexOf(text.charAt(position)) >= 0) {
      position++;
    }
    try {
      return Double.parseDouble(text.substring(start, position));
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  private List<List<Factor>> multiply(List<List<Factor>> left, List<List<Factor>> right) {
    List<List<Factor>> terms = new ArrayList<>();
    for (List<Factor> first : left) {
      for (List<Factor> second : right) {
        Set<Factor> factors = new LinkedHashSet<>(first);
        factors.addAll(second);
        if (factors.size() > MAX_FACTORS) {
          throw error("a term has more than " + MAX_FACTORS + " factors");
        }
        addAll(terms, List.of(List.copyOf(factors)));
      }
    }
    return terms;
  }

  /** Adds the terms that are new; the order of a term's factors does not count. */
  private void addAll(List<List<Factor>> terms, List<List<Factor>> more) {
    for (List<Factor> term : more) {
      boolean isNew = true;
      for (List<Factor> old : terms) {
        isNew &= old.size() != term.size() || !old.containsAll(term);
      }
      if (isNew) {
        terms.add(term);
      }
      if (terms.size() > MAX_TERMS) {
        throw error("it has more than " + MAX_TERMS + " terms");
      }
    }
  }

  private void expect(char symbol) {
    if (!accept(symbol)) {
      throw error("expected '" + symbol + "'");
    }
  }

  private boolean accept(char symbol) {
    boolean found = sees(symbol);
    position += found ? 1 : 0;
    return found;
  }

  private boolean sees(char symbol) {
    return !atEnd() && text.charAt(position) == symbol;
  }

  private boolean atEnd() {
    skipSpaces();
    return position == text.length();
  }

  private void skipSpaces() {
    while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
      position++;
    }
  }

  private InputException error(String cause) {
    return new InputException(
        "Cannot read the formula %s at character %s: %s."
            .formatted(Wording.quote(text), position + 1, cause));
  }
}
