// The functions of spoor/group.h: argument checks and dispatch.
#include <cmath>

#include "core/status.hpp"
#include "group/engines.hpp"

namespace spoor::group {
namespace {

constexpr int32_t kParameters = 7;
constexpr int32_t kLawSize = 7;
constexpr double kLargest = 1e100;

void check_fixes(const Fixes& fixes) {
  for (int32_t row = 0; row < fixes.rows; ++row) {
    const double time = fixes.times[row];
    if (!(std::abs(time) <= kLargest) || (row > 0 && time <= fixes.times[row - 1])) {
      refuse("times", row, time, "increasing, and at most 1e100 in size");
    }
  }
  const int32_t cells = fixes.rows * fixes.animals;
  for (int32_t at = 0; at < cells * fixes.coordinates; ++at) {
    const double value = fixes.positions[at];
    const double first = fixes.positions[at < cells ? at : at - cells];
    if (std::abs(value) > kLargest || std::isnan(value) != std::isnan(first)) {
      refuse("positions", at, value, "at most 1e100 in size, or missing in every coordinate");
    }
  }
  require(std::abs(fixes.start_mean[0]) <= kLargest && std::abs(fixes.start_mean[1]) <= kLargest,
          "start_mean must be at most 1e100 in size");
  require(fixes.start_sd > 0 && fixes.start_sd <= kLargest, "start_sd must be in (0, 1e100]");
}

void require_bounded(const char* name, const double* values, int32_t count) {
  require_no_nan(name, values, count);
  for (int32_t at = 0; at < count; ++at) {
    if (values[at] < 0 || values[at] > 1e50) {
      refuse(name, at, values[at], "from 0 to 1e50");
    }
  }
}

}  // namespace
}  // namespace spoor::group

using namespace spoor;
using namespace spoor::group;

spoor_status spoor_group_bind(spoor_isa isa, int32_t rows, int32_t animals, int32_t coordinates,
                              const double* times, const double* positions, int32_t leader,
                              int32_t has_location_error, const double* start_mean, double start_sd,
                              spoor_group** group) {
  return guarded([&] {
    SPOOR_REQUIRE_PRESENT(group);
    *group = nullptr;
    require_range("rows", rows, 1, INT32_MAX);
    require_range("animals", animals, 1, INT32_MAX);
    require_range("coordinates", coordinates, 1, 2);
    require_range("leader", leader, -1, animals - 1);
    checked_size("the plan of the filter", {6, int64_t{rows} + 1, int64_t{animals} + 1});
    SPOOR_REQUIRE_PRESENT(times);
    SPOOR_REQUIRE_PRESENT(positions);
    SPOOR_REQUIRE_PRESENT(start_mean);
    const Fixes fixes{rows,
                      animals,
                      coordinates,
                      times,
                      positions,
                      leader,
                      has_location_error != 0,
                      {start_mean[0], coordinates > 1 ? start_mean[1] : 0},
                      start_sd};
    check_fixes(fixes);
    *group = SPOOR_DISPATCH(isa, group, bind_plan)(fixes, make_plan(fixes)).release();
  });
}

spoor_status spoor_group_evaluate(spoor_group* group, int32_t count, const double* parameters,
                                  double* log_likelihoods, double* gradients) {
  return guarded([&] {
    SPOOR_REQUIRE_PRESENT(group);
    require_no_nan("parameters", parameters, checked_size("parameters", {count, kParameters}));
    require(count == 0 || log_likelihoods != nullptr, "log_likelihoods is NULL");
    for (int32_t point = 0; point < count; ++point) {
      double* gradient = gradients == nullptr ? nullptr : gradients + point * kParameters;
      log_likelihoods[point] = group->evaluate(parameters + point * kParameters, gradient);
    }
  });
}

void spoor_group_free(spoor_group* group) { delete group; }

spoor_status spoor_group_transitions(spoor_isa isa, const double* parameters, int32_t count,
                                     const double* intervals, double* laws) {
  return guarded([&] {
    checked_size("laws", {count, kLawSize});
    require_bounded("parameters", parameters, 4);
    require_bounded("intervals", intervals, count);
    require(count == 0 || laws != nullptr, "laws is NULL");
    SPOOR_DISPATCH(isa, group, find_laws)(parameters, count, intervals, laws);
  });
}
