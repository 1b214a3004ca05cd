package io.spoor.flow;

import io.spoor.InputException;
import io.spoor.ProgressListener;
import io.spoor.dlm.internal.DlmLayout;
import io.spoor.dlm.internal.Systems;
import io.spoor.flow.internal.ByteSink;
import io.spoor.flow.internal.ByteSource;
import io.spoor.flow.internal.SheetRows;
import io.spoor.infer.RunInfo;
import io.spoor.internal.Checks;
import io.spoor.internal.Parallel;
import io.spoor.internal.Progress;
import io.spoor.kernels.Backend;
import io.spoor.kernels.dlm.DlmSystem;
import io.spoor.model.internal.Dimension;
import io.spoor.model.internal.ParameterBlock;
import io.spoor.timesheet.Sheet;
import io.spoor.timesheet.Standardization;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/**
 * The trained blocks of a {@link DlmFlow}: posteriors for any outcomes on one design. Immutable,
 * safe to share between threads, and holds no native memory.
 */
public final class TrainedDlmFlow implements TrainedFlow {
  private static final String KIND = "blockwise flow";

  private final String outcomeName;
  private final Standardization standardization;
  private final DlmSystem system;
  private final List<TrainedBlock> blocks;
  private Execution execution = Execution.DEFAULT;
  private double seconds;

  TrainedDlmFlow(
      String outcomeName,
      Standardization standardization,
      DlmSystem system,
      List<TrainedBlock> blocks) {
    this.outcomeName = outcomeName;
    this.standardization = standardization;
    this.system = system;
    this.blocks = List.copyOf(blocks);
  }

  /** Restores {@link #toBytes}, or throws {@link InputException} if the bytes are damaged. */
  public static TrainedDlmFlow fromBytes(byte[] bytes) {
    return ByteSource.read(bytes, KIND, TrainedDlmFlow::read);
  }

  @Override
  public byte[] toBytes() {
    ByteSink out = new ByteSink(KIND).text(outcomeName).texts(standardization.covariateNames());
    out.text(standardization.mode().name());
    out.rows(standardization.centres()).rows(standardization.scales());
    out.number(system.shape()).number(system.rate()).vector(system.priorMean());
    out.vector(system.priorRoot()).vector(system.transitions()).vector(Systems.evolutions(system));
    out.integer(blocks.size());
    blocks.forEach(block -> block.write(out));
    return out.toBytes();
  }

  /** Returns the outcome's name. */
  public String outcomeName() {
    return outcomeName;
  }

  /** Returns how covariates become design rows. */
  public Standardization standardization() {
    return standardization;
  }

  /** Returns the prior, G and W. */
  public DlmSystem system() {
    return system;
  }

  /** Returns the blocks, in order of their steps. */
  public List<TrainedBlock> blocks() {
    return blocks;
  }

  /** Returns the last step. */
  public int steps() {
    return blocks.get(blocks.size() - 1).lastStep();
  }

  /** Returns the record of the training, with the seed and back end of the last block. */
  @Override
  public RunInfo runInfo() {
    TrainedBlock last = blocks.get(blocks.size() - 1);
    List<String> warnings = new ArrayList<>();
    long batches = 0;
    for (TrainedBlock block : blocks) {
      RunInfo info = block.posterior.runInfo();
      info.warnings().forEach(text -> warnings.add("At " + block.model.rows() + ": " + text));
      batches += info.gradients();
    }
    return RunInfo.of(TrainingRun.METHOD, last.posterior.runInfo().backend(), last.seed)
        .withVersion(last.posterior.runInfo().version())
        .withSeconds(seconds)
        .withGradients(batches)
        .withWarnings(warnings);
  }

  /** Sets the back end, which need not be the one that trained the blocks. */
  public TrainedDlmFlow withBackend(Backend backend) {
    return copy(execution.withBackend(backend), seconds);
  }

  /** Sets the threads that share the blocks. */
  public TrainedDlmFlow withThreads(int threads) {
    return copy(execution.withThreads(threads), seconds);
  }

