// The steps of the inverse likelihood between its products.
#include "core/kernel.hpp"
#include "math/lmdp/terms.hpp"

namespace spoor::lmdp::SPOOR_TARGET {

// A block for each vector. Replaces v by x = discount (least v - v), and writes exp(x) and
// arrivals . x. A vector that is out of range gets x = 0 and the sum -infinity.
SPOOR_KERNEL(lmdp_exponents, int states, double discount, const double* arrivals, double* values,
             double* desirability, double* sums) {
  const Index first = grid_block() * states;
  double largest = -kInfinity;
  for (int i = block_thread(); i < states; i += kBlock) {
    const double value = values[first + i];
    largest = max(largest, abs(value) <= kMaxInverseCostToGo ? -value : kInfinity);
  }
  largest = block_max(largest);
  const bool is_in_range = largest < kInfinity;
  double sum = 0;
  for (int i = block_thread(); i < states; i += kBlock) {
    const double exponent = is_in_range ? discount * (-largest - values[first + i]) : 0;
    values[first + i] = exponent;
    desirability[first + i] = exp(exponent);
    sum += arrivals[i] * exponent;
  }
  sum = block_sum(sum);
  if (block_thread() == 0) {
    sums[grid_block()] = is_in_range ? sum : -kInfinity;
  }
}

// A block for each vector. Replaces reach by departures / reach, or the same in logs, and writes
// the log-likelihood. Sets `unsafe` if a sum has come near underflow.
SPOOR_KERNEL(lmdp_flows, int in_logs, int states, const double* departures, const double* sums,
             double* reach, double* log_likelihoods, int* unsafe) {
  double* own = reach + grid_block() * states;
  double normaliser = 0;
  for (int i = block_thread(); i < states; i += kBlock) {
    if (in_logs != 0) {
      normaliser += departures[i] * own[i];
      own[i] = log_flow(departures[i], own[i]);
    } else {
      const double sum = departures[i] > 0 ? own[i] : 1;
      if (sum < kSafeReach) {
        *unsafe = 1;
      }
      normaliser += departures[i] * log(sum);
      own[i] = departures[i] / sum;
    }
  }
  normaliser = block_sum(normaliser);
  if (block_thread() == 0) {
    log_likelihoods[grid_block()] = sums[grid_block()] - normaliser;
  }
}

// A thread for each state of each vector. Replaces the inflow by the gradient by v. The factor is
// exp(x), or in logs x.
SPOOR_KERNEL(lmdp_slopes, int in_logs, Index total, int states, double discount,
             const double* arrivals, const double* sums, const double* factor, double* inflow) {
  const Index at = grid_thread();
  if (at < total) {
    const double expected =
        in_logs != 0 ? expected_arrivals(factor[at], inflow[at]) : factor[at] * inflow[at];
    inflow[at] = sums[at / states] > -kInfinity ? discount * (expected - arrivals[at % states]) : 0;
  }
}

}  // namespace spoor::lmdp::SPOOR_TARGET
