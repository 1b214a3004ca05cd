package io.spoor.flow;

import io.spoor.InputException;
import io.spoor.ProgressListener;
import io.spoor.dlm.DynamicLinearModel;
import io.spoor.flow.internal.BlockModel;
import io.spoor.flow.internal.BridgingPriors;
import io.spoor.flow.internal.SheetRows;
import io.spoor.internal.Checks;
import io.spoor.internal.Parallel;
import io.spoor.internal.Progress;
import io.spoor.kernels.dlm.DlmSystem;
import io.spoor.timesheet.Sheet;
import io.spoor.timesheet.Standardization;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Zhou and Banerjee's blockwise scheme for the {@link DynamicLinearModel}. The steps are cut into
 * blocks, and each gets a flow for its own variance and coefficients, under the prior that the
 * system implies for them. So a block's exact target is the posterior given its outcomes alone.
 *
 * <p>Training reads a sheet's covariates and which rows have outcomes, but never the outcomes'
 * values. Immutable. Methods throw {@link InputException} for what they cannot use.
 */
public final class DlmFlow {
  private static final int ROWS_PER_COEFFICIENT = 4;
  private static final int MOST_JOINED_STEPS = 5;
  private static final double LEAST_SHAPE = 0.1;

  private DynamicLinearModel prior = DynamicLinearModel.defaults();
  private Standardization.Mode mode = Standardization.Mode.ALL;
  private int[] lengths = {};
  private boolean plain;
  private @Nullable TrainedDlmFlow earlier;

  private DlmFlow() {}

  /** Returns the scheme for {@link DynamicLinearModel#defaults}. */
  public static DlmFlow defaults() {
    return new DlmFlow();
  }

  /**
   * Returns the scheme that keeps a model's blocks and standardization, and adds blocks for a
   * sheet's later steps. The sheet must hold the earlier steps too.
   */
  public static DlmFlow extending(TrainedDlmFlow model) {
    DlmFlow flow = defaults().system(model.system());
    flow.earlier = model;
    flow.plain = model.blocks().get(0).plain;
    return flow;
  }

  /** Takes the prior, G and W of a model, but none of its other settings. */
  public DlmFlow priorOf(DynamicLinearModel model) {
    return with(copy -> copy.prior = model);
  }

  /** Sets any prior, G and W. They may be singular, and may vary with the step. */
  public DlmFlow system(DlmSystem system) {
    return priorOf(DynamicLinearModel.defaults().system(system));
  }

  /** Sets how covariates are standardized; by default, over all rows. */
  public DlmFlow standardization(Standardization.Mode mode) {
    return with(copy -> copy.mode = mode);
  }

  /**
   * Sets the steps in each new block; the last length repeats, and the sheet's end cuts it short.
   * By default a block takes steps, five at most, until it has four rows for each design column.
   */
  public DlmFlow blockLengths(int... steps) {
    Checks.atLeast("The number of block lengths", steps.length, 1);
    DlmFlow copy = copy();
    copy.lengths = steps.clone();
    for (int length : copy.lengths) {
      Checks.atLeast("The length of a block", length, 1);
    }
    return copy;
  }

  /** Returns the paper's set-up, for comparison: raw outcomes, and no pilot regression. */
  public DlmFlow plainSetup() {
    return with(copy -> copy.plain = true);
  }

  /** Trains the blocks side by side, each on one of the trainer's threads. */
  public TrainedDlmFlow train(Sheet sheet, FlowTrainer trainer) {
    long start = System.nanoTime();
    List<FlowBlock> blocks = new ArrayList<>(blocks(sheet, trainer));
    // The largest go first, so that no thread is left alone with one at the end.
    blocks.sort(Comparator.comparingInt(block -> -block.model.dimension()));
    long batches = (long) blocks.size() * trainer.settings.batches;
    Progress progress = new Progress(trainer.execution.progress(), TrainingRun.STAGE, batches);
    FlowTrainer each = trainer.withThreads(1).withBackend(trainer.execution.backend());
    List<TrainedBlock> trained =
        Parallel.map(
            trainer.execution.threads(),
            blocks.size(),
            i -> blocks.get(i).train(each.withProgress(shareOf(progress))));
    return assemble(sheet, trained)
        .timed((System.nanoTime() - start) / 1e9)
        .withBackend(each.execution.backend())
        .withThreads(trainer.execution.threads());
  }

