package io.spoor.model.internal;

import io.spoor.InputException;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * A parsed formula. The intercept is implied, and is not among the terms.
 *
 * @param terms distinct terms, in the order in which they were written
 */
public record Formula(String text, List<Term> terms) {
  /** How a variable follows from the data. */
  public enum Source {
    /** A covariate as it is. */
    COVARIATE,
    /** A covariate's natural logarithm. */
    LOG,
    /** A covariate's square root. */
    SQRT,
    /** The hour of the day, which comes from the times. */
    HOUR,
    /** The labels of a column, numbers included, as the levels of a random effect. */
    GROUPING
  }

  /**
   * What a term is a function of.
   *
   * @param argument the covariate or, for the hour, the time zone
   */
  public record Variable(Source source, String argument) {
    /** Returns the name by which it is tallied and saved. */
    public String name() {
      return switch (source) {
        case COVARIATE -> argument;
        case LOG -> "log(" + argument + ")";
        case SQRT -> "sqrt(" + argument + ")";
        case HOUR -> "hour of day (" + argument + ")";
        case GROUPING -> "(1|" + argument + ")";
      };
    }

    /** Returns the name of what a user would set it by: the covariate, or the hour. */
    public String condition() {
      return source == Source.HOUR ? name() : argument;
    }

    /** Returns its value where the covariate has this one; not finite if it has none there. */
    public double of(double covariate) {
      return switch (source) {
        case LOG -> Math.log(covariate);
        case SQRT -> Math.sqrt(covariate);
        case COVARIATE, HOUR, GROUPING -> covariate;
      };
    }

    /** The inverse of {@link #of}. */
    public double covariateAt(double value) {
      return switch (source) {
        case LOG -> Math.exp(value);
        case SQRT -> value * value;
        case COVARIATE, HOUR, GROUPING -> value;
      };
    }
  }

  /**
   * One part of a product: a power of a variable, or a cycle in it.
   *
   * @param order the power, or the cycle's number of harmonics
   * @param period the length of the cycle in the variable's own units; 0 for a power
   */
  public record Factor(Variable variable, int order, double period) {
    /** Returns whether this is a cycle. */
    public boolean isCycle() {
      return period > 0;
    }
  }

  /**
   * A product of factors, a random effect of one grouping, or a spline in one factor.
   *
   * @param splineSize a spline's number of basis functions; otherwise 0
   */
  public record Term(List<Factor> factors, int splineSize) {
    /** Returns the first factor's variable. */
    public Variable variable() {
      return factors.get(0).variable();
    }

    /** Returns whether this is a spline. */
    public boolean isSpline() {
      return splineSize > 0;
    }

    /** Returns whether this is a random effect. */
    public boolean isRandomEffect() {
      return !factors.isEmpty() && variable().source() == Source.GROUPING;
    }

    /** Returns whether its coefficients are drawn about zero, with an sd that is estimated. */
    public boolean isPenalised() {
      return isSpline() || isRandomEffect();
    }

    /** Returns the label of a penalised term's sd: {@code id} or {@code s(temp)}. */
    public String label() {
      String name = variable().source() == Source.HOUR ? "daily" : variable().condition();
      return isSpline() ? "s(" + (factors.get(0).isCycle() ? name : variable().name()) + ")" : name;
    }

    /** Returns whether the two are the same but for the order of their factors. */
    public boolean isSameAs(Term other) {
      return splineSize == other.splineSize
          && new HashSet<>(factors).equals(new HashSet<>(other.factors));
    }
  }

  /** Parses a formula, or throws an {@link InputException} that points at the fault. */
  public static Formula parse(String text) {
    return new Formula(text, new FormulaParser(text).parse());
  }

  /** Returns the formula that has the terms of both. */
  public Formula plus(Formula other) {
    if (terms.isEmpty() || other.terms.isEmpty()) {
      return other.terms.isEmpty() ? this : other;
    }
    return parse(text + " + " + other.text.strip().replaceFirst("^~", ""));
  }

  /** Returns whether this term is among the formula's. */
  public boolean has(Term term) {
    return terms.stream().anyMatch(term::isSameAs);
  }

  /** Returns the distinct variables, in order of appearance. */
  public List<Variable> variables() {
    return factors(terms.stream()).map(Factor::variable).distinct().toList();
  }

  /** Returns whether a variable is standardised: cycles and splines take it in its own units. */
  public boolean standardises(Variable variable) {
    return factors(terms.stream().filter(term -> !term.isPenalised()))
        .anyMatch(factor -> factor.variable().equals(variable) && !factor.isCycle());
  }

  private static Stream<Factor> factors(Stream<Term> terms) {
    return terms.flatMap(term -> term.factors().stream());
  }
}
