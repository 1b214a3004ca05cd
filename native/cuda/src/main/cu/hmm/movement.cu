// The movement kernel, with a thread for each stretch of rows at each parameter vector (point).
//
// The tracks lie end to end, cut into equal stretches (see math/hmm/movement_sweeps.hpp). The order
// is prepare, forward, join, backward, a sum over stretches, and finish. A point whose scaled
// sweep may have lost mass is swept again in logs.
#include "core/kernel.hpp"
#include "math/hmm/joins.hpp"
#include "math/hmm/movement_sweeps.hpp"

namespace spoor::hmm::SPOOR_TARGET {
namespace {

enum Mode { kOutOfRange, kScaled, kInLogs };

// The doubles that CudaMovement allows for each.
constexpr int kPointDoubles = 15;
constexpr int kSumDoubles = 8;
static_assert(sizeof(StatePoint) == kPointDoubles * sizeof(double));
static_assert(sizeof(StateSums<double>) == kSumDoubles * sizeof(double));
static_assert(sizeof(DesignColumn) == 3 * sizeof(double));

// What StretchedTracks.shape holds.
struct Shape {
  int states;
  int steps;
  int angles;
  int has_zero_mass;
  int columns;
  int covariates;
  int rows;
  int length;
  int stretches;

  SPOOR_INLINE MovementLayout layout() const {
    return {states,
            static_cast<Steps>(steps),
            static_cast<Angles>(angles),
            has_zero_mass != 0,
            columns,
            covariates};
  }
  SPOOR_INLINE int coefficients() const { return (1 + covariates) * layout().moves(); }
};

// One thread's stretch and point. Arrays by stretch or by thread are interleaved.
struct Task {
  SPOOR_INLINE Task(const Shape* given, int points)
      : shape(*given),
        threads(static_cast<Index>(points) * shape.stretches),
        thread(grid_thread()),
        point(thread / shape.stretches),
        stretch(thread % shape.stretches) {}

  SPOOR_INLINE bool runs(const int* modes, Mode mode) const {
    return thread < threads && modes[point] == mode;
  }
  SPOOR_INLINE Strided<double> own(double* array) const { return {array + thread, threads}; }
  SPOOR_INLINE Stretch<Strided<const double>, Strided<const Word64>> rows(
      const double* values, const Word64* flags, const double* known) const {
    return {shape.length,
            {values + stretch, shape.stretches},
            {flags + stretch, shape.stretches},
            {known + stretch, shape.stretches}};
  }
  template <int kStates, class Algebra>
  SPOOR_INLINE MovementSweeps<double, kStates, Algebra> sweeps(const StatePoint* laws,
                                                               const double* coefficients) const {
    return {shape.layout(), laws + point * shape.states,
            coefficients + point * shape.coefficients()};
  }

