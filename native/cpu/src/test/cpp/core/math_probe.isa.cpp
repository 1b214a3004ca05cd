#include "math_probe.hpp"

#include "core/arrays.hpp"
#include "math/philox.hpp"

namespace spoor::probe::SPOOR_TARGET {
namespace {

template <class V>
V evaluate(Function function, V x) {
  if constexpr (sizeof(ScalarOf<V>) == sizeof(double)) {
    if (function == Function::kQuickExp) {
      return quick_exp(x);
    }
    if (function == Function::kLog || function == Function::kLog1p) {
      return function == Function::kLog ? log(x) : log1p(x);
    }
  }
  return function == Function::kExp ? exp(x) : expm1(x);
}

template <class V>
void apply_as(Function function, ScalarOf<V>* values, int count) {
  transform<V>(values, count, values, [function](V x) { return evaluate(function, x); });
}

}  // namespace

void apply(Function function, bool in_lanes, double* values, int count) {
  (in_lanes ? apply_as<Real> : apply_as<double>)(function, values, count);
}

void apply_single(Function function, float* values, int count) {
  apply_as<Single>(function, values, count);
}

void philox_block(uint64_t seed, uint64_t index, uint64_t stream, uint64_t* out) {
  constexpr int kLast = kLanes<Real> - 1;
  const auto block =
      philox<Real>(seed, counters_from<Real>(index - kLast), BitsOf<Real>{} + stream);
  out[0] = block.low[kLast];
  out[1] = block.high[kLast];
}

}  // namespace spoor::probe::SPOOR_TARGET
