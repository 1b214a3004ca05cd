package io.spoor.kernels.lmdp;

import java.util.List;
import java.util.concurrent.CancellationException;

/**
 * Z-iteration, for the equation v = T(v). With costs r and passive dynamics P, T(v) = r - log(P
 * exp(-discount v)), except that T(v) = r at terminal states. With discount 1 and no terminal
 * state, the equation is v = T(v) - the average cost.
 *
 * <p>Arrays hold one value for each state, or a batch of such vectors one after another. Costs are
 * at most 1e100 in size. Answers are those of log-sum-exp arithmetic, however far the values span.
 */
public interface ForwardKernel extends AutoCloseable {
  /**
   * Writes the result of applying T so many times to each vector of costs-to-go, which are at most
   * 1e250 in size. It is plain iteration, with no damping and no shift.
   */
  void iterate(double[] costs, double[] costToGo, int sweeps, double[] result);

  /**
   * Solves for each vector of costs. One that does not converge is returned too, and says so.
   *
   * @throws CancellationException if this thread is interrupted
   */
  List<ForwardSolution> solve(double[] costs, SolverOptions options);

  @Override
  void close();
}