  const Shape shape;
  const Index threads;
  const Index thread;
  const Index point;
  const Index stretch;
};

#define SPOOR_SWEEP_PARAMETERS                                                                    \
  const Shape *shape, int points, const double *values, const Word64 *flags, const double *known, \
      const StatePoint *laws, const double *coefficients, const int *modes, double *work
#define SPOOR_SWEEP_ARGUMENTS shape, points, values, flags, known, laws, coefficients, modes, work

// Writes each thread's log scale, then its least transition, to `outcomes`.
template <int kStates, class Algebra>
SPOOR_INLINE void forward(SPOOR_SWEEP_PARAMETERS, int keep, double* outcomes) {
  const Task task(shape, points);
  if (task.runs(modes, Algebra::kInLogs ? kInLogs : kScaled)) {
    double least = 1;
    task.own(outcomes)[0] =
        task.sweeps<kStates, Algebra>(laws, coefficients)
            .forward(task.rows(values, flags, known), task.own(work), keep != 0, least);
    task.own(outcomes)[1] = least;
  }
}

// `ends` holds each thread's filter before its stretch, then its smoothed probabilities at the end.
// Writes the rows' probabilities if they are wanted, or else each thread's share of the gradient.
template <int kStates, class Algebra>
SPOOR_INLINE void backward(SPOOR_SWEEP_PARAMETERS, double* ends, double* shares,
                           double* probabilities) {
  const Task task(shape, points);
  if (!task.runs(modes, Algebra::kInLogs ? kInLogs : kScaled)) {
    return;
  }
  constexpr int kRoom = kStates > 0 ? kStates : kMostStates;
  const int n = kStates > 0 ? kStates : task.shape.states;
  double entry[kRoom];
  double last[kRoom];
  StateSums<double> sums[kRoom];
  for (int state = 0; state < n; ++state) {
    entry[state] = task.own(ends)[state];
    last[state] = task.own(ends)[n + state];
    sums[state] = {};
  }
  const auto sweeps = task.sweeps<kStates, Algebra>(laws, coefficients);
  const auto rows = task.rows(values, flags, known);
  const Strided<double> by_coefficient = task.own(shares) + kSumDoubles * n;
  if (probabilities != nullptr) {
    sweeps.template backward<false>(rows, task.own(work), entry, last, sums, by_coefficient);
    const Index first = task.stretch * rows.length;
    for (Index t = 0; t < rows.length && first + t < task.shape.rows; ++t) {
      for (int state = 0; state < n; ++state) {
        probabilities[(first + t) * n + state] = task.own(work)[(t + 1) * 2 * n * n + state];
      }
    }
    return;
  }
  sweeps.template backward<true>(rows, task.own(work), entry, last, sums, by_coefficient);
  for (int state = 0; state < n; ++state) {
    const Strided<double> out = task.own(shares) + kSumDoubles * state;
    out[0] = sums[state].steps;
    out[1] = sums[state].step_scores.first;
    out[2] = sums[state].step_scores.second;
    out[3] = sums[state].angles;
    out[4] = sums[state].angle_scores.first;
    out[5] = sums[state].angle_scores.second;
    out[6] = sums[state].zeros;
    out[7] = sums[state].starts;
  }
}

// The arrays start at the point's first stretch. Returns its log-likelihood.
template <class Algebra>
SPOOR_FUNCTION double join(const Shape& shape, Index threads, const double* products,
                           const double* log_scales, double* ends) {
  const int n = shape.states;
  double filter[kMostStates];
  double other[kMostStates];
  double evidence[kMostStates];
  for (int state = 0; state < n; ++state) {
    filter[state] = state == 0 ? Algebra::kOne : Algebra::kZero;
    evidence[state] = Algebra::kOne;
  }
  double total = 0;
  for (int stretch = 0; stretch < shape.stretches; ++stretch) {
    total +=
        log_scales[stretch] + carry_filter<Algebra>(n, filter, products + stretch, threads, other);
    for (int state = 0; state < n; ++state) {
      ends[state * threads + stretch] = filter[state];
      filter[state] = other[state];
    }
  }
  for (int stretch = shape.stretches - 1; stretch >= 0; --stretch) {
    smooth<Algebra>(n, filter, evidence, other);
    for (int state = 0; state < n; ++state) {
      ends[(n + state) * threads + stretch] = other[state];
      filter[state] = ends[state * threads + stretch];
      other[state] = evidence[state];
    }
    carry_evidence<Algebra>(n, other, products + stretch, threads, evidence);
  }
  return total;
}

}  // namespace

SPOOR_KERNEL(hmm_prepare, const Shape* shape, int points, const DesignColumn* design,
             const double* parameters, StatePoint* laws, double* coefficients, int* modes) {
  const Index point = grid_thread();
  if (point < points) {
    const MovementLayout layout = shape->layout();
    const double* own = parameters + point * layout.parameters();
    bool valid = gather_coefficients(layout, design, own + 6 * layout.states,
                                     coefficients + point * shape->coefficients());
    for (int state = 0; valid && state < layout.states; ++state) {
      StatePoint law;
      valid = law.set(layout, own + state);
      laws[point * layout.states + state] = law;
    }
    modes[point] = valid ? kScaled : kOutOfRange;
  }
}

// Each number of states has entry points of its own, and so its own count of registers.
#define SPOOR_SWEEPS(suffix, kStates, Algebra)                                              \
  SPOOR_KERNEL(hmm_forward_##suffix, SPOOR_SWEEP_PARAMETERS, int keep, double* outcomes) {  \
    forward<kStates, Algebra>(SPOOR_SWEEP_ARGUMENTS, keep, outcomes);                       \
  }                                                                                         \
  SPOOR_KERNEL(hmm_backward_##suffix, SPOOR_SWEEP_PARAMETERS, double* ends, double* shares, \
               double* probabilities) {                                                     \
    backward<kStates, Algebra>(SPOOR_SWEEP_ARGUMENTS, ends, shares, probabilities);         \
  }

SPOOR_SWEEPS(2, 2, Scaled)
SPOOR_SWEEPS(3, 3, Scaled)
SPOOR_SWEEPS(any, 0, Scaled)
SPOOR_SWEEPS(logs, 0, InLogs)

SPOOR_KERNEL(hmm_choose_algebra, const Shape* shape, int points, const double* outcomes,
             int* modes) {
  const Index point = grid_thread();
  if (point < points && modes[point] == kScaled) {
    const double* least = outcomes + (points + point) * shape->stretches;
    for (int stretch = 0; stretch < shape->stretches; ++stretch) {
      if (least[stretch] < Scaled::kLeastTransition) {
        modes[point] = kInLogs;
      }
    }
  }
}

SPOOR_KERNEL(hmm_join, const Shape* shape, int points, const double* work, int keep,
             const double* outcomes, double* ends, int* modes, double* log_likelihoods) {
  const Index point = grid_thread();
  if (point >= points) {
    return;
  }
  const Index threads = static_cast<Index>(points) * shape->stretches;
  const Index first = point * shape->stretches;
  const Index last_product =
      Index{keep != 0 ? shape->length : 1} * 2 * shape->states * shape->states;
  const double* products = work + last_product * threads + first;
  double total = -kInfinity;
  if (modes[point] == kScaled) {
    total = join<Scaled>(*shape, threads, products, outcomes + first, ends + first);
  } else if (modes[point] == kInLogs) {
    total = join<InLogs>(*shape, threads, products, outcomes + first, ends + first);
  }
  log_likelihoods[point] = is_finite(total) ? total : -kInfinity;
  modes[point] = is_finite(total) ? modes[point] : kOutOfRange;
}

// `totals` holds the shares summed over stretches, interleaved by point.
SPOOR_KERNEL(hmm_finish, const Shape* shape, int points, const DesignColumn* design,
             const StatePoint* laws, double* coefficients, const double* totals,
             double* log_likelihoods, double* gradients) {
  const Index point = grid_thread();
  if (point >= points) {
    return;
  }
  const MovementLayout layout = shape->layout();
  const int n = layout.states;
  double* gradient = gradients + point * layout.parameters();
  bool valid = is_finite(log_likelihoods[point]);
  if (valid) {
    Strided<const double> in{totals + point, points};
    for (int state = 0; state < n; ++state, in = in + kSumDoubles) {
      laws[point * n + state].gradient(
          layout, {in[0], {in[1], in[2]}, in[3], {in[4], in[5]}, in[6], in[7]}, gradient + state);
    }
    // The coefficients have served, and their array takes their derivatives.
    double* by_coefficient = coefficients + point * shape->coefficients();
    for (int index = 0; index < shape->coefficients(); ++index) {
      by_coefficient[index] = in[index];
    }
    scatter_gradient(layout, design, by_coefficient, gradient + 6 * n);
  }
  for (int index = 0; valid && index < layout.parameters(); ++index) {
    valid = is_finite(gradient[index]);
  }
  for (int index = 0; !valid && index < layout.parameters(); ++index) {
    gradient[index] = 0;
    log_likelihoods[point] = -kInfinity;
  }
}

}  // namespace spoor::hmm::SPOOR_TARGET