  /** Returns the blocks that {@link #train} would train, to be trained anywhere. */
  public List<FlowBlock> blocks(Sheet sheet, FlowTrainer trainer) {
    if (trainer.summaries != null) {
      throw new InputException("Blocks have their own summaries; give a trainer without any.");
    }
    Standardization standardization = standardization(sheet);
    int columns = standardization.columnNames().size();
    SheetRows rows = new SheetRows(sheet, standardization);
    if (IntStream.rangeClosed(1, sheet.steps()).allMatch(step -> rows.observed(step).isEmpty())) {
      throw new InputException("No row has both an outcome and all covariates.");
    }
    DlmSystem system = prior.system(columns);
    if (system.shape() < LEAST_SHAPE) {
      throw new InputException(
          "The variance prior's shape is %s, and below %s its draws overflow. Use 2 or more."
              .formatted(system.shape(), LEAST_SHAPE));
    }
    BridgingPriors priors = new BridgingPriors(system, sheet.steps());
    int first = follow(kept(), rows, priors, sheet.steps());
    if (first > sheet.steps()) {
      throw new InputException("The model already covers all " + sheet.steps() + " steps.");
    }
    List<FlowBlock> blocks = new ArrayList<>();
    for (int steps; first <= sheet.steps(); first += steps) {
      int left = sheet.steps() - first + 1;
      steps =
          lengths.length == 0
              ? defaultLength(rows, first, left, columns)
              : Math.min(left, lengths[Math.min(blocks.size(), lengths.length - 1)]);
      if ((long) steps * columns > BlockModel.MOST_COEFFICIENTS) {
        throw new InputException(
            "The block from step %s has %s steps of %s coefficients, but may have %s in all."
                .formatted(first, steps, columns, BlockModel.MOST_COEFFICIENTS));
      }
      TrainingSettings settings = trainer.settings.copy();
      settings.regresses &= !plain;
      double weights = 2.0 * settings.units * settings.couplingsFor(steps * columns + 1) * columns;
      Checks.fitsInMemory("The model", 4 * weights * (first + steps), "Use fewer steps or units");
      blocks.add(new FlowBlock(priors.next(rows.block(first, steps)), plain, settings));
    }
    return List.copyOf(blocks);
  }

  /** Joins a sheet's {@link #blocks}, once trained and in any order, into a model. */
  public TrainedDlmFlow assemble(Sheet sheet, List<TrainedBlock> trained) {
    List<TrainedBlock> all = new ArrayList<>(kept());
    all.addAll(trained);
    all.sort(Comparator.comparingInt(TrainedBlock::firstStep));
    Standardization standardization = standardization(sheet);
    DlmSystem system = prior.system(standardization.columnNames().size());
    SheetRows rows = new SheetRows(sheet, standardization);
    int next = follow(all, rows, new BridgingPriors(system, sheet.steps()), sheet.steps());
    if (next <= sheet.steps()) {
      throw new InputException("No block starts at step " + next + ".");
    }
    return new TrainedDlmFlow(sheet.outcomeName(), standardization, system, all);
  }

  /** Checks that blocks follow each other and fit the sheet and prior; returns the next step. */
  private static int follow(
      List<TrainedBlock> blocks, SheetRows rows, BridgingPriors priors, int steps) {
    int next = 1;
    for (TrainedBlock block : blocks) {
      if (block.firstStep() != next || block.lastStep() > steps) {
        throw new InputException(
            "The block of %s does not fit: the next must start at step %s, and the sheet ends at %s."
                .formatted(block.model.rows(), next, steps));
      }
      BlockModel expected = priors.next(rows.block(next, block.model.rows().steps()));
      if (!expected.hasPriorOf(block.model)) {
        throw new InputException(
            "The block of " + block.model.rows() + " was trained under another prior.");
      }
      rows.outcomes(block.model.rows());
      next = block.lastStep() + 1;
    }
    return next;
  }

  private static int defaultLength(SheetRows rows, int first, int left, int columns) {
    int most = Math.min(Math.min(left, MOST_JOINED_STEPS), BlockModel.MOST_COEFFICIENTS / columns);
    int steps = 0;
    int count = 0;
    do {
      count += rows.observed(first + steps++).size();
    } while (steps < most && count < ROWS_PER_COEFFICIENT * columns);
    return steps;
  }

  private List<TrainedBlock> kept() {
    return earlier == null ? List.of() : earlier.blocks();
  }

  private Standardization standardization(Sheet sheet) {
    if (earlier == null) {
      return Standardization.of(sheet, mode);
    }
    Standardization old = earlier.standardization();
    if (old.mode() != Standardization.Mode.STEP) {
      return old;
    }
    Standardization fresh = Standardization.of(sheet, old.mode());
    int[] source = old.covariateNames().stream().mapToInt(sheet::covariateIndex).toArray();
    return Standardization.of(
        old.mode(),
        old.covariateNames(),
        extend(old.centres(), fresh.centres(), source),
        extend(old.scales(), fresh.scales(), source));
  }

  private static double[][] extend(double[][] old, double[][] fresh, int[] source) {
    double[][] rows = Arrays.copyOf(old, Math.max(old.length, fresh.length));
    for (int step = old.length; step < rows.length; step++) {
      double[] row = fresh[step];
      rows[step] = Arrays.stream(source).mapToDouble(j -> row[j]).toArray();
    }
    return rows;
  }

  /** Returns a listener that adds one block's batches to the whole. */
  private static ProgressListener shareOf(Progress whole) {
    long[] reported = {0};
    return (stage, done, total) -> {
      if (stage.equals(TrainingRun.STAGE)) {
        whole.advance(done - reported[0]);
        reported[0] = done;
      }
    };
  }

  private DlmFlow with(Consumer<DlmFlow> change) {
    DlmFlow copy = copy();
    change.accept(copy);
    return copy;
  }

  private DlmFlow copy() {
    DlmFlow copy = new DlmFlow();
    copy.prior = prior;
    copy.mode = mode;
    copy.lengths = lengths;
    copy.plain = plain;
    copy.earlier = earlier;
    return copy;
  }
}
