// Group likelihoods, with a thread for each parameter vector and each derivative of it.
#include "math/group/likelihood.hpp"

#include "core/kernel.hpp"

namespace spoor::group::SPOOR_TARGET {

template <class N>
SPOOR_INLINE N run_filter(const herd::Plan& plan, const N* parameters, Strided<N> work) {
  herd::find_each_law(parameters, plan.interval_count, plan.intervals, work);
  return herd::Filter<N, Strided<N>>(plan, parameters, work).log_likelihood();
}

using herd::kParameters;

// `sizes` and `numbers` hold the Plan's integers and doubles, in order. `results` gets NaN or an
// infinity for a vector that is out of range; `gradients` may be null. `work` has two doubles for
// each of a thread's numbers.
SPOOR_KERNEL(group_likelihoods, const int* sizes, const double* numbers, const int* steps,
             const int* events, const double* means, const double* intervals,
             const double* deviations, const int* first_members, int count,
             const double* parameters, double* work, double* results, double* gradients) {
  const int each = gradients == nullptr ? 1 : kParameters;
  const Index threads = Index{count} * each;
  const Index thread = grid_thread();
  if (thread >= threads) {
    return;
  }
  const herd::Plan plan{sizes[0], sizes[1],   sizes[2],   sizes[3] != 0, sizes[4],     sizes[5],
                        sizes[6], numbers[0], numbers[1], numbers[2],    numbers[3],   steps,
                        events,   means,      intervals,  deviations,    first_members};
  const Index point = thread / each;
  const double* values = parameters + point * kParameters;
  double result = -kInfinity;
  if (gradients == nullptr) {
    if (herd::is_in_range(values)) {
      result = run_filter(plan, values, Strided<double>{work + thread, threads});
    }
  } else {
    using Number = herd::Dual<double, 1>;
    Number total{{0}, -kInfinity};
    if (herd::is_in_range(values)) {
      Number seeds[kParameters];
      for (int at = 0; at < kParameters; ++at) {
        seeds[at] = {{at == thread % each ? 1.0 : 0.0}, values[at]};
      }
      const Strided<Number> own{reinterpret_cast<Number*>(work) + thread, threads};
      total = run_filter(plan, seeds, own);
    }
    result = total.value;
    gradients[thread] = total.slopes[0];
  }
  if (thread % each == 0) {
    results[point] = result;
  }
}

SPOOR_KERNEL(group_transitions, const double* parameters, int count, const double* intervals,
             double* laws) {
  const Index at = grid_thread();
  if (at < count) {
    herd::find_each_law(parameters, 1, intervals + at, laws + at * herd::kLawSize);
  }
}

}  // namespace spoor::group::SPOOR_TARGET
