package io.spoor.hmm.internal;

import io.spoor.model.internal.Formula;
import io.spoor.model.internal.Formula.Source;
import io.spoor.model.internal.Formula.Variable;
import java.util.List;

/** A formula, and the parameters that it is for; an empty target means every move. */
public record Assignment(String target, Formula formula) {
  /** The grouping that means the tracks' animals, whatever their column was called. */
  public static final Variable ANIMAL = new Variable(Source.GROUPING, "id");

  /** Parses {@code "target ~ terms"}, or terms alone. */
  public static Assignment parse(String text) {
    boolean isQuoted = false;
    for (int i = 0; i < text.length(); i++) {
      isQuoted ^= text.charAt(i) == '`';
      if (text.charAt(i) == '~' && !isQuoted && !text.substring(0, i).isBlank()) {
        return new Assignment(text.substring(0, i).strip(), Formula.parse(text.substring(i + 1)));
      }
    }
    return new Assignment("", Formula.parse(text));
  }

  /** Returns the distinct variables of some assignments, in order of appearance. */
  public static List<Variable> variables(List<String> texts) {
    return texts.stream()
        .flatMap(text -> parse(text).formula.variables().stream())
        .distinct()
        .toList();
  }

  /** Returns the covariates that some assignments need the tracks to have. */
  public static List<String> covariates(List<String> texts) {
    return variables(texts).stream()
        .filter(variable -> variable.source() != Source.HOUR && !variable.equals(ANIMAL))
        .map(Variable::argument)
        .distinct()
        .toList();
  }
}
