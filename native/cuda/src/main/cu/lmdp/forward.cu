// The steps of Z-iteration between its products, with a thread for each state of each vector.
// A run of sweeps holds z = exp(level - v), and is not rescaled on the way. A thread that finds it
// out of range sets the flag `unsafe`, and the run is then made again on logarithms.
#include "core/kernel.hpp"
#include "math/lmdp/terms.hpp"

namespace spoor::lmdp::SPOOR_TARGET {

// Each of a vector's `parts` blocks writes the least of its share of the values.
SPOOR_KERNEL(lmdp_least, int size, int parts, const double* values, double* least) {
  const double* vector = values + grid_block() / parts * size;
  double largest = -kInfinity;
  for (Index i = grid_block() % parts * kBlock + block_thread(); i < size;
       i += Index{parts} * kBlock) {
    largest = max(largest, -vector[i]);
  }
  largest = block_max(largest);
  if (block_thread() == 0) {
    least[grid_block()] = -largest;
  }
}

SPOOR_KERNEL(lmdp_begin, Index total, int states, const int* terminal, const double* costs,
             double discount, const double* least_value, const double* least_cost,
             const double* values, double* desirability, double* gain) {
  const Index at = grid_thread();
  if (at < total) {
    const double least = least_value[at / states];
    desirability[at] = exp(discount * (least - values[at]));
    gain[at] = sweep_gain<double>(costs[at], terminal[at % states], least_cost[at / states], least);
  }
}

SPOOR_KERNEL(lmdp_advance, Index total, const double* gain, const double* reach,
             double* desirability, int* unsafe) {
  const Index at = grid_thread();
  if (at < total) {
    const double next = next_desirability(gain[at], reach[at], 1);
    desirability[at] = next;
    if (next > kSafeDesirability || (gain[at] >= 0 && reach[at] < kSafeReach)) {
      *unsafe = 1;
    }
  }
}

SPOOR_KERNEL(lmdp_end, Index total, int states, const int* terminal, const double* costs,
             double discount, const double* least_value, const double* least_cost, int sweeps,
             const double* reach, double* values, int* unsafe) {
  const Index at = grid_thread();
  if (at < total) {
    const double level =
        discount * least_value[at / states] + (sweeps - 1) * least_cost[at / states];
    const bool is_terminal = terminal[at % states] != 0;
    values[at] = costs[at] + (is_terminal ? 0 : level - log(reach[at]));
    if (!is_terminal && reach[at] < kSafeReach) {
      *unsafe = 1;
    }
  }
}

SPOOR_KERNEL(lmdp_begin_logs, Index total, double discount, const double* values,
             double* exponent) {
  if (grid_thread() < total) {
    exponent[grid_thread()] = -discount * values[grid_thread()];
  }
}

SPOOR_KERNEL(lmdp_end_logs, Index total, int states, const int* terminal, const double* costs,
             const double* log_reach, double* values) {
  const Index at = grid_thread();
  if (at < total) {
    values[at] = costs[at] - (terminal[at % states] != 0 ? 0 : log_reach[at]);
  }
}

}  // namespace spoor::lmdp::SPOOR_TARGET
