package io.spoor.cpu.flow;

import io.spoor.cpu.core.Handle;
import io.spoor.cpu.core.Isa;
import io.spoor.kernels.flow.Adam;
import io.spoor.kernels.flow.FlowKernel.Part;
import io.spoor.kernels.flow.FlowLayout;
import io.spoor.kernels.internal.flow.FlowEngine;

/** A {@code spoor_flow}. */
public final class CpuFlow extends Handle implements FlowEngine {
  private final FlowLayout layout;
  private final double[] loss = new double[1];

  public CpuFlow(Isa isa, FlowLayout layout) {
    super(out -> bind(isa, layout, out), FlowC::spoor_flow_free);
    this.layout = layout;
  }

  private static int bind(Isa isa, FlowLayout layout, long[] out) {
    int dimension = layout.dimension();
    int[] known = new int[layout.couplings()];
    int[] orders = new int[known.length * dimension];
    for (int coupling = 0; coupling < known.length; coupling++) {
      known[coupling] = layout.known(coupling);
      System.arraycopy(layout.order(coupling), 0, orders, coupling * dimension, dimension);
    }
    return FlowC.spoor_flow_bind(
        isa.code(),
        dimension,
        layout.inputs(),
        known.length,
        layout.units(),
        layout.summaryUnits(),
        layout.conditions(),
        known,
        orders,
        out);
  }

  @Override
  public void read(Part part, float[] values) {
    check(FlowC.spoor_flow_read(address, code(part), values));
  }

  @Override
  public void write(Part part, float[] values) {
    check(FlowC.spoor_flow_write(address, code(part), values));
  }

  @Override
  public void transform(
      boolean inverse, float[] from, float[] inputs, float[] to, float[] logDets) {
    int inputRows = inputs.length / layout.inputs();
    check(
        FlowC.spoor_flow_transform(
            address, inverse ? 1 : 0, logDets.length, from, inputRows, inputs, to, logDets));
  }

  @Override
  public double gradient(float[] points, float[] inputs, float[] gradient) {
    int rows = points.length / layout.dimension();
    check(FlowC.spoor_flow_gradient(address, rows, points, inputs, loss, gradient));
    return loss[0];
  }

  @Override
  public double train(float[] points, float[] inputs, Adam adam, int step) {
    int rows = points.length / layout.dimension();
    check(
        FlowC.spoor_flow_train(
            address, rows, points, inputs, adam.rate(), step, adam.steps(), adam.clip(), loss));
    return loss[0];
  }

  private static int code(Part part) {
    return switch (part) {
      case WEIGHTS -> 0;
      case FIRST_MOMENTS -> 1;
      case SECOND_MOMENTS -> 2;
    };
  }
}
