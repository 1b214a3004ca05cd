package io.spoor.model.internal;

import io.spoor.InputException;
import io.spoor.model.internal.Formula.Factor;
import io.spoor.model.internal.Formula.Source;
import io.spoor.model.internal.Formula.Term;
import io.spoor.model.internal.Formula.Variable;
import io.spoor.tracks.internal.Wording;
import java.time.DateTimeException;
import java.time.ZoneId;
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
 * atom    = "1" | "(1|" name ")" | "(" sum ")" | factor
 *         | "s(" factor {"," ("period=" period | ["k="] size)} ")"
 * factor  = power | "I(" power ")" | "cycle(" name "," period ["," harmonics] ")"
 *         | "daily(" [harmonics] [[","] ["zone="] zone] ")"
 * power   = (name | "log(" name ")" | "sqrt(" name ")") ["^" order]
 * </pre>
 */
final class FormulaParser {
  private static final int MAX_DEPTH = 20;
  private static final int MAX_ORDER = 9;
  private static final int MAX_TERMS = 256;
  private static final int MAX_FACTORS = 8;
  private static final int MAX_LENGTH = 10_000;
  private static final int USUAL_SPLINE_SIZE = 10;
  private static final int MIN_SPLINE_SIZE = 4;
  private static final int MAX_SPLINE_SIZE = 100;
  private static final Term INTERCEPT = new Term(List.of(), 0);

  private final String text;
  private int position;
  private int depth;

  FormulaParser(String text) {
    this.text = text;
  }

  List<Term> parse() {
    if (text.length() > MAX_LENGTH) {
      throw error("it is longer than " + MAX_LENGTH + " characters");
    }
    accept('~');
    List<Term> terms = atEnd() ? new ArrayList<>() : sum();
    if (!atEnd()) {
      throw error("expected +, * or : (put `backticks` round a name with spaces or symbols)");
    }
    terms.remove(INTERCEPT);
    return List.copyOf(terms);
  }

  private List<Term> sum() {
    List<Term> terms = new ArrayList<>();
    do {
      addAll(terms, cross());
    } while (accept('+'));
    return terms;
  }

  private List<Term> cross() {
    List<Term> terms = new ArrayList<>(product());
    while (accept('*')) {
      List<Term> right = product();
      List<Term> interactions = multiply(terms, right);
      addAll(terms, right);
      addAll(terms, interactions);
    }
    return terms;
  }

  private List<Term> product() {
    List<Term> terms = atom();
    while (accept(':')) {
      terms = multiply(terms, atom());
    }
    return terms;
  }

  private List<Term> atom() {
    if (accept('(')) {
      if (++depth > MAX_DEPTH) {
        throw error("brackets are nested more than " + MAX_DEPTH + " deep");
      }
      List<Term> terms = sum();
      if (accept('|')) {
        if (!terms.equals(List.of(INTERCEPT))) {
          throw error("a random effect is an intercept for each level, as in (1|id)");
        }
        terms = single(new Factor(new Variable(Source.GROUPING, name()), 1, 0), 0);
      }
      expect(')');
      depth--;
      return terms;
    }
    if (accept('1')) {
      return List.of(INTERCEPT);
    }
    return acceptWord("s", '(') ? spline() : single(factor(), 0);
  }

  private static List<Term> single(Factor factor, int splineSize) {
    return List.of(new Term(List.of(factor), splineSize));
  }

  private Factor factor() {
    Factor factor;
    if (acceptWord("I", '(')) {
      factor = power();
    } else if (acceptWord("daily", '(')) {
      factor = daily();
    } else if (acceptWord("cycle", '(')) {
      Variable variable = new Variable(Source.COVARIATE, name());
      expect(',');
      double period = period();
      factor = new Factor(variable, accept(',') ? order() : 1, period);
    } else {
      return power();
    }
    expect(')');
    return factor;
  }

  private Factor power() {
    Source source =
        acceptWord("log", '(')
            ? Source.LOG
            : acceptWord("sqrt", '(') ? Source.SQRT : Source.COVARIATE;
    String name = name();
    if (source != Source.COVARIATE) {
      expect(')');
    } else if (accept('(')) {
      throw error(
          Wording.quote(name)
              + " is not a function here; there are log(), sqrt(), daily(), cycle() and s()");
    }
    return new Factor(new Variable(source, name), accept('^') ? order() : 1, 0);
  }

  private Factor daily() {
    int harmonics = 1;
    if (!atEnd() && Character.isDigit(text.charAt(position))) {
      harmonics = order();
      accept(',');
    }
    return new Factor(new Variable(Source.HOUR, sees(')') ? "UTC" : zone()), harmonics, 24);
  }

  private String zone() {
    acceptWord("zone", '=');
    int end = text.indexOf(')', position);
    String zone = text.substring(position, end < 0 ? position : end).replaceAll("[\\s\"']", "");
    try {
      String id = ZoneId.of(zone).getId();
      position = end;
      return id;
    } catch (DateTimeException e) {
      throw error("expected harmonics or a time zone, as in daily(2, Africa/Nairobi)");
    }
  }

  private List<Term> spline() {
    Factor factor = factor();
    if (factor.order() > 1) {
      throw error("a spline finds its own shape, so it takes no powers or harmonics");
    }
    int size = USUAL_SPLINE_SIZE;
    while (accept(',')) {
      if (acceptWord("period", '=')) {
        factor = new Factor(factor.variable(), 1, period());
      } else {
        acceptWord("k", '=');
        size = wholeNumber(MIN_SPLINE_SIZE, MAX_SPLINE_SIZE, ", as in s(x, k=10), or period=");
      }
    }
    expect(')');
    return single(factor, size);
  }

  private double period() {
    double period = number();
    if (!(period > 0 && Double.isFinite(period))) {
      throw error("expected a positive period, as in cycle(hour, 24)");
    }
    return period;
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
    return wholeNumber(1, MAX_ORDER, "");
  }

  private int wholeNumber(int least, int most, String example) {
    double number = number();
    if (!(number >= least && number <= most && number == Math.rint(number))) {
      throw error("expected a whole number from " + least + " to " + most + example);
    }
    return (int) number;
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

  private List<Term> multiply(List<Term> left, List<Term> right) {
    List<Term> terms = new ArrayList<>();
    for (Term first : left) {
      for (Term second : right) {
        if (first.isPenalised() || second.isPenalised()) {
          throw error("a spline or a random effect cannot be part of a product");
        }
        Set<Factor> factors = new LinkedHashSet<>(first.factors());
        factors.addAll(second.factors());
        if (factors.size() > MAX_FACTORS) {
          throw error("a term has more than " + MAX_FACTORS + " factors");
        }
        addAll(terms, List.of(new Term(List.copyOf(factors), 0)));
      }
    }
    return terms;
  }

  /** Adds the terms that are new. */
  private void addAll(List<Term> terms, List<Term> more) {
    for (Term term : more) {
      if (terms.stream().noneMatch(term::isSameAs)) {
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

  /** Accepts a word only with the symbol after it, so that a covariate may have the same name. */
  private boolean acceptWord(String word, char symbol) {
    skipSpaces();
    int start = position;
    if (text.startsWith(word, start)) {
      position += word.length();
      if (accept(symbol)) {
        return true;
      }
    }
    position = start;
    return false;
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
