// The functions of spoor/linalg.h: argument checks and dispatch.
#include <cmath>

#include "core/interrupt.hpp"
#include "core/status.hpp"
#include "linalg/engines.hpp"

using namespace spoor;

namespace {
constexpr int32_t kMaxSize = 4096;
// Besides the products of large matrices, which count themselves.
constexpr int64_t kWorkPerCell = 64;
}  // namespace

spoor_status spoor_exponential_bind(spoor_isa isa, int32_t size, spoor_exponential** exponential) {
  return guarded([&] {
    SPOOR_REQUIRE_PRESENT(exponential);
    *exponential = nullptr;
    require_range("size", size, 1, kMaxSize);
    *exponential = SPOOR_DISPATCH(isa, linalg, bind_exponential)(size).release();
  });
}

spoor_status spoor_exponential_evaluate(spoor_exponential* exponential, int32_t count,
                                        const double* matrices, double* results) {
  return guarded([&] {
    SPOOR_REQUIRE_PRESENT(exponential);
    const int32_t values = checked_size("matrices", {count, exponential->cells});
    require_finite("matrices", matrices, values);
    require(count == 0 || results != nullptr, "results is NULL");
    for (int32_t index = 0; index < count; ++index) {
      count_turn(index, kWorkPerCell * exponential->cells);
      const int32_t at = index * exponential->cells;
      exponential->evaluate(matrices + at, results + at);
    }
  });
}

void spoor_exponential_free(spoor_exponential* exponential) { delete exponential; }

spoor_status spoor_ou_bind(spoor_isa isa, int32_t size, const double* drift, const double* noise,
                           spoor_ou** ou) {
  return guarded([&] {
    SPOOR_REQUIRE_PRESENT(ou);
    *ou = nullptr;
    require_range("size", size, 1, kMaxSize);
    SPOOR_REQUIRE_PRESENT(drift);
    require_finite("noise", noise, size * size);
    for (int32_t at = 0; at < size * size; ++at) {
      if (!(std::abs(drift[at]) <= 1e100)) {
        refuse("drift", at, drift[at], "at most 1e100 in size");
      }
    }
    *ou = SPOOR_DISPATCH(isa, linalg, bind_ou)(size, drift, noise).release();
  });
}

spoor_status spoor_ou_transitions(spoor_ou* ou, int32_t count, const double* intervals,
                                  double* transitions, double* covariances) {
  return guarded([&] {
    SPOOR_REQUIRE_PRESENT(ou);
    checked_size("transitions", {count, ou->cells});
    require_no_nan("intervals", intervals, count);
    require(count == 0 || (transitions != nullptr && covariances != nullptr), "an output is NULL");
    for (int32_t at = 0; at < count; ++at) {
      if (intervals[at] < 0) {
        refuse("intervals", at, intervals[at], "at least 0");
      }
    }
    for (int32_t at = 0; at < count; ++at) {
      count_turn(at, kWorkPerCell * ou->cells);
      ou->evaluate(intervals[at], transitions + at * ou->cells, covariances + at * ou->cells);
    }
  });
}

void spoor_ou_free(spoor_ou* ou) { delete ou; }
