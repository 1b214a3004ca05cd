package io.spoor.kernels.internal.flow;

import io.spoor.kernels.flow.Adam;
import io.spoor.kernels.flow.FlowKernel.Part;
import io.spoor.kernels.internal.support.Engine;

/** The calls of {@link io.spoor.kernels.flow.FlowKernel}, with valid arguments. */
public interface FlowEngine extends Engine {
  void read(Part part, float[] values);

  void write(Part part, float[] values);

  /** Runs the flow forward, or its inverse. */
  void transform(boolean inverse, float[] from, float[] inputs, float[] to, float[] logDets);

  double gradient(float[] points, float[] inputs, float[] gradient);

  double train(float[] points, float[] inputs, Adam adam, int step);
}
