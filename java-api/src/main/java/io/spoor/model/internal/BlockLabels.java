package io.spoor.model.internal;

import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.infer.internal.ParameterLabels;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The table {@code labels} of a fit that reports whole blocks. */
public final class BlockLabels {
  private BlockLabels() {}

  /** Returns the table, to replace the one whose dimensions are guessed from the names. */
  public static ResultTables of(List<ParameterBlock> blocks) {
    return ResultTables.none().withOptional("labels", () -> table(blocks));
  }

  private static DataTable table(List<ParameterBlock> blocks) {
    List<ParameterLabels> labels = new ArrayList<>();
    for (ParameterBlock block : blocks) {
      List<String> dimensions = block.dimensions().stream().map(Dimension::name).toList();
      IntStream.range(0, block.size())
          .forEach(i -> labels.add(new ParameterLabels(block.name(), dimensions, block.labels(i))));
    }
    return ParameterLabels.table(ParameterBlock.names(blocks), labels);
  }
}
