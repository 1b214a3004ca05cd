package io.spoor.hmm;

import io.spoor.kernels.internal.distribution.Link;
import io.spoor.model.internal.Design;
import io.spoor.model.internal.DesignBlock;
import io.spoor.model.internal.Dimension;
import io.spoor.model.internal.Formula;
import io.spoor.model.internal.ParameterBlock;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One parameter of one state, or the log odds of one move: on the scale of its link, a design row
 * times its coefficients.
 *
 * @param name such as {@code stepMean}; {@code beta} for a move
 * @param place the state (with the category, if any) or the move, as dimensions of one label
 * @param stream the stream's index, or -1 for a move
 * @param index the parameter's index within its stream, or the state that the move leads to
 * @param design shared by every state or move, so it has the terms of them all
 * @param formula this one's own terms; its other coefficients are zero
 * @param first where its coefficients start in a vector of parameters
 * @param firstSd where the sds of its penalised terms start in that vector
 */
record LinearPredictor(
    String name,
    List<Dimension> place,
    int stream,
    int index,
    int state,
    Link link,
    Design design,
    Formula formula,
    int first,
    int firstSd) {

  boolean isMove() {
    return stream < 0;
  }

  /** Returns the block of the parameter itself: its value with every other column at zero. */
  ParameterBlock plain() {
    return ParameterBlock.of(name, place);
  }

  /** Returns the block of the coefficients of {@link #effectColumns()}. */
  ParameterBlock effects() {
    return byTerm(effectName(), effectColumns().mapToObj(design.columns()::get).toList());
  }

  /** Returns the block of the sds of {@link #penalised()}. */
  ParameterBlock sds() {
    return byTerm(effectName() + "Sd", penalised().stream().map(b -> b.term().label()).toList());
  }

  /** Returns its columns without a penalty. Only a move counts its intercept among them. */
  IntStream effectColumns() {
    IntStream others =
        own(false).stream()
            .flatMapToInt(
                block -> {
                  int column = design.firstColumn(block);
                  return IntStream.range(column, column + block.columns().size());
                });
    return isMove() ? IntStream.concat(IntStream.of(0), others) : others;
  }

  /** Returns its random effects and splines. */
  List<DesignBlock> penalised() {
    return own(true);
  }

  private List<DesignBlock> own(boolean isPenalised) {
    return design.blocks().stream()
        .filter(block -> block.term().isPenalised() == isPenalised && formula.has(block.term()))
        .toList();
  }

  private String effectName() {
    return isMove() ? name : name + "Beta";
  }

  private ParameterBlock byTerm(String blockName, List<String> terms) {
    List<Dimension> dimensions = new ArrayList<>(place);
    dimensions.add(new Dimension("term", terms));
    return ParameterBlock.of(blockName, dimensions);
  }
}
