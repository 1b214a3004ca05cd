package io.spoor.hmm.internal;

import io.spoor.kernels.hmm.StreamFamily;
import io.spoor.kernels.internal.distribution.Distribution;
import io.spoor.model.internal.Tally;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a model became once it had seen its data: all that is saved of it besides its parameters'
 * values, and all that another machine needs to turn tracks into a kernel's data.
 *
 * @param stateNames a name for each state, or none
 * @param formulas each as {@code "target ~ terms"}, or as terms alone for every move
 * @param forbidden the moves that cannot happen, as {@code "1>3"}
 * @param tallies each variable of the formulas in the fitted data, by its name
 */
public record HmmForm(
    int states,
    List<String> stateNames,
    List<Stream> streams,
    List<String> formulas,
    List<String> forbidden,
    Map<String, Tally> tallies)
    implements Serializable {

  /** Returns the covariates that its formulas need. */
  public List<String> covariates() {
    return Assignment.covariates(formulas);
  }

  /**
   * Returns whether a column was only ever a category, a grouping or a categorical stream in the
   * fit.
   */
  public boolean holdsLabels(String column) {
    List<Tally> uses =
        Assignment.variables(formulas).stream()
            .filter(variable -> variable.argument().equals(column))
            .flatMap(variable -> Optional.ofNullable(tallies.get(variable.name())).stream())
            .toList();
    return streams.stream().anyMatch(each -> each.name.equals(column) && !each.categories.isEmpty())
        || (!uses.isEmpty() && uses.stream().allMatch(Tally::isCategorical));
  }

  /** Where a stream's values come from. */
  public enum Origin {
    /** The distances between fixes. */
    STEPS,
    /** The turning angles at fixes. */
    ANGLES,
    /** The covariate of the stream's name. */
    COLUMN
  }

  /**
   * One observed quantity of each row.
   *
   * @param categories the values of a categorical stream; otherwise none
   */
  public record Stream(
      String name,
      Origin origin,
      StreamFamily family,
      List<String> categories,
      boolean hasZeroMass,
      boolean hasOneMass)
      implements Serializable {

    /** Returns a stream as it is before the data are seen. */
    public static Stream of(String name, Origin origin, StreamFamily family) {
      return new Stream(name, origin, family, List.of(), false, false);
    }

    /** Returns whether its values are counts or categories. */
    public boolean isDiscrete() {
      return Distribution.of(family, 2).isDiscrete();
    }

    /** Returns whether its values are angles. */
    public boolean isCircular() {
      return Distribution.of(family, 2).isCircular();
    }

    /** Returns this stream with or without point masses. */
    public Stream withMasses(boolean atZero, boolean atOne) {
      return new Stream(name, origin, family, categories, atZero, atOne);
    }
  }
}
