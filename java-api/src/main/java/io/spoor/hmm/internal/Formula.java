package io.spoor.hmm.internal;

import io.spoor.InputException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A parsed formula. The intercept is implied, and is not among the terms.
 *
 * @param terms distinct products of factors, in the order in which they were written
 */
public record Formula(String text, List<List<Factor>> terms) {
  /** Parses a formula, or throws an {@link InputException} that points at the fault. */
  public static Formula parse(String text) {
    return new Formula(text, new FormulaParser(text).parse());
  }

  /** Returns the distinct variables, {@link Factor#HOUR} included, in order of appearance. */
  public List<String> variables() {
    Set<String> variables = new LinkedHashSet<>();
    for (List<Factor> term : terms) {
      for (Factor factor : term) {
        variables.add(factor.variable());
      }
    }
    return List.copyOf(variables);
  }

  /** Returns whether a variable appears outside cycles, which take it in its own units. */
  public boolean standardises(String variable) {
    return terms.stream()
        .flatMap(List::stream)
        .anyMatch(factor -> factor.variable().equals(variable) && !factor.isCycle());
  }

  /** Returns the variables that are columns of the tracks. */
  public List<String> covariates() {
    List<String> covariates = new ArrayList<>(variables());
    covariates.remove(Factor.HOUR);
    return List.copyOf(covariates);
  }
}