  /** Sets the listener for sampling and checks. */
  public TrainedDlmFlow withProgress(ProgressListener listener) {
    return copy(execution.withProgress(listener), seconds);
  }

  /**
   * Draws from each block's flow, given a sheet's outcomes.
   *
   * @throws InputException unless the rows with outcomes have the covariates seen in training
   */
  public DlmFlowFit sample(Sheet sheet, int draws, long seed) {
    Checks.atLeast("The number of draws", draws, 2);
    double values = 3.0 * draws * (steps() * (system.coefficients() + 1.0));
    Checks.fitsInMemory("The draws", values, "Ask for fewer draws");
    if (sheet.steps() > steps()) {
      throw new InputException(
          "The sheet reaches step %s, but the model was trained up to step %s. Extend the model."
              .formatted(sheet.steps(), steps()));
    }
    SheetRows rows = new SheetRows(sheet, standardization);
    List<double[]> outcomes = blocks.stream().map(b -> rows.outcomes(b.model.rows())).toList();
    String backend = execution.backend().name();
    long start = System.nanoTime();
    List<TrainedBlock.Draws> drawn =
        eachBlock(
            "Sampling", (block, i) -> block.draw(outcomes.get(i), draws, seed, execution.single()));
    RunInfo info =
        RunInfo.of(TrainingRun.METHOD, backend, seed)
            .withSeconds((System.nanoTime() - start) / 1e9)
            .withWarnings(runInfo().warnings());
    return new DlmFlowFit(this, sheet, drawn, info, execution);
  }

  /**
   * Checks each block on this many fresh simulations, against the truth and the exact posterior.
   */
  public List<FlowCheck> check(int simulations, long seed) {
    return eachBlock(
        CheckRun.STAGE, (block, i) -> block.check(names(i), simulations, seed, execution.single()));
  }

  /** Returns the names of what the block with this index draws. */
  List<String> names(int index) {
    TrainedBlock block = blocks.get(index);
    return ParameterBlock.names(
        List.of(
            ParameterBlock.of(DlmLayout.VARIANCE, Dimension.of("block", String.valueOf(index + 1))),
            DlmLayout.coefficients(
                block.firstStep(), block.lastStep(), standardization.columnNames())));
  }

  TrainedDlmFlow timed(double elapsed) {
    return copy(execution, elapsed);
  }

  private <T> List<T> eachBlock(String stage, BiFunction<TrainedBlock, Integer, T> task) {
    Progress progress = new Progress(execution.progress(), stage, blocks.size());
    return Parallel.map(
        execution.threads(),
        blocks.size(),
        i -> {
          T result = task.apply(blocks.get(i), i);
          progress.advance(1);
          return result;
        });
  }

  private TrainedDlmFlow copy(Execution how, double elapsed) {
    TrainedDlmFlow copy = new TrainedDlmFlow(outcomeName, standardization, system, blocks);
    copy.execution = how;
    copy.seconds = elapsed;
    return copy;
  }

  private static TrainedDlmFlow read(ByteSource in) {
    String outcome = in.text();
    List<String> covariates = in.texts();
    int width = covariates.size();
    Standardization standardization =
        Standardization.of(
            Standardization.Mode.valueOf(in.text()),
            covariates,
            in.rows(i -> width),
            in.rows(i -> width));
    DlmSystem system =
        DlmSystem.of(width + 1)
            .withVariancePrior(in.number(), in.number())
            .withPriorMean(in.vector())
            .withPriorRoot(in.vector())
            .withTransitions(in.vector())
            .withEvolutions(in.vector());
    List<TrainedBlock> blocks = new ArrayList<>();
    for (int left = in.count(Integer.BYTES), next = 1; left > 0; left--) {
      TrainedBlock block = TrainedBlock.read(in);
      ByteSource.require(block.firstStep() == next && block.model.rows().columns() == width + 1);
      blocks.add(block);
      next = block.lastStep() + 1;
    }
    ByteSource.require(!blocks.isEmpty());
    return new TrainedDlmFlow(outcome, standardization, system, blocks);
  }
}
