package io.spoor.kernels.flow;

/**
 * A conditional coupling flow in single precision, with its weights and optimiser; see {@link
 * FlowLayout}. It maps points to latent points, which training makes standard normal.
 *
 * <p>A batch has one row after another. Arguments must be finite and should be of moderate size:
 * results that overflow are not finite. Calls from several threads take turns.
 */
public interface FlowKernel extends AutoCloseable {
  /** The arrays that a flow keeps, each in the order of {@link FlowLayout}. */
  enum Part {
    /** The weights. */
    WEIGHTS,
    /** Adam's running mean of the gradient. */
    FIRST_MOMENTS,
    /** Adam's running mean of its square, which is never negative. */
    SECOND_MOMENTS
  }

  /** Returns the flow's shape. */
  FlowLayout layout();

  /** Copies a part out. */
  void read(Part part, float[] values);

  /** Replaces a part. */
  void write(Part part, float[] values);

  /**
   * Maps points to latent points, and finds each row's log |det d latent / d point|.
   *
   * @param inputs a row for each point, or one row for all, which is faster
   */
  void forward(float[] points, float[] inputs, float[] latent, float[] logDeterminants);

  /** Undoes {@link #forward}, and gives the same log-determinants. */
  void inverse(float[] latent, float[] inputs, float[] points, float[] logDeterminants);

  /**
   * Returns the loss, which is the mean over rows of minus the flow's log density, and writes its
   * gradient by the weights. There is a row of inputs for each point.
   */
  double gradient(float[] points, float[] inputs, float[] gradient);

  /**
   * Takes one step down the {@link #gradient}, and returns the loss before it. If the loss or the
   * gradient's squared norm overflows, it changes nothing and returns NaN.
   *
   * @param step counted from 0; it sets the learning rate and the correction of the moments
   */
  double train(float[] points, float[] inputs, Adam adam, int step);

  /** Frees the kernel. Later calls throw {@link IllegalStateException}. */
  @Override
  void close();
}
