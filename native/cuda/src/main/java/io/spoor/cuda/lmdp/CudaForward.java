package io.spoor.cuda.lmdp;

import io.spoor.cuda.core.DeviceArray;
import io.spoor.cuda.core.DeviceEngine;
import io.spoor.cuda.core.Kernel;
import io.spoor.cuda.core.Workspace;
import io.spoor.kernels.internal.lmdp.ForwardEngine;
import io.spoor.kernels.lmdp.StateMatrix;
import java.util.Arrays;

/** Runs {@code lmdp/forward.cu}. Values stay on the device for all the sweeps of a call. */
public final class CudaForward extends DeviceEngine implements ForwardEngine {
  private static final String SOURCE = "lmdp/forward.cu";

  /** The most sweeps between two rescalings. */
  private static final int LONGEST_RUN = 32;

  private static final int STATES_PER_PART = 4096;

  private final DeviceMatrix passive;
  private final int states;
  private final double discount;
  private final boolean isFirstExit;
  private final DeviceArray terminal;
  private final Kernel least = gpu.kernel(SOURCE, "lmdp_least");
  private final Kernel begin = gpu.kernel(SOURCE, "lmdp_begin");
  private final Kernel advance = gpu.kernel(SOURCE, "lmdp_advance");
  private final Kernel end = gpu.kernel(SOURCE, "lmdp_end");
  private final Kernel beginLogs = gpu.kernel(SOURCE, "lmdp_begin_logs");
  private final Kernel endLogs = gpu.kernel(SOURCE, "lmdp_end_logs");
  private final DeviceArray costs = gpu.doubles(0);
  private final DeviceArray values = gpu.doubles(0);
  private final DeviceArray desirability = gpu.doubles(0);
  private final DeviceArray gain = gpu.doubles(0);
  private final DeviceArray reach = gpu.doubles(0);
  private final DeviceArray partial = gpu.doubles(0);
  private final DeviceArray leastValue = gpu.doubles(0);
  private final DeviceArray leastCost = gpu.doubles(0);
  private final DeviceArray unsafe = gpu.ints(1);
  private final int[] flag = new int[1];

  public CudaForward(Workspace gpu, StateMatrix passive, double discount, int[] terminal) {
    super(gpu);
    this.passive = new DeviceMatrix(gpu, passive);
    this.discount = discount;
    this.terminal = gpu.copyOf(terminal);
    states = terminal.length;
    isFirstExit = Arrays.stream(terminal).anyMatch(each -> each != 0);
  }

  @Override
  public int batchSize() {
    return Math.min(64, DeviceMatrix.batchSize(states));
  }

  @Override
  public void iterate(
      int count, double[] allCosts, double[] costToGo, int sweeps, double[] result) {
    for (int first = 0, size; first < count; first += size) {
      size = Math.min(batchSize(), count - first);
      int total = size * states;
      costs.reserve(total).upload(allCosts, first * states, total);
      values.reserve(total).upload(costToGo, first * states, total);
      desirability.reserve(total);
      gain.reserve(total);
      reach.reserve(total);
      if (isFirstExit) {
        leastCost.reserve(size).clear(size);
      } else {
        findLeast(size, costs, leastCost);
      }
      sweep(size, sweeps);
      values.download(result, first * states, total);
    }
  }

  private void sweep(int count, int sweeps) {
    long total = (long) count * states;
    boolean isNarrow = true;
    for (int left = sweeps, run; left > 0; left -= isNarrow ? run : 1) {
      run = discount == 1 ? Math.min(left, LONGEST_RUN) : 1;
      isNarrow = isNarrow && sweepScaled(count, run);
      if (!isNarrow) {
        beginLogs.with(total).with(discount).with(values).with(desirability).launchThreads(total);
        passive.multiply(true, count, desirability, reach);
        problem(endLogs, total).with(reach).with(values).launchThreads(total);
      }
    }
  }

  /** Returns false, with the values unchanged, if their range is too wide. */
  private boolean sweepScaled(int count, int sweeps) {
    long total = (long) count * states;
    findLeast(count, values, leastValue);
    unsafe.clear(1);
    problem(begin, total).with(discount).with(leastValue).with(leastCost);
    begin.with(values).with(desirability).with(gain).launchThreads(total);
    passive.multiply(false, count, desirability, reach);
    for (int sweep = 1; sweep < sweeps; sweep++) {
      advance
          .with(total)
          .with(gain)
          .with(reach)
          .with(desirability)
          .with(unsafe)
          .launchThreads(total);
      passive.multiply(false, count, desirability, reach);
    }
    problem(end, total).with(discount).with(leastValue).with(leastCost);
    end.with(sweeps).with(reach).with(desirability).with(unsafe).launchThreads(total);
    unsafe.download(flag);
    if (flag[0] == 0) {
      values.copyFrom(desirability, total);
    }
    return flag[0] == 0;
  }

  private void findLeast(int count, DeviceArray vectors, DeviceArray results) {
    int parts = (states + STATES_PER_PART - 1) / STATES_PER_PART;
    long blocks = (long) count * parts;
    least.with(states).with(parts).with(vectors).with(partial.reserve(blocks)).launchBlocks(blocks);
    least.with(parts).with(1).with(partial).with(results.reserve(count)).launchBlocks(count);
  }

  private Kernel problem(Kernel kernel, long total) {
    return kernel.with(total).with(states).with(terminal).with(costs);
  }
}
