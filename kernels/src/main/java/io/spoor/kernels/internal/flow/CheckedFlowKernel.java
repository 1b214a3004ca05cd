package io.spoor.kernels.internal.flow;

import io.spoor.kernels.flow.Adam;
import io.spoor.kernels.flow.FlowKernel;
import io.spoor.kernels.flow.FlowLayout;
import io.spoor.kernels.internal.support.CheckedKernel;
import io.spoor.kernels.internal.support.Checks;
import io.spoor.kernels.internal.support.Interrupts;

/** Checks each call of a flow. */
public final class CheckedFlowKernel extends CheckedKernel<FlowEngine> implements FlowKernel {
  private final FlowLayout layout;

  public CheckedFlowKernel(FlowEngine engine, FlowLayout layout) {
    super(engine);
    this.layout = layout;
  }

  @Override
  public FlowLayout layout() {
    return layout;
  }

  @Override
  public synchronized void read(Part part, float[] values) {
    Checks.length("values", values.length, layout.weights());
    engine().read(part, values);
  }

  @Override
  public synchronized void write(Part part, float[] values) {
    Checks.length("values", values.length, layout.weights());
    checkFinite("values", values);
    for (int i = 0; part == Part.SECOND_MOMENTS && i < values.length; i++) {
      if (values[i] < 0) {
        throw Checks.element("values", i, values[i], "at least 0");
      }
    }
    engine().write(part, values);
  }

  @Override
  public synchronized void forward(
      float[] points, float[] inputs, float[] latent, float[] logDeterminants) {
    checkTransform("points", points, inputs, "latent", latent, logDeterminants);
    engine().transform(false, points, inputs, latent, logDeterminants);
  }

  @Override
  public synchronized void inverse(
      float[] latent, float[] inputs, float[] points, float[] logDeterminants) {
    checkTransform("latent", latent, inputs, "points", points, logDeterminants);
    engine().transform(true, latent, inputs, points, logDeterminants);
  }

  @Override
  public synchronized double gradient(float[] points, float[] inputs, float[] gradient) {
    checkBatch("points", points, inputs, false);
    checkOutput("gradient", gradient, layout.weights(), points, inputs);
    return engine().gradient(points, inputs, gradient);
  }

  @Override
  public synchronized double train(float[] points, float[] inputs, Adam adam, int step) {
    checkBatch("points", points, inputs, false);
    Checks.range("step", step, 0, adam.steps() - 1);
    return engine().train(points, inputs, adam, step);
  }

  private void checkTransform(
      String fromName, float[] from, float[] inputs, String toName, float[] to, float[] logDets) {
    int rows = checkBatch(fromName, from, inputs, true);
    checkOutput(toName, to, from.length, from, inputs);
    checkOutput("logDeterminants", logDets, rows, from, inputs);
    Checks.distinct("logDeterminants", logDets, to);
  }

  private int checkBatch(String name, float[] points, float[] inputs, boolean mayShare) {
    int rows = Checks.multiple(name, points.length, layout.dimension());
    if (!mayShare || inputs.length != layout.inputs()) {
      Checks.length("inputs", inputs.length, (long) rows * layout.inputs());
    }
    checkFinite(name, points);
    checkFinite("inputs", inputs);
    return rows;
  }

  private static void checkOutput(
      String name, float[] output, int length, float[] points, float[] inputs) {
    Checks.length(name, output.length, length);
    Checks.distinct(name, output, points);
    Checks.distinct(name, output, inputs);
  }

  private static void checkFinite(String name, float[] values) {
    for (int from = 0, to; from < values.length; from = to) {
      to = Interrupts.endOfPiece(from, values.length);
      for (int i = from; i < to; i++) {
        if (!Float.isFinite(values[i])) {
          throw Checks.element(name, i, values[i], "finite");
        }
      }
    }
  }
}
