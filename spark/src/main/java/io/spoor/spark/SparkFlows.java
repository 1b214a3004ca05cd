package io.spoor.spark;

import io.spoor.ProgressListener;
import io.spoor.flow.DlmFlow;
import io.spoor.flow.FlowBlock;
import io.spoor.flow.FlowTrainer;
import io.spoor.flow.TrainedBlock;
import io.spoor.flow.TrainedDlmFlow;
import io.spoor.kernels.Backend;
import io.spoor.timesheet.Sheet;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/** Trains the blocks of a {@link DlmFlow} as tasks, one for each block. */
public final class SparkFlows {
  private SparkFlows() {}

  /**
   * Returns what {@link DlmFlow#train} would. The trainer's back end, threads, listener and
   * checkpoints stay on the driver: a task has one thread and {@link Backend#auto()}, and a lost
   * one starts its block again. Interrupting this thread cancels the job.
   */
  public static TrainedDlmFlow train(
      SparkSession spark, DlmFlow scheme, Sheet sheet, FlowTrainer trainer) {
    return train(spark, scheme, sheet, trainer, "auto");
  }

  /** Does the same on the executors' back end of this {@linkplain Backend#named name}. */
  public static TrainedDlmFlow train(
      SparkSession spark, DlmFlow scheme, Sheet sheet, FlowTrainer trainer, String backend) {
    List<byte[]> blocks = scheme.blocks(sheet, trainer).stream().map(FlowBlock::toBytes).toList();
    JavaRDD<byte[]> trained =
        JavaSparkContext.fromSparkContext(spark.sparkContext())
            .parallelize(blocks, blocks.size())
            .map(
                block ->
                    FlowBlock.fromBytes(block)
                        .train(Backend.named(backend), ProgressListener.NONE)
                        .toBytes());
    return scheme.assemble(
        sheet, Jobs.collect(trained).stream().map(TrainedBlock::fromBytes).toList());
  }
}
