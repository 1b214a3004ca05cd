// What the tests of the C interface share. Their arrays have exactly the stated sizes, so that the
// address sanitizer sees any access beyond them.
#pragma once

#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <random>
#include <string>
#include <vector>

#include "spoor.h"

namespace spoor::testing {

using Doubles = std::vector<double>;
using Integers = std::vector<int32_t>;

template <class Handle>
using Owned = std::unique_ptr<Handle, void (*)(Handle*)>;

// Those that run here, the baseline first.
inline std::vector<spoor_isa> instruction_sets() {
  std::vector<spoor_isa> found;
  for (spoor_isa isa = SPOOR_ISA_BASELINE, resolved = 0; isa <= SPOOR_ISA_AVX512; ++isa) {
    if (spoor_isa_resolve(isa, &resolved) == SPOOR_OK) {
      found.push_back(isa);
    }
  }
  return found;
}

class Random {
 public:
  explicit Random(uint64_t seed) : engine_(seed) {}

  double between(double low, double high) {
    return low + (high - low) * static_cast<double>(engine_() >> 11) * 0x1p-53;
  }

  int below(int bound) { return static_cast<int>(engine_() % bound); }

  Doubles values(int count, double low, double high) {
    Doubles drawn(count);
    std::generate(drawn.begin(), drawn.end(), [&] { return between(low, high); });
    return drawn;
  }

  // A value that code is likely to mishandle.
  double extreme() {
    const double all[] = {0, -0.0, 1, -1, 5e-324, 1e-300, 1e300, -1e300, HUGE_VAL, -HUGE_VAL, NAN};
    return all[below(std::size(all))];
  }

 private:
  std::mt19937_64 engine_;
};

// The largest difference, relative to the larger of 1 and the expected size; infinite for a NaN.
inline double distance(const Doubles& actual, const Doubles& expected) {
  double largest = actual.size() == expected.size() ? 0 : HUGE_VAL;
  for (std::size_t at = 0; at < std::min(actual.size(), expected.size()); ++at) {
    if (actual[at] != expected[at]) {
      const double gap =
          std::abs(actual[at] - expected[at]) / std::max(1.0, std::abs(expected[at]));
      largest = std::isnan(gap) ? HUGE_VAL : std::max(largest, gap);
    }
  }
  return largest;
}

inline bool has_nan(const Doubles& values) {
  return std::any_of(values.begin(), values.end(), [](double value) { return std::isnan(value); });
}

// Whether a call was refused, with a message that has these words.
inline bool refused(spoor_status status, const char* words) {
  return status == SPOOR_INVALID_ARGUMENT &&
         std::string(spoor_last_error()).find(words) != std::string::npos;
}

}  // namespace spoor::testing
