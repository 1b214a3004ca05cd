package io.spoor.cuda.lmdp;

import io.spoor.cuda.core.DeviceArray;
import io.spoor.cuda.core.DeviceEngine;
import io.spoor.cuda.core.Kernel;
import io.spoor.cuda.core.Workspace;
import io.spoor.kernels.internal.lmdp.InverseEngine;
import io.spoor.kernels.internal.lmdp.Transposes;
import io.spoor.kernels.lmdp.StateMatrix;

/** Runs {@code lmdp/inverse.cu} on as many vectors at a time as a bounded workspace holds. */
public final class CudaInverse extends DeviceEngine implements InverseEngine {
  private static final String SOURCE = "lmdp/inverse.cu";

  private final DeviceMatrix passive;
  private final DeviceMatrix backwards;
  private final DeviceMatrix basis;
  private final DeviceMatrix projection;
  private final int states;
  private final int functions;
  private final double discount;
  private final DeviceArray departures;
  private final DeviceArray arrivals;
  private final Kernel exponents = gpu.kernel(SOURCE, "lmdp_exponents");
  private final Kernel flows = gpu.kernel(SOURCE, "lmdp_flows");
  private final Kernel slopes = gpu.kernel(SOURCE, "lmdp_slopes");
  private final DeviceArray byFunction = gpu.doubles(0);
  private final DeviceArray exponent = gpu.doubles(0);
  private final DeviceArray desirability = gpu.doubles(0);
  private final DeviceArray reach = gpu.doubles(0);
  private final DeviceArray inflow = gpu.doubles(0);
  private final DeviceArray sums = gpu.doubles(0);
  private final DeviceArray results = gpu.doubles(0);
  private final DeviceArray unsafe = gpu.ints(1);
  private final int[] flag = new int[1];

  public CudaInverse(
      Workspace gpu,
      StateMatrix passive,
      double discount,
      double[] departures,
      double[] arrivals,
      StateMatrix basis) {
    super(gpu);
    this.passive = new DeviceMatrix(gpu, passive);
    this.basis = new DeviceMatrix(gpu, basis);
    this.discount = discount;
    this.departures = gpu.copyOf(departures);
    this.arrivals = gpu.copyOf(arrivals);
    backwards = new DeviceMatrix(gpu, Transposes.of(passive));
    projection = new DeviceMatrix(gpu, Transposes.of(basis));
    states = basis.rows();
    functions = basis.columns();
  }

  @Override
  public void evaluate(double[] weights, double[] logLikelihoods, double[] gradients) {
    int most = DeviceMatrix.batchSize(Math.max(states, functions));
    for (int first = 0, count; first < logLikelihoods.length; first += count) {
      count = Math.min(most, logLikelihoods.length - first);
      long total = (long) count * states;
      byFunction
          .reserve((long) count * functions)
          .upload(weights, first * functions, count * functions);
      basis.multiply(false, count, byFunction, exponent.reserve(total));
      exponents.with(states).with(discount).with(arrivals).with(exponent);
      exponents.with(desirability.reserve(total)).with(sums.reserve(count)).launchBlocks(count);
      findFlows(false, count);
      unsafe.download(flag);
      boolean inLogs = flag[0] != 0;
      if (inLogs) {
        findFlows(true, count);
      }
      backwards.multiply(inLogs, count, reach, inflow.reserve(total));
      slopes.with(inLogs).with(total).with(states).with(discount).with(arrivals).with(sums);
      slopes.with(inLogs ? exponent : desirability).with(inflow).launchThreads(total);
      projection.multiply(false, count, inflow, byFunction);
      byFunction.download(gradients, first * functions, count * functions);
      results.download(logLikelihoods, first, count);
    }
  }

  private void findFlows(boolean inLogs, int count) {
    passive.multiply(
        inLogs, count, inLogs ? exponent : desirability, reach.reserve((long) count * states));
    flows.with(inLogs).with(states).with(departures).with(sums).with(reach);
    flows.with(results.reserve(count)).with(unsafe.clear(1)).launchBlocks(count);
  }
}
